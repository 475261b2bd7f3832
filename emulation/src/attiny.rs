//! The ATtiny85 example in simavr, with a simulated backpack on its I2C pins.

use crate::simavr;
use crate::tools::build_firmware;
use anyhow::{ensure, Result};
use embedded_hal::i2c::I2c;
use hd44780_lcd::{bus::PinMap, sim::Module};
use std::time::Duration;

const MHZ: u64 = 8;
const DDRB: u8 = 0x37;
const SDA: u8 = 1 << 0;
const SCL: u8 = 1 << 2;
const ADDRESS: u8 = 0x27;

/// Runs the example for `milliseconds`. In simavr an input pin reads low, so the firmware sees
/// every byte acknowledged, and every byte that it reads is 0.
pub fn run(module: &Module, milliseconds: u64) -> Result<()> {
    let elf = build_firmware("examples/boards/attiny85", "attiny85", "avr-none:attiny85")?;
    let stores = simavr::stores_of("attiny85", &elf, milliseconds * 1_000 * MHZ, [DDRB])?;
    // The emulator's timestamps already include the time on the wire, so this bus must add none.
    let mut backpack = module.pcf8574_i2c(ADDRESS, u32::MAX, PinMap::COMMON);
    let (mut levels, mut clocks, mut byte) = (SDA | SCL, 0, 0);
    let mut is_reading = false;
    for store in &stores.all {
        let now = Duration::from_nanos(store.cycle * 1_000 / MHZ);
        module.advance(now.saturating_sub(module.now()));
        let before = std::mem::replace(&mut levels, !store.byte);
        match (before & SCL != 0, levels & SCL != 0) {
            // SDA changes while SCL is high only for a START or a STOP.
            (true, true) if (before ^ levels) & SDA != 0 => (clocks, is_reading) = (0, false),
            (false, true) => {
                clocks += 1;
                match clocks {
                    9 => {
                        ensure!(byte >> 1 == ADDRESS, "a transfer begins with {byte:#04x}");
                        is_reading = byte & 1 == 1;
                    }
                    _ if is_reading => {}
                    _ if clocks % 9 == 0 => backpack.write(ADDRESS, &[byte])?,
                    _ => byte = byte << 1 | levels & SDA,
                }
            }
            _ => {}
        }
    }
    Ok(())
}
