//! Everything between the microcontroller's pins and the display's controller.

pub mod adapter;
pub mod backpack;
pub mod circuit;
pub mod lamp;
mod serial;
pub mod shield;
pub mod wires;
