//! A simulated display module, for testing firmware on a PC. It needs the feature `sim`, and `std`.
//!
//! A [`Module`] simulates the display pin by pin, on a virtual clock. It provides embedded-hal
//! pins, buses and a delay, so any driver can run on it. Like a real controller, it ignores writes
//! that arrive while it is busy. It reports each broken bus timing as a [`Violation`].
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
//! println!("{module}"); // Draws the display, dot for dot.
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The simulator is written from the datasheets. It shares no instruction encoder, address map or
//! timing constant with the driver, so that it can catch the driver's mistakes.
//!
//! See [Testing your firmware](crate::manual::testing) for a guide.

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
