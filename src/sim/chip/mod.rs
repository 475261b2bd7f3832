//! The controller chip.

pub mod controller;
pub mod extension;
pub mod receiver;
mod sitronix;
pub mod traits;
mod us2066;
