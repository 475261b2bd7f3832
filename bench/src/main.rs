//! Prints the tables of docs/performance.md, and fails if a figure is beyond its limit.
//!
//! `cargo run --package bench [SECTION]...`

mod cycles;
mod dashboard;
mod drivers;
mod pico;
mod size;
mod speed;
mod stopwatch;
mod table;
mod upkeep;

use anyhow::{ensure, Context, Result};
use table::Table;

type Section = fn() -> Result<Table>;

const SECTIONS: [(&str, Section); 10] = [
    ("cycles", cycles::measure_rewrite),
    ("pages", cycles::measure_pages),
    ("speed", speed::measure),
    ("dashboard", dashboard::measure),
    ("upkeep", upkeep::measure),
    ("pico", pico::measure),
    ("size", size::measure),
    ("menus", size::measure_menus),
    ("panel", size::measure_panel),
    ("uno", size::measure_uno),
];

fn main() -> Result<()> {
    let find = |name: String| {
        let section = SECTIONS.into_iter().find(|(own, _)| *own == name);
        section.with_context(|| format!("'{name}' is none of {:?}", SECTIONS.map(|(own, _)| own)))
    };
    let mut chosen = std::env::args().skip(1).map(find).collect::<Result<Vec<_>>>()?;
    if chosen.is_empty() {
        chosen = SECTIONS.into();
    }
    let mut misses = Vec::new();
    for (name, measure) in chosen {
        let table = measure()?;
        println!("## {name}\n\n{table}");
        misses.extend(table.misses);
    }
    ensure!(misses.is_empty(), "goals missed:\n{}", misses.join("\n"));
    Ok(())
}
