//! The facts from the datasheets as const data, with a file for each chip.

pub mod address;
mod aip31068;
pub mod chip;
pub mod config;
pub mod description;
pub mod geometry;
mod hd44780;
pub mod instruction;
mod ks0073;
mod modules;
pub mod profile;
pub mod resync;
pub mod script;
pub mod setup;
mod st703x;
pub mod timing;
mod us2066;
pub mod wait;
mod ws0010;
