//! Modules on four or eight data lines.

pub mod adapters;
pub mod gpio;
mod lite;
mod phases;
pub mod pins;
mod strobe;
pub mod width;
pub mod wires;
