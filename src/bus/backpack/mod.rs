//! Modules behind a port chip on I2C or SPI.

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
