//! The datasheets as const data.

pub mod address;
pub mod chip;
pub mod config;
pub mod geometry;
pub mod hd44780;
pub mod instruction;
pub mod profile;
pub mod script;
pub mod timing;
