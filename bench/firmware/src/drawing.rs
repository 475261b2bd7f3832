//! What the programs share whose cycles `bench/src/drawing.rs` reports.

use crate::Delay;
use hd44780_lcd::{profile, Frame, Lite};

/// The numbers of the figures for a small and for a large input.
pub const SMALL: u8 = 1;
pub const LARGE: u8 = 2;

/// Shows the result, so that the benchmark can check it, and ends the emulation.
#[inline(never)]
pub fn finish(frame: &Frame<20, 4>) {
    let _ = Lite::new_4bit(crate::wires(), Delay, profile::LCD2004).show(frame);
    crate::stop();
}
