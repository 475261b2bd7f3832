//! The processor's own work, counted in emulators.

use crate::drivers::ours;
use crate::speed::ROWS;
use crate::table::Table;
use anyhow::Result;
use emulation::bare::{ATMEGA, CORTEX_M0};
use hd44780_lcd::{profile, sim::Module};

/// Two cursor moves and 32 characters.
pub fn measure_rewrite() -> Result<Table> {
    let mut table =
        Table::new(&["processor", "driver", "cycles", "us", "stack", "glass", "broken timings"]);
    for processor in [CORTEX_M0, ATMEGA] {
        let mut times_us = Vec::new();
        for (program, driver) in [
            ("rewrite-lcd", "lcd"),
            ("rewrite-lcd1602-driver", "lcd1602-driver"),
            ("rewrite", "**hd44780-lcd**, strobe 0"),
            ("rewrite-default-strobe", ours::NAME),
            ("rewrite-lite", "**hd44780-lcd**, `Lite`, strobe 0"),
            ("rewrite-lite-default-strobe", "**hd44780-lcd**, `Lite`"),
        ] {
            let module = Module::new(profile::LCD1602);
            let counts = processor.count(program, &module)?;
            let (cycles, us) = (counts.figures[&1].cycles, counts.figures[&1].time.as_micros());
            let (is_right, broken) = (module.rows() == ROWS, module.violations().len());
            let glass = if is_right { "right" } else { "WRONG" };
            table.add(&[&processor.name, &driver, &cycles, &us, &counts.stack, &glass, &broken]);
            times_us.push(us);
            let (most_cycles, peers_to_beat) = match program {
                "rewrite" => (20_100, &times_us[..2]),
                "rewrite-lite" => (22_900, &times_us[..1]),
                "rewrite-default-strobe" => (21_900, &[][..]),
                "rewrite-lite-default-strobe" => (25_800, &[][..]),
                _ => continue,
            };
            table.require(is_right && broken == 0, "the right glass with no broken timing");
            if processor == CORTEX_M0 {
                table.require(cycles <= most_cycles, &format!("at most {most_cycles} cycles"));
                table.require(peers_to_beat.iter().all(|&peer| us < peer), "ahead of its peers");
            }
        }
    }
    Ok(table)
}

/// The figures that `firmware/src/pages.rs` marks, each with its limit for a page of a language.
const FIGURES: [(&str, u64); 5] = [
    ("new page", 232_000),
    ("unchanged", 5_000),
    ("one digit", 12_800),
    ("longest `poll`", 5_500),
    ("`set_frame`", 155_000),
];

/// Whole pages on a `Screen`.
pub fn measure_pages() -> Result<Table> {
    let headings = [&["processor", "pages"][..], &FIGURES.map(|(name, _)| name), &["stack"]];
    let mut table = Table::new(&headings.concat());
    let (narrow, wide) = (profile::LCD2004.config(), profile::LCD4004.config());
    // Twice the cells may take twice the cycles.
    for (processor, program, pages, display, allowance) in [
        (CORTEX_M0, "pages-english", "English", narrow, 1),
        (CORTEX_M0, "pages-polish", "Polish", narrow, 1),
        (CORTEX_M0, "pages-russian", "Russian", narrow, 1),
        (CORTEX_M0, "pages-eighty-letters", "80 different letters", narrow, 2),
        (CORTEX_M0, "pages-40x4", "Russian, 40x4", wide, 2),
        (ATMEGA, "pages-english", "English", narrow, 0),
        (ATMEGA, "pages-polish", "Polish", narrow, 0),
        (ATMEGA, "pages-russian", "Russian", narrow, 0),
    ] {
        let module = Module::new(display);
        let counts = processor.count(program, &module)?;
        let cycles: Vec<_> = counts.figures.values().map(|figure| figure.cycles).collect();
        let mut cells: Vec<&dyn std::fmt::Display> = vec![&processor.name, &pages];
        cells.extend(cycles.iter().chain([&counts.stack]).map(|n| n as &dyn std::fmt::Display));
        table.add(&cells);
        let is_whole = module.rows().iter().all(|row| !row.trim().is_empty() && !row.contains('?'));
        table.require(is_whole && module.violations().is_empty(), "a page with no broken timing");
        for (cycles, (name, limit)) in cycles.into_iter().zip(FIGURES) {
            let limit = limit * allowance;
            table
                .require(processor == ATMEGA || cycles <= limit, &format!("{name} within {limit}"));
        }
    }
    Ok(table)
}
