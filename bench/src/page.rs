//! Writes the tables into docs/performance.md.

use crate::table::Table;
use anyhow::{Context, Result};
use emulation::tools::in_repository;
use std::fs;

const FILE: &str = "docs/performance.md";

/// Replaces the table on the page that has the same headings as `table`.
pub fn update(table: &Table) -> Result<()> {
    let page = fs::read_to_string(in_repository(FILE)).context(FILE)?;
    let (mut lines, new_table): (Vec<_>, _) = (page.lines().collect(), table.to_string());
    let start = lines.iter().position(|line| table.has_headings(line));
    let start = start.with_context(|| format!("{FILE} has no table with these headings"))?;
    let length = lines[start..].iter().take_while(|line| line.starts_with('|')).count();
    lines.splice(start..start + length, new_table.lines());
    fs::write(in_repository(FILE), lines.join("\n") + "\n").context(FILE)
}
