//! This crate's drivers and the other published ones (the peers), behind one small interface.

mod adapters;
pub mod ours;
mod peers;

pub use peers::PEERS;

use crate::table::Table;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{I2c, Module};
use hd44780_lcd::{profile, Profile};
use std::fmt;
use std::time::Duration;

pub const ADDRESS: u8 = 0x27;
const NATIVE_ADDRESS: u8 = 0x3E;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wiring {
    /// The 4-bit bus on GPIO pins, write-only.
    Timed,
    /// The 4-bit bus on open-drain GPIO pins, with R/W.
    BusyFlag,
    Timed8Bit,
    BusyFlag8Bit,
    Pcf8574 {
        clock_hz: u32,
    },
    Mcp23017 {
        clock_hz: u32,
    },
    Aip31068 {
        clock_hz: u32,
    },
}

impl Wiring {
    /// The usual backpack, at the I2C clock that its datasheet allows.
    pub const BACKPACK: Self = Self::Pcf8574 { clock_hz: 100_000 };

    /// A 16x2 whose controller suits this wiring.
    pub fn display(self) -> Profile<16, 2> {
        match self {
            Self::Aip31068 { .. } => profile::GROVE1602,
            _ => profile::LCD1602,
        }
    }
}

impl fmt::Display for Wiring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timed => f.write_str("4-bit timed"),
            Self::BusyFlag => f.write_str("4-bit busy flag"),
            Self::Timed8Bit => f.write_str("8-bit timed"),
            Self::BusyFlag8Bit => f.write_str("8-bit busy flag"),
            Self::Pcf8574 { clock_hz } => write!(f, "PCF8574 {} kHz", clock_hz / 1_000),
            Self::Mcp23017 { clock_hz } => write!(f, "MCP23017 {} kHz", clock_hz / 1_000),
            Self::Aip31068 { clock_hz } => write!(f, "AIP31068 {} kHz", clock_hz / 1_000),
        }
    }
}

/// An empty table with one column of labels, and then a column for each wiring.
pub fn table_by_wiring(first_heading: &str, wirings: &[Wiring]) -> Table {
    let names: Vec<_> = wirings.iter().map(Wiring::to_string).collect();
    let headings = [first_heading].into_iter().chain(names.iter().map(String::as_str));
    Table::new(&headings.collect::<Vec<_>>())
}

/// Moves the cursor to a column and a row, and writes text there.
pub type WriteAt<'a> = &'a mut dyn FnMut(u8, u8, &str);

/// The work to do with an initialised driver. It is a callback because some drivers borrow their
/// bus, so a function cannot return them.
pub type Job<'a> = &'a mut dyn FnMut(WriteAt);

pub struct Peer {
    pub name: &'static str,
    /// Does not call the job if the driver does not support the wiring.
    pub run: fn(&Module, Wiring, Job),
}

/// Waits for the power-on reset. Some drivers do not, and the benchmark does not count that against
/// them.
fn await_power(module: &Module) {
    module.advance(Duration::from_millis(100));
}

pub fn backpack(module: &Module, clock_hz: u32) -> I2c {
    let i2c = module.pcf8574_i2c(ADDRESS, clock_hz, PinMap::COMMON);
    await_power(module);
    i2c
}
