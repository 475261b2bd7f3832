//! The buses that connect the driver to a module. Choose the one that matches your wiring:
//!
//! | wiring | bus | driver constructor |
//! |---|---|---|
//! | four or eight GPIO data lines | [`Gpio`] | `new_4bit`, `new_8bit` |
//! | a port of your own | [`ParallelBus4`], [`ParallelBus8`] | `new_4bit`, `new_8bit` |
//! | the usual I2C backpack | [`Pcf8574`] | `new` |
//! | Adafruit's backpack | [`Mcp23008`] (I2C), [`Hc595`] (SPI) | `new` |
//! | Adafruit's RGB shield | [`Mcp23017`] | `new` |
//! | a controller with built-in I2C or SPI | [`NativeI2c`], [`NativeSpi`] | `new` |
//! | a serial module of your own | [`ByteBus`] in a [`Serial`] | `new` |

pub(crate) mod backpack;
mod i2c;
pub(crate) mod interface;
pub(crate) mod lite;
pub(crate) mod parallel;
mod presence;
pub(crate) mod serial;

/// The traits that say which pins a [`Gpio`] accepts.
///
/// They appear in `Gpio`'s bounds, and you do not need to import them. They are sealed: to use
/// other wiring, implement [`ParallelBus4`] or [`ParallelBus8`].
pub mod pin_traits {
    pub use super::parallel::pins::{DataIn, DataOut, OptionalPin, ReadWrite};
}

pub use crate::protocol::link::Link;
pub use backpack::detect::detect_pins;
#[cfg(feature = "async")]
pub use backpack::detect::detect_pins_async;
pub use backpack::hc595::Hc595;
pub use backpack::mcp23008::Mcp23008;
pub use backpack::mcp23017::{Buttons, Mcp23017};
pub use backpack::pcf8574::Pcf8574;
pub use backpack::pin_map::{BacklightBit, PinBits, PinMap};
#[cfg(feature = "async")]
pub use backpack::scan::scan_async;
pub use backpack::scan::{scan, Addresses};
#[cfg(feature = "async")]
pub use interface::AsyncInterface;
pub use interface::{ColorBacklight, Interface, Readable};
pub use lite::LiteInterface;
pub use parallel::adapters::{ActiveLow, SharedError, Switching};
pub use parallel::gpio::Gpio;
pub use parallel::pins::{NoPin, OpenDrain};
pub use parallel::width::{EightBit, FourBit};
pub use parallel::wires::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
#[cfg(feature = "async")]
pub use serial::byte_bus::AsyncByteBus;
pub use serial::byte_bus::{ByteBus, Serial};
pub use serial::detect_light::detect_light;
#[cfg(feature = "async")]
pub use serial::detect_light::detect_light_async;
pub use serial::light::Light;
pub use serial::native_i2c::NativeI2c;
pub use serial::native_spi::{NativeSpi, NativeSpiError};
