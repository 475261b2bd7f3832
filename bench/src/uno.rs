//! The flash and the RAM of two whole programs for an Arduino Uno, which run in simavr.

use crate::footprint::Footprint;
use crate::size::WITHOUT_UNICODE;
use crate::stopwatch::SLOWEST_KHZ;
use crate::table::Table;
use anyhow::Result;
use emulation::bare::ATMEGA;
use emulation::tools::{build_with, AVR};
use hd44780_lcd::{profile, sim::Module};

const PANEL: &str = "front panel";
const EXAMPLE: &str = "Uno example";

/// What the panel shows at the end of its script.
const PANEL_ROWS: [&str; 4] = [
    ">Network     Cellar ",
    " Password        ** ",
    "In range:           ",
    " Brewery           ↓",
];
/// Long enough for the example's bar to fill and start again.
const EXAMPLE_MS: u64 = 4_500;

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["program", "flash", "static RAM", "stack", "all RAM"]);

    let elf = build_with(WITHOUT_UNICODE, "bench/firmware", "panel", AVR)?;
    let module = Module::new(profile::LCD2004).with_oscillator_khz(SLOWEST_KHZ);
    let (size, stack) = (Footprint::of(&elf)?, ATMEGA.run(&elf, &module)?.stack);
    add(&mut table, PANEL, &size, stack);
    let rows = module.rows();
    table.require(rows == PANEL_ROWS, PANEL, format!("{PANEL_ROWS:?}, but got {rows:?}"));
    table.require(module.violations().is_empty(), PANEL, "no timing violation");
    table.require(!size.links_panic, PANEL, "no panic path");

    let example = emulation::uno::run(&Module::new(profile::LCD2004), EXAMPLE_MS)?;
    add(&mut table, EXAMPLE, &Footprint::of(&example.elf)?, example.stack);
    Ok(table)
}

fn add(table: &mut Table, name: &str, size: &Footprint, stack: u64) {
    let ram = size.static_ram + stack;
    table.add(&[&name, &size.flash, &size.static_ram, &stack, &ram]);
    table.limit(format!("{name}, flash"), size.flash);
    table.limit(format!("{name}, all RAM"), ram);
}
