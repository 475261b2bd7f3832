//! The AIP31068: an HD44780 with a built-in I2C interface.

use super::chip::{Chip, Memory, Part, Wiring};
use super::hd44780;
use super::script::{When, CLEAR, DISPLAY_OFF, FUNCTION_SET};
use super::timing::Timing;

pub const TIMING: Timing = Timing::of_datasheet(62, 2_200);

pub const CHIP: Chip = Chip {
    part: Part::Aip31068,
    wirings: Wiring::I2C,
    memory: Memory { widest: [80, 40, 0, 20], ..hd44780::MEMORY },
    start_up: &[FUNCTION_SET, DISPLAY_OFF.only(When::Cold), CLEAR.only(When::Cold)],
    ..hd44780::CHIP
};
