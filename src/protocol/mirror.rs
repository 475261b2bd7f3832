//! Tracks what the controllers' registers hold, and produces the runs that make them match the
//! settings.

use super::run::Run;
use super::settings::Settings;
use crate::controller::address::Address;
use crate::controller::geometry::{ring_distance, ring_step, Geometry};
use crate::controller::instruction::{Direction, DisplayControl, EntryMode, Instruction};

/// What is known about the display shift. It cannot be read back, so once it is unknown, only Home
/// or Clear makes it known again.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ShiftState {
    Unknown,
    /// Nothing has shifted the display since Home or Clear.
    AtHome,
    Counted,
}

/// What the registers are known to hold. The two controllers of a 40x4 always get the same entry
/// mode and display shift, so those are stored once.
#[derive(Debug)]
pub struct Mirror {
    shift_state: ShiftState,
    shift: u8,
    /// Whether the entry mode matches the settings.
    entry_is_set: bool,
    /// The controllers whose display control matches the settings, but with the cursor off.
    cursor_is_hidden: u8,
    /// The controller whose display control matches the settings, including the cursor.
    cursor_is_shown: u8,
    /// The address counter of the controllers in `addressed`. Any other controller's is unknown.
    address: Option<Address>,
    addressed: u8,
    /// Whether the address counters have advanced automatically since they were last set.
    has_counted: bool,
}

impl Mirror {
    pub const UNKNOWN: Self = Self {
        shift_state: ShiftState::Unknown,
        shift: 0,
        entry_is_set: false,
        cursor_is_hidden: 0,
        cursor_is_shown: 0,
        address: None,
        addressed: 0,
        has_counted: false,
    };

    pub fn forget_all_but_shift(&mut self) {
        self.forget_entry_mode();
        self.forget_display_control();
        self.forget_address();
    }

    pub fn forget_shift(&mut self) {
        self.shift_state = ShiftState::Unknown;
    }

    pub fn forget_entry_mode(&mut self) {
        self.entry_is_set = false;
    }

    pub fn forget_display_control(&mut self) {
        self.cursor_is_hidden = 0;
        self.cursor_is_shown = 0;
    }

    pub fn forget_cursor_style(&mut self) {
        self.cursor_is_shown = 0;
    }

    pub fn forget_address(&mut self) {
        self.address = None;
    }

    pub fn note_no_shift(&mut self) {
        self.shift_state = ShiftState::AtHome;
        self.shift = 0;
    }

    /// Records a new display shift. The previous shift must have been known.
    pub fn note_shift(&mut self, shift: u8) {
        self.shift_state = ShiftState::Counted;
        self.shift = shift;
    }

    pub fn is_unshifted(&self) -> bool {
        self.shift_state == ShiftState::AtHome
    }

    /// Records that Home is being sent to all controllers.
    pub fn note_home(&mut self) {
        self.note_no_shift();
        // Do not rely on the address afterwards: two emulators stay in the glyph RAM, and one
        // module keeps its address after a Clear.
        self.forget_address();
    }

    /// Records that Clear is being sent to all controllers.
    pub fn note_clear(&mut self, settings: &Settings) {
        self.note_home();
        // Clear also sets the entry mode to increment.
        if !settings.increments() {
            self.forget_entry_mode();
        }
    }

    /// The address counter of the controllers on `enables`, if it is known for all of them.
    pub fn address(&self, enables: u8) -> Option<Address> {
        self.address.filter(|_| enables & !self.addressed == 0)
    }

    fn note_address(&mut self, enables: u8, address: Address) {
        (self.addressed, self.has_counted) = (enables, false);
        self.address = Some(address);
    }

    pub fn set_address(&mut self, enables: u8, address: Address) -> Option<Run> {
        if self.address(enables) == Some(address) {
            return None;
        }
        self.note_address(enables, address);
        Some(Run::command(enables, address.command()))
    }

