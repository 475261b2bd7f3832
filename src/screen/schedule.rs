//! Which frames are repairs, and which begin with a check.

/// The frames from a repair to the one that makes sure of it. They outlast a module's reset unless
/// frames come faster than every 5 ms.
const FRAMES_TO_SECOND_REPAIR: u8 = 8;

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
pub struct Schedule {
    pub repair_is_due: bool,
    /// Whether a whole sweep of `poll` has passed since the glass last matched.
    pub is_behind: bool,
    /// 0 if there is to be none.
    frames_to_second_repair: u8,
    pub repairs: Period,
    pub checks: Period,
}

impl Schedule {
    pub const NEVER: Self = Self {
        repair_is_due: false,
        is_behind: false,
        frames_to_second_repair: 0,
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

    /// For a bus that cannot tell whether an error was a module being unplugged. If it was, the
    /// repair that has just ended may have fallen into the module's reset.
    pub fn repair_once_more(&mut self) {
        self.frames_to_second_repair = FRAMES_TO_SECOND_REPAIR;
    }

    pub fn count_frame(&mut self) {
        self.is_behind = false;
        self.repair_is_due |= self.frames_to_second_repair == 1;
        self.frames_to_second_repair = self.frames_to_second_repair.saturating_sub(1);
        self.repairs.frames_left = self.repairs.frames_left.saturating_sub(1);
        self.checks.frames_left = self.checks.frames_left.saturating_sub(1);
    }
}
