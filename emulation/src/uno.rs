//! The Uno example in simavr, with the simulator on its pins.

use crate::simavr;
use crate::tools::{build_firmware, AVR};
use anyhow::Result;
use embedded_hal::digital::OutputPin;
use hd44780_lcd::sim::{Line, Module};
use std::time::Duration;

const MHZ: u64 = 16;
const PORTD: u8 = 0x2B;
/// The lines on D2 to D7.
const LINES: [Line; 6] = [Line::Rs, Line::E, Line::D4, Line::D5, Line::D6, Line::D7];

pub struct Run {
    pub elf: Vec<u8>,
    /// The peak stack use, in bytes.
    pub stack: u64,
}

pub fn run(module: &Module, milliseconds: u64) -> Result<Run> {
    let elf = build_firmware("examples/boards/uno", "uno", AVR)?;
    let stores = simavr::stores_of("atmega328p", &elf, milliseconds * 1_000 * MHZ, [PORTD])?;
    for store in &stores.all {
        let now = Duration::from_nanos(store.cycle * 1_000 / MHZ);
        module.advance(now.saturating_sub(module.now()));
        for (bit, line) in (2..).zip(LINES) {
            let is_high = store.byte >> bit & 1 == 1;
            if is_high != module.is_high(line) {
                module.pin(line).set_state(is_high.into())?;
            }
        }
    }
    Ok(Run { elf, stack: stores.stack })
}
