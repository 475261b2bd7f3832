//! Tracks how long the controllers will stay busy.

use super::link::Link;
use super::run::{Action, Run};
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::timing::Timing;

/// The unit of `Pacer::busy_for`.
const BUSY_UNIT_US: u32 = 4;

#[derive(Debug)]
pub struct Pacer {
    /// The time that must still pass before the next send.
    owed_us: u32,
    /// A lower bound on how long the busy flag has been set without a break.
    busy_for: u16,
    /// The enable lines of the controllers whose busy flag has not been seen clear since their last
    /// instruction.
    unpolled: u8,
}

impl Pacer {
    pub const IDLE: Self = Self { owed_us: 0, busy_for: 0, unpolled: 0 };

    pub fn owed_us(&self) -> u32 {
        self.owed_us
    }

    /// Requires a wait of at least `us` from now. This does not shorten a longer wait in progress.
    pub fn owe(&mut self, us: u32) {
        self.owed_us = self.owed_us.max(us);
    }

    pub fn waited(&mut self, us: u32) {
        self.owed_us = self.owed_us.saturating_sub(us);
    }

    /// Requires the wait after the last byte of a run, minus the lead time of the next send.
    pub fn owe_time_of(&mut self, run: Run, timing: &Timing, link: &impl Link) {
        let us = match run.action {
            Action::Pause(ms) => u32::from(ms) * 1_000,
            _ => run.wait.us(timing),
        };
        let lead_us = link.lead_us(timing);
        let sets_flag = link.can_read() && run.action.sets_busy_flag();
        let before_read_us = if sets_flag { timing.busy_flag_delay_us().into() } else { 0 };
        if !(sets_flag && link.polls_flag()) {
            return self.owe(timing.with_margin(us.max(before_read_us)).saturating_sub(lead_us));
        }
        self.unpolled |= run.enables;
        self.owe(timing.with_margin(before_read_us));
        // Read the flag first after 70% of the worst-case time. A typical module has just finished
        // then, because its oscillator runs at 270 kHz and the slowest at 190 kHz. After Clear and
        // Home, read the flag without this wait.
        if !run.wait.is_long() {
            self.owe((us * 45 / 64).saturating_sub(lead_us));
        }
    }

    pub fn note_ready(&mut self, enable: u8) {
        self.unpolled &= !enable;
        self.busy_for = 0;
    }

    /// One of `enables` whose busy flag must still be read.
    pub fn unpolled_among(&self, enables: u8) -> Option<u8> {
        [FIRST, SECOND].into_iter().find(|enable| self.unpolled & enables & enable != 0)
    }

    /// The time to wait before reading a set busy flag again.
    ///
    /// At first there is no gap, so that the end of a short instruction is seen quickly. Later the
    /// gap is an eighth of the time so far. A time-out then needs only a few reads, so it is not
    /// much delayed if each read takes far longer than expected.
    pub fn retry_gap_us(&self) -> u32 {
        match u32::from(self.busy_for) * BUSY_UNIT_US {
            0..64 => 0,
            busy_us => busy_us / 8,
        }
    }

    /// Records that the flag has stayed set for another `us`. Returns whether the time-out had
    /// already been reached.
    pub fn stays_busy(&mut self, us: u32, timing: &Timing) -> bool {
        let limit_us = (u32::from(timing.busy_timeout_ms()) * 1_000).max(timing.clear_us().into());
        let is_up = u32::from(self.busy_for) * BUSY_UNIT_US >= limit_us;
        let units = u16::try_from(us / BUSY_UNIT_US).unwrap_or(u16::MAX);
        self.busy_for = self.busy_for.saturating_add(units.max(1));
        is_up
    }
}

#[cfg(test)]
mod tests {
    use super::{Pacer, Timing};

    #[test]
    fn a_shorter_wait_does_not_shorten_a_longer_one() {
        let mut pacer = Pacer::IDLE;
        pacer.owe(100);
        pacer.waited(30);
        pacer.owe(50);
        assert_eq!(pacer.owed_us(), 70);
    }

    #[test]
    fn a_busy_flag_times_out_only_after_the_limit() {
        let (mut pacer, timing) = (Pacer::IDLE, Timing::UNIVERSAL.with_busy_timeout_ms(20));
        assert_eq!((0..100).position(|_| pacer.stays_busy(1_000, &timing)), Some(20));
    }
}
