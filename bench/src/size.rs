//! The flash and the RAM that the programs in `firmware/` need beyond an empty program.

use crate::footprint::Footprint;
use crate::table::{slashed, Table};
use anyhow::{ensure, Context, Result};
use emulation::tools::{build_with, AVR, RV32EC, THUMB};

pub const WITHOUT_UNICODE: &[&str] = &["--no-default-features"];

const TARGETS: [&str; 3] = [THUMB, RV32EC, AVR];
/// The first three are the flash on each of the `TARGETS`.
const FIGURES: [&str; 5] = ["Cortex-M0", "RV32EC", "ATmega328P", "driver", "AVR RAM"];

/// The ends of the programs' names.
const GPIO: &str = "gpio";
const PCF8574: &str = "pcf8574";
const BOTH: &[&str] = &[GPIO, PCF8574];

/// One row of a table: the start of the programs' names, the row's label, and the wirings.
type Row = (&'static str, &'static str, &'static [&'static str]);

const PROGRAMS: [Row; 9] = [
    ("lite", "`Lite::print`", BOTH),
    ("print", "`Hd44780::print`", BOTH),
    ("print-async", "`Hd44780::print`, async", BOTH),
    ("screen", "20x4 `Screen`", BOTH),
    ("screen-async", "20x4 `Screen`, async", BOTH),
    ("self-test", "`self_test`", &[PCF8574]),
    ("peer-hd44780-driver", "hd44780-driver", BOTH),
    ("peer-lcd", "lcd", &[GPIO]),
    ("peer-i2c-character-display", "i2c-character-display", &[PCF8574]),
];

const MENUS: [(Row, &[&str]); 4] = [
    (("menu-lite", "`Lite`", BOTH), &[]),
    (("menu-lite", "`Lite`, no `unicode`", BOTH), WITHOUT_UNICODE),
    (("menu-screen", "`Screen`", BOTH), &[]),
    (("menu-screen", "`Screen`, no `unicode`", BOTH), WITHOUT_UNICODE),
];

pub fn measure() -> Result<Table> {
    measure_rows("GPIO / PCF8574", &PROGRAMS.map(|row| (row, &[][..])))
}

pub fn measure_menus() -> Result<Table> {
    measure_rows("menu, GPIO / PCF8574", &MENUS)
}

fn measure_rows(first_heading: &str, rows: &[(Row, &[&str])]) -> Result<Table> {
    // If the search looked for the wrong symbols, every program would pass.
    let control = footprint("control", THUMB, &[])?;
    ensure!(control.links_panic && control.links_fmt, "the search misses a panic or core::fmt");

    let empty = footprints("empty", &[])?;
    let mut table = Table::new(&[&[first_heading][..], &FIGURES].concat());
    for &((program, label, wirings), features) in rows {
        let mut cells = FIGURES.map(|_| ["-".to_string(), "-".to_string()]);
        for (place, wiring) in BOTH.iter().enumerate().filter(|(_, w)| wirings.contains(w)) {
            let sizes = footprints(&format!("{program}-{wiring}"), features)?;
            let figures = figures(&sizes, &empty)?;
            for (cell, figure) in cells.iter_mut().zip(figures) {
                cell[place] = figure.to_string();
            }
            if program.starts_with("peer") {
                continue;
            }
            let case = format!("{label}, {wiring}");
            for (name, figure) in FIGURES.into_iter().zip(figures) {
                table.limit(format!("{case}, {name}"), figure);
            }
            // The compiler gives every `async fn` a panic, for a poll after its end. The self-test is
            // an `async fn` too.
            let may_panic = program.ends_with("async") || program == "self-test";
            table.require(
                may_panic || !sizes.iter().any(|s| s.links_panic),
                &case,
                "no panic path",
            );
            table.require(!sizes.iter().any(|size| size.links_fmt), &case, "no core::fmt");
        }
        table.add_row([label.to_string()].into_iter().chain(cells.map(slashed)).collect());
    }
    Ok(table)
}

/// The `FIGURES` of a program.
fn figures(sizes: &[Footprint; 3], empty: &[Footprint; 3]) -> Result<[u64; 5]> {
    let ([thumb, _, avr], [.., empty_avr]) = (sizes, empty);
    let flash = |target: usize| sizes[target].flash - empty[target].flash;
    let driver = |size: &Footprint| size.driver.context("the program has no symbol DRIVER");
    let avr_ram = avr.static_ram - empty_avr.static_ram + driver(avr)?;
    Ok([flash(0), flash(1), flash(2), driver(thumb)?, avr_ram])
}

fn footprints(program: &str, features: &[&str]) -> Result<[Footprint; 3]> {
    let [thumb, rv32ec, avr] = TARGETS.map(|target| footprint(program, target, features));
    Ok([thumb?, rv32ec?, avr?])
}

fn footprint(program: &str, target: &str, features: &[&str]) -> Result<Footprint> {
    Footprint::of(&build_with(features, "bench/firmware", program, target)?)
}
