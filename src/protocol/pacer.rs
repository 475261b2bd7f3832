//! Which controllers are still at work, and for how long.

use super::step::{Pause, Step};
use crate::controller::timing::Timing;

/// The wait after the first 3 at power-on.
const FIRST_SYNC_US: u16 = 4_100;
/// The wait after the other 3s. The sheets say 100, but one 3.3 V module needed 175.
const SYNC_US: u16 = 200;

impl Pause {
    pub fn us(self, timing: &Timing) -> u32 {
        let (us, at_least) = match self {
            // A retry's gap is for the pacer to say.
            Self::None | Self::Retry => (0, 0),
            Self::Command => (timing.command_us(), 0),
            Self::Data => (timing.data_us(), 0),
            Self::Clear => (timing.clear_us(), 0),
            Self::FirstSync => (timing.clear_us(), FIRST_SYNC_US),
            Self::Sync => (timing.command_us(), SYNC_US),
            Self::BusyFlagDelay => (timing.busy_flag_delay_us(), 0),
            Self::PowerOn => return u32::from(timing.power_on_ms()) * 1_000,
        };
        us.max(at_least).into()
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Pacer {
    /// A step that has been drawn from a job and waits for its turn.
    pub held: Option<Step>,
    /// The enables of the controllers that still need `pause`.
    pub pausing: u8,
    pub pause: Pause,
    /// The enables of the controllers whose busy flag has yet to be seen clear.
    pub unpolled: u8,
    /// How often in a row the busy flag was found set.
    pub retries: u8,
}

impl Pacer {
    pub const IDLE: Self =
        Self { held: None, pausing: 0, pause: Pause::None, unpolled: 0, retries: 0 };

    /// Notes that the controllers on `enables` have begun a pause.
    pub fn begin(&mut self, enables: u8, pause: Pause, timing: &Timing) {
        let overlaps = self.pausing & !enables != 0;
        if !overlaps || pause.us(timing) >= self.pause.us(timing) {
            self.pause = pause;
        }
        self.pausing |= enables;
    }

    /// On a timed bus, makes the pause before a status read cover the busy-flag delay.
    pub fn delay_flag_read(&mut self, timing: &Timing) {
        let delay = Pause::BusyFlagDelay;
        if self.pausing == 0 || delay.us(timing) > self.pause.us(timing) {
            self.pause = delay;
        }
        self.pausing |= core::mem::take(&mut self.unpolled);
    }

    /// The first 24 retries follow each other at once, to catch the end of a short instruction.
    /// From there the gap doubles every 8. So a time-out takes few reads, and comes soon even
    /// where each read or delay takes far longer than it was asked to.
    pub fn retry_us(&self) -> u32 {
        (8 + u32::from(self.retries & 7)) << (self.retries >> 3) >> 6
    }

    /// Notes a busy flag that was set. Returns `false` when the time is up.
    pub fn retry(&mut self, enable: u8, timing: &Timing) -> bool {
        let limit_us = (u32::from(timing.busy_timeout_ms()) * 1_000).max(timing.clear_us().into());
        // The gaps so far add up to more than eleven times the latest.
        if self.retry_us() * 11 > limit_us {
            return false;
        }
        self.retries += 1;
        self.begin(enable, Pause::Retry, timing);
        true
    }
}
