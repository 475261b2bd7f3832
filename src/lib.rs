// These link definitions come first, and so override the README's own, which lead to files.
#![cfg_attr(doc, doc = include_str!("manual/links.md"))]
#![cfg_attr(doc, doc = include_str!("../docs/images/thermostat.link"))]
#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "sim")]
extern crate std;

pub mod bus;
mod char_table;
mod config;
mod driver;
mod error;
pub mod font;
pub mod frame;
mod geometry;
mod glyph;
mod instruction;
#[cfg(doc)]
pub mod manual;
pub mod profile;
mod protocol;
pub mod rom;
mod screen;
#[cfg(feature = "sim")]
pub mod sim;
mod timing;
mod unicode;
pub mod widget;

pub use bus::{EightBit, FourBit, Interface};
pub use config::Config;
#[cfg(feature = "async")]
pub use driver::AsyncHd44780;
pub use driver::Hd44780;
pub use error::{Error, SetupError};
pub use font::Font;
pub use frame::{Align, CursorStyle, Frame};
pub use glyph::{Glyph, TallGlyph};
pub use instruction::{Direction, DisplayControl, EntryMode, FunctionSet, Instruction, Status};
/// For the results of [`Screen::poll`], so that you need no dependency of your own.
pub use nb;
pub use profile::Profile;
pub use rom::Rom;
pub use screen::Screen;
pub use timing::Timing;
