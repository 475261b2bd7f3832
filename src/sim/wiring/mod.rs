//! All that lies between the host and the controller.

pub mod adapter;
pub mod backpack;
pub mod board;
pub mod delay;
pub mod hal;
pub mod i2c;
pub mod lamp;
pub mod ready_made;
pub mod shield;
pub mod spi;
pub mod wires;
