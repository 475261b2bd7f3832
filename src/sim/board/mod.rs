//! All that lies between the host's pins and the controller.

pub mod adapter;
pub mod backpack;
pub mod circuit;
pub mod lamp;
mod serial;
pub mod shield;
pub mod wires;
