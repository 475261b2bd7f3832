//! Counts the cycles of the programs in `bench/firmware`, with the simulator on their pins.

use crate::stores::{Store, Stores};
use crate::tools::{build_firmware, ATMEGA2560, AVR, THUMB};
use crate::{pico, simavr};
use anyhow::{bail, Result};
use embedded_hal::{digital::OutputPin, i2c::I2c};
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{Line, Module};
use std::collections::BTreeMap;
use std::time::Duration;

// The registers of the board that `bench/firmware` describes.
const SET_PIN: u8 = 0xD0;
const CLEAR_PIN: u8 = 0xD1;
const MARK: u8 = 0xD2;
const I2C_DATA: u8 = 0xD3;
const WAIT_NS: u8 = 0xD4;
const WAIT_US: u8 = 0xD8;
const I2C_ADDRESS: u8 = 0xDC;
const PANICKED: u8 = 0xFE;
const STOPPED: u8 = 0xFF;

const PINS: [Line; 8] =
    [Line::Rs, Line::E, Line::E2, Line::Backlight, Line::D4, Line::D5, Line::D6, Line::D7];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Processor {
    pub name: &'static str,
    pub target: &'static str,
    mhz: u64,
}

pub const CORTEX_M0: Processor = Processor { name: "Cortex-M0+, 48 MHz", target: THUMB, mhz: 48 };
pub const ATMEGA: Processor = Processor { name: "ATmega328P, 16 MHz", target: AVR, mhz: 16 };
pub const MEGA: Processor = Processor { name: "ATmega2560, 16 MHz", target: ATMEGA2560, mhz: 16 };

/// The longest of the code sections that a program marked with the same number.
#[derive(Debug, Clone, Copy, Default)]
pub struct Figure {
    pub cycles: u64,
    /// The time for the cycles and the waits, up to the moment when the controller is idle.
    pub time: Duration,
}

#[derive(Debug, Default)]
pub struct Counts {
    pub figures: BTreeMap<u8, Figure>,
    /// The peak stack use, in bytes.
    pub stack: u64,
}

impl Processor {
    /// Builds a program, and [runs](Self::run) it.
    pub fn count(&self, program: &str, module: &Module) -> Result<Counts> {
        self.run(&build_firmware("bench/firmware", program, self.target)?, module)
    }

    /// Runs a program to its end, and replays its pins and its I2C writes on `module`.
    pub fn run(&self, elf: &[u8], module: &Module) -> Result<Counts> {
        let in_simavr = |chip| simavr::stores_of(chip, elf, 200_000_000, SET_PIN..=I2C_ADDRESS);
        let stores = match self.target {
            AVR => in_simavr("atmega328p")?,
            ATMEGA2560 => in_simavr("atmega2560")?,
            _ => pico::stores_of(elf)?,
        };
        self.replay(&stores, module)
    }

    fn replay(&self, stores: &Stores, module: &Module) -> Result<Counts> {
        let mut counts = Counts { stack: stores.stack, ..Counts::default() };
        let mut waited_ns = 0;
        let (mut open_mark, mut address) = (None, 0);
        for &Store { cycle, register, byte } in &stores.all {
            let now = Duration::from_nanos(cycle * 1_000 / self.mhz + waited_ns);
            module.advance(now.saturating_sub(module.now()));
            match (register, byte) {
                (SET_PIN | CLEAR_PIN, pin) => {
                    module.pin(PINS[usize::from(pin)]).set_state((register == SET_PIN).into())?;
                }
                (I2C_ADDRESS, _) => address = byte,
                (I2C_DATA, _) => {
                    module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON).write(address, &[byte])?;
                    waited_ns += (module.now() - now).as_nanos() as u64;
                }
                (MARK, PANICKED) => bail!("the program panicked"),
                (MARK, STOPPED) => return Ok(counts),
                (MARK, 0) => {
                    let Some((number, first_cycle, began)) = open_mark.take() else { continue };
                    let figure = counts.figures.entry(number).or_default();
                    figure.cycles = figure.cycles.max(cycle - first_cycle);
                    figure.time = figure.time.max(module.idle_at().saturating_sub(began));
                }
                (MARK, number) => open_mark = Some((number, cycle, now)),
                // A wait is a 32-bit number, which an AVR stores one byte at a time.
                (WAIT_NS..WAIT_US, _) => waited_ns += u64::from(byte) << (8 * (register - WAIT_NS)),
                _ => waited_ns += (1_000 * u64::from(byte)) << (8 * (register - WAIT_US)),
            }
        }
        bail!("the program did not finish")
    }
}
