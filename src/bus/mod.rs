//! How a byte reaches the module's pins.
//!
//! | wiring | bus | driver constructor |
//! |---|---|---|
//! | four or eight GPIO data lines | [`Gpio`] | `new_4bit`, `new_8bit` |
//! | a port of your own | [`ParallelBus4`], [`ParallelBus8`] | `new_4bit`, `new_8bit` |
//! | the usual I2C backpack | [`Pcf8574`] | `new` |
//! | Adafruit's backpack | [`Mcp23008`] (I2C), [`Hc595`] (SPI) | `new` |

mod gpio;
mod hc595;
mod i2c;
mod interface;
mod mcp23008;
mod parallel;
mod pcf8574;
mod pin_map;
mod pins;
mod port;
mod scan;
mod strobe;

pub use gpio::Gpio;
pub use hc595::Hc595;
#[cfg(feature = "async")]
pub use interface::AsyncInterface;
pub use interface::{Interface, Readable};
pub use mcp23008::Mcp23008;
pub use parallel::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
pub use pcf8574::Pcf8574;
pub use pin_map::{BacklightBit, PinBits, PinMap};
pub use pins::{ActiveLow, NoPin, OpenDrain};
#[cfg(feature = "async")]
pub use scan::scan_async;
pub use scan::{scan, Addresses};
pub use strobe::{EightBit, FourBit};
