//! Results as a Markdown table.

use std::fmt;

pub struct Table {
    rows: Vec<Vec<String>>,
    /// Our goals that these results do not meet.
    pub misses: Vec<String>,
}

impl Table {
    pub fn new(headings: &[&str]) -> Self {
        Self { rows: vec![headings.iter().map(|&h| h.into()).collect()], misses: Vec::new() }
    }

    pub fn add(&mut self, cells: &[&dyn fmt::Display]) {
        self.rows.push(cells.iter().map(ToString::to_string).collect());
    }

    /// Notes a goal that the last row has to meet.
    pub fn require(&mut self, is_met: bool, goal: &str) {
        if let (false, Some(row)) = (is_met, self.rows.last()) {
            self.misses.push(format!("{}: {goal}", row.join(" | ")));
        }
    }
}

impl fmt::Display for Table {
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
