//! The embedded-hal pins, buses and delay that a module provides.

pub mod delay;
pub mod i2c;
pub mod i2c_kind;
pub mod pin;
pub mod ready_made;
pub mod spi;
