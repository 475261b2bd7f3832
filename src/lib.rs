// The README's links point to files. These definitions point to rustdoc pages instead, and take
// priority because they come first.
#![cfg_attr(doc, doc = include_str!("manual/links.md"))]
#![cfg_attr(doc, doc = include_str!("../docs/images/thermostat.link"))]
#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![cfg_attr(not(target_arch = "avr"), forbid(unsafe_code))]
// Reading an AVR's flash needs inline assembly. That needs unstable Rust, as the AVR target does.
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]
#![warn(missing_docs)]

#[cfg(any(test, feature = "sim"))]
extern crate std;

pub mod bus;
#[cfg(feature = "console")]
mod console;
mod controller;
mod driver;
mod error;
pub mod frame;
mod lite;
#[cfg(doc)]
pub mod manual;
pub mod menu;
mod paint;
mod protocol;
mod screen;
mod self_test;
#[cfg(feature = "sim")]
pub mod sim;
pub mod test_card;
mod text;
pub mod widget;

pub use bus::{EightBit, FourBit, Interface};
#[cfg(feature = "console")]
pub use console::Console;
pub use controller::config::Config;
pub use controller::description::Controller;
pub use controller::instruction::{
    Direction, DisplayControl, EntryMode, FunctionSet, Instruction, Status,
};
pub use controller::profile;
pub use controller::timing::Timing;
#[cfg(feature = "async")]
pub use driver::asynch::AsyncHd44780;
pub use driver::blocking::Hd44780;
pub use error::{Error, SetupError};
pub use frame::{Align, CursorStyle, Frame};
pub use lite::Lite;
/// Re-exported because [`Screen::poll`] returns an `nb::Result`. You need no dependency on `nb`.
pub use nb;
pub use screen::Screen;
pub use self_test::Report;
pub use text::font;
pub use text::glyph::{Glyph, TallGlyph};
pub use text::rom;
// These types have their pages in their modules. Rustdoc would otherwise give each a second page.
#[doc(no_inline)]
pub use {font::Font, profile::Profile, rom::Rom};
