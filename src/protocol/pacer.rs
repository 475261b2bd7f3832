//! How long the controllers are still at work.

use super::link::Link;
use super::run::{Action, Run};
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::timing::Timing;

/// The unit of `Pacer::busy_for`.
const BUSY_UNIT_US: u32 = 4;

#[derive(Debug)]
pub struct Pacer {
    /// What has yet to pass before the next send.
    owed_us: u32,
    /// The least time for which the busy flag has been seen set, without a break.
    busy_for: u16,
    /// The enables of the controllers whose busy flag has yet to be seen clear.
    unpolled: u8,
}

impl Pacer {
    pub const IDLE: Self = Self { owed_us: 0, busy_for: 0, unpolled: 0 };

    pub fn owed_us(&self) -> u32 {
        self.owed_us
    }

    /// Notes that `us` must pass from now. A longer wait that is under way still counts.
    pub fn owe(&mut self, us: u32) {
        self.owed_us = self.owed_us.max(us);
    }

    pub fn waited(&mut self, us: u32) {
        self.owed_us = self.owed_us.saturating_sub(us);
    }

    /// Notes the wait after a run's last byte, less what the next send takes anyway.
    pub fn owe_time_of(&mut self, run: Run, timing: &Timing, link: &impl Link) {
        let us = match run.action {
            Action::Pause(ms) => u32::from(ms) * 1_000,
            _ => run.wait.us(timing),
        };
        let lead_us = link.lead_us(timing);
        let sets_flag = link.can_read() && run.action.sets_busy_flag();
        let before_read_us = if sets_flag { timing.busy_flag_delay_us().into() } else { 0 };
        if !(sets_flag && link.polls_flag()) {
            return self.owe(timing.with_reserve(us.max(before_read_us)).saturating_sub(lead_us));
        }
        self.unpolled |= run.enables;
        self.owe(timing.with_reserve(before_read_us));
        // The flag is first read after 70% of the worst-case time, which is 190 over 270 kHz: a
        // typical module has then just finished. After Clear and Home it is read at once.
        if !run.wait.is_long() {
            self.owe((us * 45 / 64).saturating_sub(lead_us));
        }
    }

    pub fn note_ready(&mut self, enable: u8) {
        self.unpolled &= !enable;
        self.busy_for = 0;
    }

    /// One of `enables` whose busy flag has yet to be seen clear.
    pub fn unpolled_among(&self, enables: u8) -> Option<u8> {
        [FIRST, SECOND].into_iter().find(|enable| self.unpolled & enables & enable != 0)
    }

    /// The gap before the next read of a flag that was set. At first there is none, to catch the
    /// end of a short instruction. Then it is an eighth of the time so far, so a time-out takes few
    /// reads, and comes soon even where each read takes far longer than it should.
    pub fn retry_gap_us(&self) -> u32 {
        match u32::from(self.busy_for) * BUSY_UNIT_US {
            0..64 => 0,
            busy_us => busy_us / 8,
        }
    }

    /// Notes that the flag has stayed set for another `us`. Returns whether the time is up.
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
    fn a_shorter_wait_does_not_cut_a_longer_one_short() {
        let mut pacer = Pacer::IDLE;
        pacer.owe(100);
        pacer.waited(30);
        pacer.owe(50);
        assert_eq!(pacer.owed_us(), 70);
    }

    #[test]
    fn a_flag_is_given_up_on_only_after_the_time_limit() {
        let (mut pacer, timing) = (Pacer::IDLE, Timing::UNIVERSAL.with_busy_timeout_ms(20));
        assert_eq!((0..100).position(|_| pacer.stays_busy(1_000, &timing)), Some(20));
    }
}
