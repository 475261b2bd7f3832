//! Which frames are repairs, and which begin with a check.

/// A countdown to something that comes every so many frames.
#[derive(Debug)]
pub struct Period {
    /// 0 for never.
    frames: u16,
    frames_left: u16,
}

impl Period {
    pub const fn every(frames: u16) -> Self {
        Self { frames, frames_left: frames.saturating_sub(1) }
    }

    pub fn is_up(&self) -> bool {
        self.frames != 0 && self.frames_left == 0
    }

    /// The frame under way counts as the first of the next period.
    pub fn begin_again(&mut self) {
        self.frames_left = self.frames;
    }
}

#[derive(Debug)]
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))] // Padding after it would make a new screen be copied.
pub struct Schedule {
    pub repair_is_due: bool,
    /// Whether a whole sweep of `poll` has passed since the glass last matched.
    pub is_behind: bool,
    pub repairs: Period,
    pub checks: Period,
}

impl Schedule {
    pub const NEVER: Self = Self {
        repair_is_due: false,
        is_behind: false,
        repairs: Period::every(0),
        checks: Period::every(0),
    };

    pub fn take_due_repair(&mut self) -> bool {
        let is_due = core::mem::take(&mut self.repair_is_due) || self.repairs.is_up();
        if is_due {
            self.repairs.begin_again();
            self.is_behind = false;
        }
        is_due
    }

    pub fn count_frame(&mut self) {
        self.is_behind = false;
        self.repairs.frames_left = self.repairs.frames_left.saturating_sub(1);
        self.checks.frames_left = self.checks.frames_left.saturating_sub(1);
    }
}
