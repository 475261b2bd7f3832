//! The datasheets as const data.

pub mod config;
pub mod geometry;
pub mod instruction;
pub mod profile;
pub mod timing;
