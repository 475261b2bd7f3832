//! Controllers that take whole bytes over a serial bus of their own.

pub mod byte_bus;
pub mod detect_light;
pub mod light;
pub mod native_i2c;
pub mod native_spi;
