//! What each controller's registers hold, and the steps that bring them to the settings.

use super::step::{Action, Pause, Step, FIRST, SECOND};
use super::Protocol;
use crate::controller::geometry::{ring_step, CELLS};
use crate::controller::instruction::{Direction, DisplayControl, EntryMode, Instruction};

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
    /// The mirror of the controller on `enables`, or of the second if it names both.
    pub(super) fn mirror(&mut self, enables: u8) -> &mut Mirror {
        &mut self.mirrors[usize::from(enables & SECOND != 0)]
    }

    pub(super) fn set_counters(&mut self, enables: u8, counter: u8) {
        self.mirror(enables).counter = counter;
        if enables & FIRST != 0 {
            self.mirrors[0].counter = counter;
        }
    }

    /// The step that points the address counters at `target`, unless they are there already.
    pub(super) fn aim(&mut self, enables: u8, target: u8) -> Option<Step> {
        let first_is_there = enables & FIRST == 0 || self.mirrors[0].counter == target;
        if first_is_there && self.mirror(enables).counter == target {
            return None;
        }
        self.set_counters(enables, target);
        Some(Step::command(enables, target))
    }

    /// Notes that the counters, which `aim` has made the same, have moved on by one.
    ///
    /// At the end of a line this gives an address that no cell has, so the next `aim` sets the
    /// address and nothing rests on how a controller steps there.
    pub(super) fn counted(&mut self, enables: u8, forwards: bool) {
        let counter = self.mirror(enables).counter;
        let next = if forwards { counter.wrapping_add(1) } else { counter.wrapping_sub(1) };
        let same_ram = (next ^ counter) & 0x80 == 0;
        self.set_counters(enables, if same_ram { next } else { UNKNOWN });
    }

    /// Reads or writes a byte where `aim` has put the counters.
    pub(super) fn access(&mut self, action: Action, enables: u8, byte: u8) -> Step {
        self.counted(enables, self.settings.increments());
        Step::new(action, enables, byte, Pause::Data)
    }

    /// Writes a character at the parked cursor. The caller moves the cursor on.
    pub(super) fn write_character(&mut self, code: u8) -> Step {
        let enable = self.active();
        if self.settings.entry.contains(EntryMode::SHIFT) {
            self.settings.shift = ring_step(self.settings.shift, CELLS, self.settings.increments());
            self.mirror(enable).shift = self.settings.shift;
        }
        self.access(Action::Data, enable, code)
    }

    /// The next step towards the modes and the shift in the settings.
    pub(super) fn reconcile(&mut self) -> Option<Step> {
        let active = self.active();
        // The other controller goes first, and hides its cursor, so that two never show.
        self.reconcile_one(self.all() ^ active, DisplayControl::DISPLAY)
            .or_else(|| self.reconcile_one(active, DisplayControl::all()))
    }

    /// For the controller on `enable`, if there is one, with only the display flags in `allowed`.
    fn reconcile_one(&mut self, enable: u8, allowed: DisplayControl) -> Option<Step> {
        if enable == 0 {
            return None;
        }
        let settings = self.settings;
        let mirror = self.mirror(enable);
        let entry = Instruction::EntryMode(settings.entry).byte();
        let display = Instruction::DisplayControl(allowed & settings.display).byte();
        let byte = if mirror.entry != entry {
            mirror.entry = entry;
            entry
        } else if mirror.shift != settings.shift {
            // Any longer way is rare enough to go round to the left.
            let left = ring_step(settings.shift, CELLS, true) != mirror.shift;
            mirror.shift = ring_step(mirror.shift, CELLS, left);
            let direction = if left { Direction::Left } else { Direction::Right };
            Instruction::ShiftDisplay(direction).byte()
        } else if mirror.display != display {
            mirror.display = display;
            display
        } else {
            return None;
        };
        Some(Step::command(enable, byte))
    }

    /// The next step towards the settings, with the counter where the next access will go.
    pub(super) fn park(&mut self) -> Option<Step> {
        // The wrap is only shown, not taken: a newline may still come first.
        let cursor = self.settings.cursor;
        self.settings.wrap_if_due(&self.geometry);
        let step = self.reconcile().or_else(|| {
            let (geometry, next) = (&self.geometry, self.settings.cursor);
            // Glyphs are for the whole surface, so CGRAM is on all controllers.
            match cursor.cgram {
                0 => self.aim(self.active(), geometry.target(next.column, next.row)),
                target => self.aim(self.all(), target),
            }
        });
        self.settings.cursor = cursor;
        step
    }
}
