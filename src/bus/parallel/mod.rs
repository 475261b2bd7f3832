//! Modules on four or eight data lines.

pub mod gpio;
pub mod pins;
pub mod strobe;
pub mod wires;