    pub fn set_address_to_read(&mut self, enable: u8, address: Address) -> Option<Run> {
        if self.has_counted {
            self.forget_address();
        }
        self.set_address(enable, address)
    }

    /// Records that the address counters on `enables` have advanced by `count`. When they move
    /// backwards, `count` must be 1.
    pub fn count(&mut self, enables: u8, count: u8, direction: Direction, geometry: &Geometry) {
        self.addressed &= enables;
        self.has_counted = true;
        self.address = self.address.and_then(|at| at.after(count, direction, geometry.line_stride));
    }

    /// Returns the next run that makes the entry mode, the display shift and the display control
    /// match the settings, or `None` once they do.
    ///
    /// Only the controller on `active` may show the cursor. This method never switches the cursor
    /// on: `show_cursor` does that after the address has been set.
    pub fn set_modes(
        &mut self,
        settings: &Settings,
        all: u8,
        active: u8,
        geometry: &Geometry,
    ) -> Option<Run> {
        // Hide the cursor before Home, which would show it in the wrong cell for milliseconds.
        let needs_home = self.shift_state == ShiftState::Unknown;
        let may_show_cursor = if settings.shows_cursor() && !needs_home { active } else { 0 };
        let to_hide = all & !may_show_cursor & !self.cursor_is_hidden;
        let mut enables = all;
        let command = if needs_home && to_hide == 0 {
            self.note_home();
            Instruction::Home.byte()
        } else if !self.entry_is_set {
            self.entry_is_set = true;
            Instruction::EntryMode(entry_mode(settings, geometry)).byte()
        } else if to_hide != 0 {
            self.cursor_is_hidden |= to_hide;
            self.cursor_is_shown &= !to_hide;
            enables = to_hide;
            let control = settings.display.intersection(DisplayControl::DISPLAY);
            Instruction::DisplayControl(control).byte()
        } else if self.shift != settings.shift {
            let length = geometry.line_length;
            let left_is_shorter = ring_distance(self.shift, settings.shift, length) <= length / 2;
            let direction = if left_is_shorter { Direction::Left } else { Direction::Right };
            self.note_shift(ring_step(self.shift, length, direction.opposite()));
            Instruction::ShiftDisplay(direction).byte()
        } else {
            return None;
        };
        Some(Run::command(enables, command))
    }

    pub fn show_cursor(&mut self, settings: &Settings, active: u8) -> Option<Run> {
        if !settings.shows_cursor() || self.cursor_is_shown == active {
            return None;
        }
        self.cursor_is_shown = active;
        self.cursor_is_hidden &= !active;
        Some(Run::command(active, Instruction::DisplayControl(settings.display).byte()))
    }
}

/// The entry mode to send. With automatic shifting, a controller shifts only its own rows. So on a
/// display with two controllers it stays off, and both get a shift command instead.
fn entry_mode(settings: &Settings, geometry: &Geometry) -> EntryMode {
    if geometry.is_dual() {
        settings.entry.intersection(EntryMode::INCREMENT)
    } else {
        settings.entry
    }
}

#[cfg(test)]
mod tests {
    use super::{Mirror, Settings};
    use crate::controller::geometry::FIRST;
    use crate::controller::profile::LCD1602;
    use crate::protocol::run::Action::Command;
    use std::vec::Vec;

    #[test]
    fn unknown_modes_are_set_once_and_a_shift_uses_the_shorter_direction() {
        let (mut mirror, geometry) = (Mirror::UNKNOWN, LCD1602.config().geometry);
        let settings = Settings { shift: 39, ..Settings::INITIAL };
        let runs = core::iter::from_fn(|| mirror.set_modes(&settings, FIRST, FIRST, &geometry));
        let actions: Vec<_> = runs.map(|run| run.action).collect();
        // Increment, display on, Home, and one shift to the right.
        assert_eq!(actions, [0x06, 0x0C, 0x02, 0x1C].map(Command));
    }
}
