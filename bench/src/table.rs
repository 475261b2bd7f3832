//! The results of one section of the benchmark, as a Markdown table.

use std::fmt::{self, Display};

pub struct Table {
    /// The first row holds the headings.
    rows: Vec<Vec<String>>,
    /// The figures that have a limit in `limits.txt`, each with its name there.
    pub limited: Vec<(String, u64)>,
    /// A message for each requirement that the results do not meet.
    pub failures: Vec<String>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { rows: vec![headings], limited: Vec::new(), failures: Vec::new() }
    }

    pub fn add(&mut self, cells: &[&dyn Display]) {
        self.add_row(cells.iter().map(ToString::to_string).collect());
    }

    pub fn add_row(&mut self, cells: Vec<String>) {
        self.rows.push(cells);
    }

    /// Registers a figure for comparison with its limit in `limits.txt`.
    pub fn limit(&mut self, name: impl Display, figure: impl Into<u64>) {
        self.limited.push((name.to_string().replace(['`', '*'], ""), figure.into()));
    }

    /// Checks a requirement that does not move with the limits, such as a correct display.
    pub fn require(&mut self, is_met: bool, name: impl Display, requirement: impl Display) {
        if !is_met {
            self.failures.push(format!("{name}: expected {requirement}"));
        }
    }

    /// Checks a figure against a fixed goal of the project.
    pub fn goal(&mut self, name: impl Display, figure: u32, goal: u32) {
        self.require(figure <= goal, name, format!("at most {goal}, but measured {figure}"));
    }

    /// Whether a line of Markdown holds this table's headings, with any padding.
    pub fn has_headings(&self, line: &str) -> bool {
        line.trim_matches('|').split('|').map(str::trim).eq(&self.rows[0])
    }
}

/// Puts several figures into one cell, as in `12 / 34`.
pub fn slashed(figures: impl IntoIterator<Item = impl Display>) -> String {
    figures.into_iter().map(|figure| figure.to_string()).collect::<Vec<_>>().join(" / ")
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| self.rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..self.rows[0].len()).filter_map(width).collect();
        let rule: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            for (cell, width) in row.iter().zip(&widths) {
                write!(f, "| {cell:width$} ")?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}
