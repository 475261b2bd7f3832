//! What the module shows, as text, dots and waveforms.

pub mod charset;
pub mod font;
pub mod glass;
pub mod picture;
mod reading;
pub mod vcd;
