//! The limits in `bench/limits.txt`, which catch an accidental loss of speed or flash.
//!
//! Each line of the file is `section: figure = limit`.

use crate::table::Table;
use anyhow::{Context, Result};
use emulation::tools::in_repository;
use std::collections::BTreeMap;
use std::fs;

const FILE: &str = "bench/limits.txt";
/// How far a new limit is above its figure, so that another compiler passes too.
const MARGIN_PERCENT: u64 = 10;

pub struct Limits(BTreeMap<String, u64>);

impl Limits {
    pub fn load() -> Result<Self> {
        let parse = |line: &str| {
            let entry = line.rsplit_once('=').and_then(|(name, limit)| {
                Some((name.trim().to_string(), limit.trim().parse().ok()?))
            });
            entry.with_context(|| format!("{FILE}: '{line}' is not 'name = number'"))
        };
        let text = fs::read_to_string(in_repository(FILE)).context(FILE)?;
        let lines = text.lines().filter(|line| !line.trim().is_empty());
        Ok(Self(lines.map(parse).collect::<Result<_>>()?))
    }

    /// Returns a message for each figure that is above its limit, or that has no limit.
    pub fn check(&self, section: &str, table: &Table) -> Vec<String> {
        let check = |(name, figure): &(String, u64)| match self.0.get(&key(section, name)) {
            Some(limit) if figure <= limit => None,
            Some(limit) => Some(format!("{name}: {figure} is above the limit of {limit}")),
            None => Some(format!("{name}: {FILE} has no limit for this figure")),
        };
        table.limited.iter().filter_map(check).collect()
    }

    /// Replaces the limits of a section with new ones above its figures, and saves the file.
    pub fn set(&mut self, section: &str, table: &Table) -> Result<()> {
        self.0.retain(|name, _| !name.starts_with(&key(section, "")));
        for (name, figure) in &table.limited {
            self.0.insert(key(section, name), figure + (figure * MARGIN_PERCENT).div_ceil(100));
        }
        let lines: Vec<_> = self.0.iter().map(|(name, n)| format!("{name} = {n}\n")).collect();
        fs::write(in_repository(FILE), lines.concat()).context(FILE)
    }
}

fn key(section: &str, name: &str) -> String {
    format!("{section}: {name}")
}
