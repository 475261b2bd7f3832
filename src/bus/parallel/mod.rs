//! The 4-bit and 8-bit parallel buses.

pub mod adapters;
pub mod gpio;
mod lite;
mod phases;
pub mod pins;
mod strobe;
pub mod width;
pub mod wires;
