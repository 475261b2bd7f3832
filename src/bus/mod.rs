//! How a byte reaches the module's pins.
//!
//! | wiring | bus | driver constructor |
//! |---|---|---|
//! | four or eight GPIO data lines | [`Gpio`] | `new_4bit`, `new_8bit` |
//! | a port of your own | [`ParallelBus4`], [`ParallelBus8`] | `new_4bit`, `new_8bit` |
//! | the usual I2C backpack | [`Pcf8574`] | `new` |
//! | Adafruit's backpack | [`Mcp23008`] (I2C), [`Hc595`] (SPI) | `new` |

pub(crate) mod backpack;
mod i2c;
pub(crate) mod interface;
pub(crate) mod parallel;

pub use backpack::hc595::Hc595;
pub use backpack::mcp23008::Mcp23008;
pub use backpack::pcf8574::Pcf8574;
pub use backpack::pin_map::{BacklightBit, PinBits, PinMap};
#[cfg(feature = "async")]
pub use backpack::scan::scan_async;
pub use backpack::scan::{scan, Addresses};
#[cfg(feature = "async")]
pub use interface::AsyncInterface;
pub use interface::{Interface, Readable};
pub use parallel::gpio::Gpio;
pub use parallel::pins::{ActiveLow, NoPin, OpenDrain};
pub use parallel::width::{EightBit, FourBit};
pub use parallel::wires::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
