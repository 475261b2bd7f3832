//! How long each phase of a parallel strobe lasts.
//!
//! A strobe is one pulse on E. Each wait has its full length, as if the pin calls took no time.

use crate::controller::timing::{align_to_tick, Timing, SHORTEST_DELAY_US};
use core::marker::PhantomData;
use embedded_hal::delay::DelayNs;

// The worst cases of the ST7066U, HD44780, KS0066U, SPLC780D and ST7032, at 2.7 V and 5 V.
const E_CYCLE_NS: u32 = 1_200;
/// The width of the E pulse. It is also long enough for the data delay of a read.
const E_HIGH_NS: u32 = 500;
const ADDRESS_SETUP_NS: u32 = 140;
const DATA_SETUP_NS: u32 = 195;
/// The KS0066U needs this long between the busy flag clearing and the next falling edge of E.
pub const READY_TO_STROBE_NS: u32 = 2_700;
/// The address counter updates this long after the busy flag clears.
pub const COUNTER_LAG_US: u32 = 8;

/// The unit of time that is passed to a delay.
pub trait Unit {
    fn of_us(us: u32) -> u32;
    fn of_ns(ns: u32) -> u32;
    fn wait(delay: &mut impl DelayNs, time: u32);
}

/// The usual unit, since several HALs get `delay_ns` wrong.
pub struct Microseconds;

/// Used only with an exact delay on a bus that polls the busy flag. Polling adds so many strobes
/// that the time saved is worth the extra code.
pub struct Nanoseconds;

impl Unit for Microseconds {
    fn of_us(us: u32) -> u32 {
        us
    }

    fn of_ns(ns: u32) -> u32 {
        ns.div_ceil(1_000)
    }

    fn wait(delay: &mut impl DelayNs, us: u32) {
        delay.delay_us(us);
    }
}

impl Unit for Nanoseconds {
    fn of_us(us: u32) -> u32 {
        us * 1_000
    }

    fn of_ns(ns: u32) -> u32 {
        ns
    }

    fn wait(delay: &mut impl DelayNs, ns: u32) {
        delay.delay_ns(ns);
    }
}

pub struct Phases<U> {
    unit: PhantomData<U>,
    /// The wait before a phase that aligns a tick-based delay, so that the phase is not cut short.
    pub lead_in_us: u32,
    /// From RS or R/W changing to E rising.
    pub setup: u32,
    /// E high, in a write. The data set-up time is measured to the falling edge of E, so slow lines
    /// can rise while E is high.
    pub high: u32,
    /// E high, in a read.
    pub read_high: u32,
    /// From E falling to the next change of a line.
    pub hold: u32,
}

impl<U: Unit> Phases<U> {
    #[inline(always)] // Without inlining, `wait` and `wait_low` add 10% to a strobe's cycles.
    pub fn wait(&self, delay: &mut impl DelayNs, time: u32) {
        if self.lead_in_us > 0 {
            align_to_tick(delay);
        }
        U::wait(delay, time);
    }

    /// Like `wait`, for the time with E low. Calling any delay takes longer than the datasheets'
    /// hold time, so only a long cable needs the alignment to a tick.
    #[inline(always)]
    pub fn wait_low(&self, delay: &mut impl DelayNs, time: u32) {
        if self.lead_in_us > 0 && self.hold > SHORTEST_DELAY_US.into() {
            align_to_tick(delay);
        }
        U::wait(delay, time);
    }
}

impl Phases<Nanoseconds> {
    pub fn of_datasheets(rise_time_ns: u32) -> Self {
        Self {
            unit: PhantomData,
            lead_in_us: 0,
            setup: ADDRESS_SETUP_NS,
            high: rise_time_ns.saturating_add(DATA_SETUP_NS).max(E_HIGH_NS),
            read_high: E_HIGH_NS,
            hold: E_CYCLE_NS - E_HIGH_NS,
        }
    }
}

impl Phases<Microseconds> {
    pub fn of_timing(timing: &Timing, hold_us: u32, rise_time_ns: u32) -> Self {
        let strobe_us = timing.strobe_us().max(1);
        // On a long cable E has to get to the module, and the data back.
        let has_long_cable = strobe_us > SHORTEST_DELAY_US.into();
        Self {
            unit: PhantomData,
            lead_in_us: timing.lead_in_us(),
            setup: strobe_us,
            high: strobe_us + Microseconds::of_ns(rise_time_ns),
            read_high: if has_long_cable { 2 * strobe_us } else { strobe_us },
            hold: hold_us.max(1),
        }
    }
}

/// The time from the start of a send until E first falls in a write.
pub fn write_lead_us(timing: &Timing) -> u32 {
    // The added 1 us is a lower bound for the hold. With an exact delay, it is a lower bound for
    // all three phases together.
    2 * (timing.strobe_us() + timing.lead_in_us()) + 1
}

/// The time from the start of a send until E first rises in a read.
pub fn read_lead_us(timing: &Timing) -> u32 {
    timing.strobe_us() + timing.lead_in_us() + timing.polling_hold_us()
}
