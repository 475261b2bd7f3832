//! How long each phase of a parallel strobe lasts.
//!
//! Every time is waited in full, as if pin calls took none.

use crate::controller::timing::{Timing, SHORTEST_DELAY_US};
use embedded_hal::delay::DelayNs;

// The worst of the ST7066U, HD44780, KS0066U, SPLC780D and ST7032, at 2.7 V and 5 V.
const E_CYCLE_NS: u32 = 1_200;
/// Also covers the read delay.
const E_HIGH_NS: u32 = 500;
const ADDRESS_SETUP_NS: u32 = 140;
const DATA_SETUP_NS: u32 = 195;
/// The KS0066U's gap from the busy flag clearing to the next E falling.
pub const READY_TO_STROBE_NS: u32 = 2_700;
/// The address counter moves this long after the busy flag clears.
pub const COUNTER_LAG_US: u32 = 8;

/// The times are in microseconds, since several HALs get `delay_ns` wrong. They are in nanoseconds
/// only for an exact delay on the busy flag, whose extra strobes make that worth its code.
#[derive(Debug, Clone, Copy)]
pub struct Phases {
    is_exact: bool,
    /// From RS or R/W changing to E rising.
    pub setup: u32,
    /// E high, in a write.
    pub high: u32,
    /// From E falling to the next change of a line. It also comes before the lines first change:
    /// on a delay that counts ticks it reaches the edge of one, from which later phases are whole.
    pub hold: u32,
}

impl Phases {
    #[inline(always)] // On write-only wiring the rise time is a constant 0, and needs no division.
    pub fn new(timing: &Timing, polls_busy_flag: bool, rise_time_ns: u32) -> Self {
        // Data set-up counts to E falling, so slow lines can rise while E is high.
        if timing.has_exact_delay() && polls_busy_flag {
            let high = rise_time_ns.saturating_add(DATA_SETUP_NS).max(E_HIGH_NS);
            return Self {
                is_exact: true,
                setup: ADDRESS_SETUP_NS,
                high,
                hold: E_CYCLE_NS - E_HIGH_NS,
            };
        }
        let strobe_us = timing.strobe_us().max(1);
        Self {
            is_exact: false,
            setup: strobe_us,
            high: strobe_us + rise_time_ns.div_ceil(1_000),
            hold: timing.hold_us(polls_busy_flag).max(1),
        }
    }

    /// E high, in a read. On a long cable E has to get there, and the data back.
    pub fn read_high(&self) -> u32 {
        match self.setup {
            _ if self.is_exact => E_HIGH_NS,
            strobe_us if strobe_us > SHORTEST_DELAY_US.into() => 2 * strobe_us,
            strobe_us => strobe_us,
        }
    }

    pub fn of_us(&self, us: u32) -> u32 {
        if self.is_exact {
            us * 1_000
        } else {
            us
        }
    }

    pub fn of_ns(&self, ns: u32) -> u32 {
        if self.is_exact {
            ns
        } else {
            ns.div_ceil(1_000)
        }
    }

    #[inline(always)] // A call of its own would cost a tenth of the cycles of a byte.
    pub fn wait(&self, delay: &mut impl DelayNs, time: u32) {
        if self.is_exact {
            delay.delay_ns(time);
        } else {
            delay.delay_us(time);
        }
    }
}

/// The time from the start of a send until E first falls or, for a read, first rises.
pub fn lead_us(timing: &Timing, may_be_read: bool) -> u32 {
    if may_be_read {
        timing.strobe_us() + timing.hold_us(true)
    } else {
        // A hold is a microsecond at least, and the three phases of an exact strobe are too.
        2 * timing.strobe_us() + 1
    }
}

/// The least time of a status read.
pub fn status_read_us(timing: &Timing, strobes: u32) -> u32 {
    (1 + strobes) * (timing.strobe_us() + timing.hold_us(true))
}
