//! What each controller's registers hold, and the steps that bring them to the settings.

use super::{Action, Pause, Protocol, Step, FIRST, SECOND};
use crate::geometry::ring_step;
use crate::{Direction, DisplayControl, EntryMode, Instruction};

/// A register is kept as the command that would set it, so no command's byte, 0, means unknown.
pub const UNKNOWN: u8 = 0;

#[derive(Debug, Clone, Copy)]
#[repr(align(4))]
pub struct Mirror {
    pub counter: u8,
    pub entry: u8,
    pub display: u8,
    pub shift: u8,
}

impl Mirror {
    pub const UNKNOWN: Self = Self { counter: UNKNOWN, entry: UNKNOWN, display: UNKNOWN, shift: 0 };
}

impl Protocol {
    /// Calls `change` with the mirror of each controller in `enables`.
    #[inline(always)]
    pub(super) fn for_mirrors(&mut self, enables: u8, mut change: impl FnMut(&mut Mirror)) {
        if enables & FIRST != 0 {
            change(&mut self.mirrors[0]);
        }
        if enables & SECOND != 0 {
            change(&mut self.mirrors[1]);
        }
    }

    /// The mirror of the one controller on `enable`.
    pub(super) fn mirror(&mut self, enable: u8) -> &mut Mirror {
        &mut self.mirrors[usize::from(enable == SECOND)]
    }

    /// The step that points the address counters at `target`, unless they are there already.
    pub(super) fn aim(&mut self, enables: u8, target: u8) -> Option<Step> {
        let mut elsewhere = false;
        self.for_mirrors(enables, |mirror| {
            elsewhere |= mirror.counter != target;
            mirror.counter = target;
        });
        elsewhere.then_some(Step::command(enables, target))
    }

    /// Notes that counters which were at `target` have moved on by one.
    ///
    /// At the end of a line this gives an address that no cell has, so the next `aim` sets the
    /// address and nothing rests on how a controller steps there.
    pub(super) fn counted(&mut self, enables: u8, target: u8, forwards: bool) {
        let next = if forwards { target.wrapping_add(1) } else { target.wrapping_sub(1) };
        let same_ram = (next ^ target) & 0x80 == 0;
        self.for_mirrors(enables, |mirror| mirror.counter = if same_ram { next } else { UNKNOWN });
    }

    /// Reads or writes a byte where `aim` has put the counters.
    pub(super) fn access(&mut self, action: Action, enables: u8, target: u8, byte: u8) -> Step {
        self.counted(enables, target, self.settings.increments());
        Step::new(action, enables, byte, Pause::Data)
    }

    /// Notes the display shift that follows a write at the cursor in `SHIFT` mode.
    pub(super) fn follow_entry_shift(&mut self) {
        if self.settings.entry.contains(EntryMode::SHIFT) {
            let (length, left) = (self.config.geometry.line_length(), self.settings.increments());
            self.settings.shift = ring_step(self.settings.shift, length, left);
            let mirror = self.mirror(self.active());
            mirror.shift = ring_step(mirror.shift, length, left);
        }
    }

    /// The next step towards the modes and the shift in the settings.
    pub(super) fn reconcile(&mut self) -> Option<Step> {
        let active = self.active();
        // The other controller goes first, so that two cursors never show.
        let other = self.all() & !active;
        if other != 0 {
            let display = self.settings.display.intersection(DisplayControl::DISPLAY);
            if let Some(byte) = self.next_command(other, display) {
                return Some(Step::command(other, byte));
            }
        }
        self.next_command(active, self.settings.display).map(|byte| Step::command(active, byte))
    }

    fn next_command(&mut self, enable: u8, display: DisplayControl) -> Option<u8> {
        let entry = Instruction::EntryMode(self.settings.entry).byte();
        let display = Instruction::DisplayControl(display).byte();
        let (shift, length) = (self.settings.shift, self.config.geometry.line_length());
        let mirror = self.mirror(enable);
        if mirror.entry != entry {
            mirror.entry = entry;
            Some(entry)
        } else if mirror.shift != shift {
            let left = (shift > mirror.shift) == (shift.abs_diff(mirror.shift) <= length >> 1);
            mirror.shift = ring_step(mirror.shift, length, left);
            let direction = if left { Direction::Left } else { Direction::Right };
            Some(Instruction::ShiftDisplay(direction).byte())
        } else if mirror.display != display {
            mirror.display = display;
            Some(display)
        } else {
            None
        }
    }

    /// The next step towards the settings, with the counter where the next character will go.
    pub(super) fn park(&mut self) -> Option<Step> {
        // The wrap is only shown, not taken: a newline may still come first.
        let settings = self.settings;
        if settings.cgram == 0 {
            self.settings.wrap_if_due(&self.config.geometry);
        }
        let step = self.reconcile().or_else(|| self.aim_at_cursor());
        self.settings = settings;
        step
    }

    pub(super) fn aim_at_cursor(&mut self) -> Option<Step> {
        self.aim(self.cursor_enables(), self.settings.target(&self.config.geometry))
    }

    /// Where raw access goes. Glyphs are for the whole surface, so CGRAM is on all controllers.
    pub(super) fn cursor_enables(&self) -> u8 {
        if self.settings.cgram == 0 {
            self.active()
        } else {
            self.all()
        }
    }
}
