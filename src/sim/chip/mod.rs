//! The controller chip.

pub mod controller;
pub mod receiver;
