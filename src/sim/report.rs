//! The module's log of transfers and broken rules.

use core::fmt;
use core::time::Duration;
use std::collections::VecDeque;
use std::vec::Vec;

/// A rule of the bus. Each time is the strictest of the ST7066U, HD44780, KS0066U and SPLC780D.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rule {
    /// At least 1200 ns from one rising edge of E to the next.
    EnableCycle,
    /// E stays high for at least 480 ns.
    EnableHigh,
    /// At least 140 ns from a change of RS or R/W to E rising.
    AddressSetup,
    /// RS and R/W stay stable until 20 ns after E falls.
    AddressHold,
    /// At least 195 ns from the data lines settling to E falling.
    DataSetup,
    /// The data lines stay stable until 10 ns after E falls: 20 ns on a WS0010, and 40 ns on an
    /// ST703x.
    DataHold,
    /// At least 360 ns from E rising to reading the data lines: 500 ns on an ST703x.
    ReadDelay,
    /// No write while the controller is busy. Such a write is lost.
    WriteWhileBusy,
    /// No read of RAM begins while the controller is busy.
    ReadWhileBusy,
    /// At least 2.7 us from the busy flag clearing to E falling, if the driver polls the flag.
    ReadyToStrobe,
    /// A status read comes no sooner after an instruction than the time set with
    /// [`with_busy_flag_delay_us`](super::Module::with_busy_flag_delay_us).
    BusyFlagDelay,
    /// No bus contention: nothing else drives a data line while a controller does.
    BusFight,
    /// The booster of an ST7032 or ST7036 stays off if the supply is above 3.5 V. Set the supply
    /// with [`with_supply_mv`](super::Module::with_supply_mv).
    BoosterSupply,
}

/// A broken [`Rule`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Violation {
    /// The rule that was broken.
    pub rule: Rule,
    /// When it was broken, on the module's clock.
    pub at: Duration,
    /// By how much the time was too short, or how long a bus fight lasted.
    pub by: Duration,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}, by {:?}", self.rule, self.at, self.by)
    }
}

/// A complete byte that was written to a controller or read from it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Transfer {
    /// The time of the byte's last falling edge of E.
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

/// How many transfers, and how many pin changes, are kept. Beyond that the oldest are dropped.
const KEPT: usize = 1 << 20;

/// How many violations are kept. The first ones explain the rest, so later ones are dropped.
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
    /// Logs a violation if `now` is before `earliest`.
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
