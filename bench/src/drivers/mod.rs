//! Each driver on a simulated 16x2, behind one small interface.

mod adapters;
pub mod ours;
mod peers;

pub use peers::PEERS;

use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{I2c, Module};
use hd44780_lcd::{profile, Profile};
use std::time::Duration;

const ADDRESS: u8 = 0x27;
const NATIVE_ADDRESS: u8 = 0x3E;

#[derive(Debug, Clone, Copy)]
pub enum Wiring {
    Timed,
    BusyFlag,
    Pcf8574 { clock_hz: u32 },
    Mcp23017 { clock_hz: u32 },
    Aip31068 { clock_hz: u32 },
}

impl Wiring {
    pub fn display(self) -> Profile<16, 2> {
        match self {
            Self::Aip31068 { .. } => profile::GROVE1602,
            _ => profile::LCD1602,
        }
    }
}

/// Moves the cursor to a column and a row, and writes text there.
pub type WriteAt<'a> = &'a mut dyn FnMut(u8, u8, &str);

/// What to do with a driver, once it is initialised. Some drivers borrow their bus, so they cannot
/// be returned.
pub type Job<'a> = &'a mut dyn FnMut(WriteAt);

pub struct Peer {
    pub name: &'static str,
    /// Leaves the job undone if the driver has no such wiring.
    pub run: fn(&Module, Wiring, Job),
}

/// Not every driver waits for the power-on reset, and none is to fail for that.
fn await_power(module: &Module) {
    module.advance(Duration::from_millis(100));
}

fn backpack(module: &Module, clock_hz: u32) -> I2c {
    let i2c = module.pcf8574_i2c(ADDRESS, clock_hz, PinMap::COMMON);
    await_power(module);
    i2c
}
