//! Controllers with a built-in serial interface, which transfers a byte at a time.

pub mod byte_bus;
pub mod detect_light;
pub mod light;
pub mod native_i2c;
pub mod native_spi;
