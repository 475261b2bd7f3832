//! A simulated module, for testing firmware on a PC. It needs the feature `sim`, and `std`.
//!
//! A [`Module`] works at the level of pins, on a virtual clock. It hands out embedded-hal pins,
//! buses and a delay, so any driver runs on it. It loses writes that come while it is busy, and
//! reports each broken bus time as a [`Violation`].
//!
//! ```
//! use hd44780_lcd::{profile, sim::Module};
//!
//! let module = Module::new(profile::LCD1602);
//! let mut lcd = module.lcd();
//!
//! lcd.print("Hello,\nworld")?;
//! assert_eq!(module.text(), "Hello,\nworld");
//! assert_eq!(module.violations(), []);
//! println!("{module}"); // the glass, dot for dot
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It is written from the datasheets, and shares no encoder, address map or timing constant with
//! the driver. Otherwise it could not catch the driver's mistakes.

mod board;
mod chip;
mod error;
#[cfg(feature = "async")]
mod executor;
mod faults;
mod hal;
mod module;
mod report;
mod view;

pub use board::wires::Line;
pub use error::HalError;
#[cfg(feature = "async")]
pub use executor::{block_on, cancel_at};
pub use hal::delay::{Delay, DelayKind};
pub use hal::i2c::I2c;
pub use hal::i2c_kind::I2cKind;
pub use hal::pin::Pin;
pub use hal::ready_made::Lcd;
pub use hal::spi::Spi;
pub use module::Module;
pub use report::{Rule, Transfer, Violation};
