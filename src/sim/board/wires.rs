//! The lines between the microcontroller and the module, and their levels.

use crate::sim::report::keep;
use std::collections::VecDeque;
use std::vec::Vec;

/// A line of the module.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Line {
    /// DB0.
    D0,
    /// DB1.
    D1,
    /// DB2.
    D2,
    /// DB3.
    D3,
    /// DB4.
    D4,
    /// DB5.
    D5,
    /// DB6.
    D6,
    /// DB7.
    D7,
    /// Register select.
    Rs,
    /// Read or write. It is tied to ground until a pin drives it.
    Rw,
    /// Enable.
    E,
    /// The enable line for the lower two rows of a 40x4.
    E2,
    /// The backlight. It is on while this line is high, and also while no pin drives the line.
    Backlight,
}

use Line::{Backlight, Rs, Rw, D0, D1, D2, D3, D4, D5, D6, D7, E, E2};

pub const DATA: [Line; 8] = [D0, D1, D2, D3, D4, D5, D6, D7];
pub const LINES: [Line; 13] = [D0, D1, D2, D3, D4, D5, D6, D7, Rs, Rw, E, E2, Backlight];

impl Line {
    /// The line's bit in a set of lines. The low byte is the data bus.
    pub(in crate::sim) const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// How the microcontroller or the backpack drives a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Drive {
    Low,
    High,
    /// A PCF8574's high level: it rises quickly, but the module can pull it down.
    WeakHigh,
    /// Not driven, so the module's pull-ups set the level.
    Released,
}

impl From<bool> for Drive {
    fn from(high: bool) -> Self {
        if high {
            Self::High
        } else {
            Self::Low
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Level {
    Low,
    High,
    /// Only a pull-up raises the line, which takes the rise time.
    SlowHigh,
}

#[derive(Debug)]
pub struct Wires {
    drives: [Drive; LINES.len()],
    /// The lines that are high or rising.
    pub levels: u16,
    /// When each line reached its level. For a rising line this time is in the future.
    settled_at: [u64; LINES.len()],
    pub rise_time_ns: u64,
    /// The level of released data lines: high while a module pulls them up.
    pub floats_high: bool,
    /// The lines that are cut between the microcontroller and the module. `levels` holds the level
    /// at the module's end.
    pub open: u16,
    pub grounded: u16,
    /// Sets of lines that are shorted together. If one line of a set is low, all of them are.
    pub bridges: Vec<u16>,
    /// For each line at the microcontroller's end, the line of the module that it is wired to.
    pub reaches: [Line; LINES.len()],
    /// `levels` over time.
    pub history: VecDeque<(u64, u16)>,
}

impl Wires {
    pub fn new() -> Self {
        let levels = !(Rw.bit() | E.bit() | E2.bit());
        Self {
            drives: [Drive::Released; LINES.len()],
            levels,
            settled_at: [0; LINES.len()],
            rise_time_ns: 6_000,
            floats_high: true,
            open: 0,
            grounded: 0,
            bridges: Vec::new(),
            reaches: LINES,
            history: [(0, levels)].into(),
        }
    }

    pub fn drive(&mut self, line: Line, drive: Drive) {
        self.drives[line as usize] = drive;
    }

    /// Swaps two wires at the microcontroller's end.
    pub fn swap(&mut self, first: Line, second: Line) {
        let [first, second] = [first, second].map(|line| line as usize);
        self.drives.swap(self.reaches[first] as usize, self.reaches[second] as usize);
        self.reaches.swap(first, second);
    }

    /// Removes every wiring fault.
    pub fn remove_faults(&mut self) {
        self.drives = self.reaches.map(|line| self.drive_of(line));
        (self.open, self.grounded, self.bridges, self.reaches) = (0, 0, Vec::new(), LINES);
    }

    pub fn drive_of(&self, line: Line) -> Drive {
        self.drives[line as usize]
    }

    /// The data lines that the microcontroller actively drives. The module must not drive these.
    pub fn held_by_host(&self) -> u8 {
        let held = DATA.iter().filter(|&&l| matches!(self.drive_of(l), Drive::Low | Drive::High));
        held.fold(0, |lines, line| lines | line.bit() as u8) & !self.open as u8
    }

    /// Updates the level of every line, given the `(lines, levels)` that the module drives. Returns
    /// the lines that changed.
    pub fn resolve(&mut self, now: u64, module: (u8, u8)) -> u16 {
        let before = self.levels;
        let alone = LINES.map(|line| self.level_alone(line, module));
        let pulled_low = LINES.into_iter().filter(|&line| alone[line as usize] == Level::Low);
        let mut low = pulled_low.fold(self.grounded, |lines, line| lines | line.bit());
        for bridge in &self.bridges {
            low |= if low & bridge != 0 { *bridge } else { 0 };
        }
        for line in LINES {
            let high = low & line.bit() == 0;
            let slow = high && alone[line as usize] == Level::SlowHigh;
            let settled_at = &mut self.settled_at[line as usize];
            if high != (before & line.bit() != 0) {
                self.levels ^= line.bit();
                *settled_at = if slow { now + self.rise_time_ns } else { now };
            } else if !slow {
                *settled_at = now.min(*settled_at);
            }
        }
        if self.levels != before {
            keep(&mut self.history, (now, self.levels));
        }
        self.levels ^ before
    }

    /// The level that a line would have without any short circuit.
    fn level_alone(&self, line: Line, (driven, output): (u8, u8)) -> Level {
        let has_line = |lines: u16| lines & line.bit() != 0;
        match if has_line(self.open) { Drive::Released } else { self.drive_of(line) } {
            Drive::Low => Level::Low,
            Drive::High => Level::High,
            _ if has_line((driven & output).into()) => Level::High,
            _ if has_line(driven.into()) => Level::Low,
            Drive::WeakHigh => Level::High,
            Drive::Released if matches!(line, Rw | E | E2) || !self.floats_high => Level::Low,
            Drive::Released => Level::SlowHigh,
        }
    }

    /// A line that is still rising counts as low.
    pub fn is_high(&self, line: Line, now: u64) -> bool {
        self.levels & line.bit() != 0 && self.settled_at[line as usize] <= now
    }

    pub fn data(&self, now: u64) -> u8 {
        DATA.iter().filter(|&&line| self.is_high(line, now)).map(|line| line.bit() as u8).sum()
    }

    /// When the last of `lines` settles.
    pub fn settled_at(&self, lines: &[Line]) -> u64 {
        lines.iter().map(|&line| self.settled_at[line as usize]).max().unwrap_or(0)
    }
}
