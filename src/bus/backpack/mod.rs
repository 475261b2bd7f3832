//! Backpacks: boards that connect a module to I2C or SPI through a port expander or a shift
//! register.

pub mod detect;
mod detector;
mod expander;
pub mod hc595;
pub mod mcp23008;
pub mod mcp23017;
pub mod pcf8574;
pub mod pin_map;
mod port;
pub mod scan;
