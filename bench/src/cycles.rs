//! The processor cycles that sending takes, counted in emulators.

use crate::speed::ROWS;
use crate::stopwatch::CLEAN;
use crate::table::{slashed, Table};
use anyhow::Result;
use emulation::bare::{Processor, ATMEGA, CORTEX_M0};
use hd44780_lcd::{profile, sim::Module};

const M0: (Processor, &str) = (CORTEX_M0, "Cortex-M0+");
const AVR: (Processor, &str) = (ATMEGA, "ATmega328P");
pub const PROCESSORS: [(Processor, &str); 2] = [M0, AVR];

/// Each peer's program, and its name.
const PEERS: [(&str, &str); 2] =
    [("rewrite-lcd", "lcd"), ("rewrite-lcd1602-driver", "lcd1602-driver")];

/// Each of our programs, its name, and how many of the first `PEERS` it must beat on a Cortex-M0+.
const OURS: [(&str, &str, usize); 4] = [
    ("rewrite", "**`Hd44780`**, strobe 0", 2),
    ("rewrite-default-strobe", "**`Hd44780`**", 0),
    ("rewrite-lite", "**`Lite`**, strobe 0", 1),
    ("rewrite-lite-default-strobe", "**`Lite`**", 0),
];

/// What a rewrite of a 16x2 costs. Each array has a figure for each of the `PROCESSORS`.
#[derive(Default)]
struct Rewrite {
    cycles: [u64; 2],
    us: [u64; 2],
    stack: [u64; 2],
    violations: [usize; 2],
}

/// Two cursor moves and 32 characters.
pub fn measure_rewrite() -> Result<Table> {
    let mut table = Table::new(&["Cortex-M0+ / ATmega328P", "cycles", "us", "stack", "violations"]);
    let mut peers_us = Vec::new();
    for (program, name) in PEERS {
        peers_us.push(add_rewrite(&mut table, program, name)?.us[0]);
    }
    for (program, name, peers_to_beat) in OURS {
        let rewrite = add_rewrite(&mut table, program, name)?;
        table.require(rewrite.violations == [0; 2], name, CLEAN);
        let is_ahead = peers_us[..peers_to_beat].iter().all(|&peer_us| rewrite.us[0] < peer_us);
        table.require(is_ahead, name, "less time than its peers on a Cortex-M0+");
        for ((_, processor), cycles) in PROCESSORS.into_iter().zip(rewrite.cycles) {
            table.limit(format!("{name}, {processor}"), cycles);
        }
    }
    Ok(table)
}

fn add_rewrite(table: &mut Table, program: &str, name: &str) -> Result<Rewrite> {
    let mut rewrite = Rewrite::default();
    for (index, (processor, _)) in PROCESSORS.into_iter().enumerate() {
        let module = Module::new(profile::LCD1602);
        let counts = processor.count(program, &module)?;
        table.require(module.rows() == ROWS, name, "the right text on the display");
        rewrite.cycles[index] = counts.figures[&1].cycles;
        rewrite.us[index] = counts.figures[&1].time.as_micros() as u64;
        rewrite.stack[index] = counts.stack;
        rewrite.violations[index] = module.violations().len();
    }
    let [cycles, us, stack] = [rewrite.cycles, rewrite.us, rewrite.stack].map(slashed);
    table.add(&[&name, &cycles, &us, &stack, &slashed(rewrite.violations)]);
    Ok(rewrite)
}

/// The figures that `firmware/src/pages.rs` measures, in the order of their numbers, and the stack.
const PAGE_FIGURES: [&str; 6] =
    ["new page", "unchanged", "one digit", "longest `poll`", "`set_frame`", "stack"];

/// Whole pages on a `Screen` with its default settings, on the write-only 4-bit bus.
pub fn measure_pages() -> Result<Table> {
    let mut table = Table::new(&[&["processor", "pages"][..], &PAGE_FIGURES].concat());
    let (narrow, wide) = (profile::LCD2004.config(), profile::LCD4004.config());
    for ((processor, processor_name), program, pages, display) in [
        (M0, "pages-english", "English", narrow),
        (M0, "pages-polish", "Polish", narrow),
        (M0, "pages-russian", "Russian", narrow),
        (M0, "pages-eighty-letters", "80 different letters", narrow),
        (M0, "pages-40x4", "Russian, 40x4", wide),
        (AVR, "pages-english", "English", narrow),
        (AVR, "pages-polish", "Polish", narrow),
        (AVR, "pages-russian", "Russian", narrow),
    ] {
        let (module, case) = (Module::new(display), format!("{processor_name}, {pages}"));
        let counts = processor.count(program, &module)?;
        let figures = counts.figures.values().map(|figure| figure.cycles).chain([counts.stack]);
        let mut row = vec![processor_name.to_string(), pages.to_string()];
        for (figure, name) in figures.zip(PAGE_FIGURES) {
            table.limit(format!("{case}, {name}"), figure);
            row.push(figure.to_string());
        }
        table.add_row(row);
        let is_full = module.rows().iter().all(|row| !row.trim().is_empty() && !row.contains('?'));
        table.require(is_full && module.violations().is_empty(), case, CLEAN);
    }
    Ok(table)
}
