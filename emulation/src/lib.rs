//! Runs the board examples in third-party emulators: rp2040js and simavr.
//!
//! `cargo test --manifest-path emulation/Cargo.toml`

pub mod attiny;
pub mod bare;
pub mod pico;
mod replay;
pub mod simavr;
mod stores;
pub mod tools;
pub mod uno;

pub use replay::{Levels, Recording};
