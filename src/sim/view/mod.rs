//! What the module shows, as text, dots and waveforms.

pub mod charset;
pub mod display;
pub mod font;
pub mod picture;
mod reading;
pub mod vcd;
