//! What the module has seen: transfers, and broken rules.

use core::fmt;
use core::time::Duration;
use std::collections::VecDeque;
use std::vec::Vec;

/// A rule of the bus. The times are the worst of the ST7066U, HD44780, KS0066U and SPLC780D.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rule {
    /// 1200 ns from E rising to E rising.
    EnableCycle,
    /// 480 ns of E high.
    EnableHigh,
    /// 140 ns from a change of RS or R/W to E rising.
    AddressSetup,
    /// RS and R/W stay until 20 ns after E falls.
    AddressHold,
    /// 195 ns from the data lines settling to E falling.
    DataSetup,
    /// The data lines stay until 10 ns after E falls: 20 on a WS0010, and 40 on an ST703x.
    DataHold,
    /// 360 ns from E rising to a sample of the data lines: 500 on an ST703x.
    ReadDelay,
    /// No write while the controller is busy. Such a write is lost.
    WriteWhileBusy,
    /// No read of RAM begins while the controller is busy.
    ReadWhileBusy,
    /// 2.7 us from the busy flag clearing to E falling, for a host that polls it.
    ReadyToStrobe,
    /// The wait before a status read that
    /// [`with_busy_flag_delay_us`](super::Module::with_busy_flag_delay_us) sets.
    BusyFlagDelay,
    /// Nothing else drives a data line while a controller does.
    BusFight,
    /// An ST7032's or ST7036's booster stays off above 3.5 V, on the supply that
    /// [`with_supply_mv`](super::Module::with_supply_mv) sets.
    BoosterSupply,
}

/// A broken [`Rule`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Violation {
    /// Which rule.
    pub rule: Rule,
    /// When, on the module's clock.
    pub at: Duration,
    /// How much time was missing, or how long a bus fight lasted.
    pub by: Duration,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}, by {:?}", self.rule, self.at, self.by)
    }
}

/// A whole byte that a controller took or gave.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Transfer {
    /// When E fell for the last time.
    pub at: Duration,
    /// 0, or 1 for the lower half of a 40x4.
    pub controller: u8,
    /// Whether RS was high.
    pub is_data: bool,
    /// Whether R/W was high.
    pub is_read: bool,
    /// The byte.
    pub byte: u8,
}

/// How many transfers, and how many pin changes, are kept. A long run loses the oldest.
const KEPT: usize = 1 << 20;

/// The first violations are the ones that explain the rest, so a long run loses the latest.
const VIOLATIONS_KEPT: usize = 10_000;

pub fn keep<T>(history: &mut VecDeque<T>, entry: T) {
    if history.len() == KEPT {
        history.pop_front();
    }
    history.push_back(entry);
}

#[derive(Debug, Default)]
pub struct Log {
    pub violations: Vec<Violation>,
    pub transfers: VecDeque<Transfer>,
}

impl Log {
    /// Notes a violation, unless the time `earliest` has come.
    pub fn require(&mut self, rule: Rule, now: u64, earliest: u64) {
        if now < earliest {
            self.violate(rule, now, earliest - now);
        }
    }

    pub fn violate(&mut self, rule: Rule, at: u64, by: u64) {
        let (at, by) = (Duration::from_nanos(at), Duration::from_nanos(by));
        if self.violations.len() < VIOLATIONS_KEPT {
            self.violations.push(Violation { rule, at, by });
        }
    }
}
