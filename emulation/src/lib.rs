//! Runs the board examples in emulators that others wrote.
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
