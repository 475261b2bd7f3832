//! Prints the tables of docs/performance.md. It fails if a figure misses a goal, or is above its
//! limit in `bench/limits.txt`.
//!
//! `cargo run --package bench -- [--write-page] [--set-limits] [SECTION]...`
//!
//! - `--write-page` also writes the tables into the page.
//! - `--set-limits` moves the limits to 10% above the measured figures. Goals do not move.
//! - Without a section, it measures all of them.

mod cycles;
mod dashboard;
mod drawing;
mod drivers;
mod footprint;
mod interfaces;
mod limits;
mod modules;
mod page;
mod pico;
mod recovery;
mod size;
mod speed;
mod stopwatch;
mod table;
mod uno;
mod upkeep;

use anyhow::{ensure, Context, Result};
use limits::Limits;
use table::Table;

type Section = (&'static str, fn() -> Result<Table>);

const SECTIONS: [Section; 13] = [
    ("interfaces", interfaces::measure),
    ("speed", speed::measure),
    ("dashboard", dashboard::measure),
    ("modules", modules::measure),
    ("upkeep", upkeep::measure),
    ("recovery", recovery::measure),
    ("size", size::measure),
    ("menus", size::measure_menus),
    ("uno", uno::measure),
    ("cycles", cycles::measure_rewrite),
    ("pages", cycles::measure_pages),
    ("drawing", drawing::measure),
    ("pico", pico::measure),
];

fn main() -> Result<()> {
    let (mut writes_page, mut sets_limits, mut chosen) = (false, false, Vec::new());
    for argument in std::env::args().skip(1) {
        match argument.as_str() {
            "--write-page" => writes_page = true,
            "--set-limits" => sets_limits = true,
            name => chosen.push(find_section(name)?),
        }
    }
    if chosen.is_empty() {
        chosen = SECTIONS.into();
    }

    let (mut limits, mut failures) = (Limits::load()?, Vec::new());
    for (section, measure) in chosen {
        let table = measure()?;
        println!("## {section}\n\n{table}");
        if writes_page {
            page::update(&table)?;
        }
        if sets_limits {
            limits.set(section, &table)?;
        }
        let messages = limits.check(section, &table).into_iter().chain(table.failures);
        failures.extend(messages.map(|message| format!("{section}: {message}")));
    }
    ensure!(failures.is_empty(), "the benchmark failed:\n{}", failures.join("\n"));
    Ok(())
}

fn find_section(name: &str) -> Result<Section> {
    let names = SECTIONS.map(|(name, _)| name).join(", ");
    SECTIONS.into_iter().find(|section| section.0 == name).with_context(|| {
        format!("unknown argument '{name}': expected --write-page, --set-limits or one of {names}")
    })
}
