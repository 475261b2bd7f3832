//! What the user has asked for: the modes, and the cursor with its wrapping.

use super::Protocol;
use crate::geometry::{ring_step, Geometry};
use crate::{DisplayControl, EntryMode, Instruction};

#[derive(Debug, Clone, Copy)]
// Aligned so that a copy is two words, not a call to memcpy.
#[repr(align(4))]
pub struct Settings {
    /// The next column along the controller's line, which may lie beyond the glass.
    pub column: u8,
    pub row: u8,
    /// The last character took the row's last cell. Text wraps only when more follows.
    pub row_full: bool,
    pub wrap: bool,
    /// How far the display is shifted to the left.
    pub shift: u8,
    /// While raw access is in CGRAM, the command that sets its address; otherwise 0.
    pub cgram: u8,
    pub display: DisplayControl,
    pub entry: EntryMode,
}

impl Settings {
    pub const INITIAL: Self = Self {
        column: 0,
        row: 0,
        row_full: false,
        wrap: true,
        shift: 0,
        cgram: 0,
        display: DisplayControl::DISPLAY,
        entry: EntryMode::INCREMENT,
    };

    pub fn increments(&self) -> bool {
        self.entry.contains(EntryMode::INCREMENT)
    }

    pub fn shows_cursor(&self) -> bool {
        self.display.intersects(DisplayControl::CURSOR.union(DisplayControl::BLINK))
    }

    pub fn move_to(&mut self, column: u8, row: u8) {
        (self.column, self.row, self.row_full, self.cgram) = (column, row, false, 0);
    }

    pub fn next_row(&mut self, column: u8, geometry: &Geometry) {
        self.move_to(column, ring_step(self.row, geometry.rows, true));
    }

    pub fn wrap_if_due(&mut self, geometry: &Geometry) {
        if self.row_full && self.wrap && !self.entry.contains(EntryMode::SHIFT) {
            self.next_row(if self.increments() { 0 } else { geometry.columns - 1 }, geometry);
        }
    }

    /// Moves on by the character that has just been written.
    pub fn advance(&mut self, geometry: &Geometry) {
        let forwards = self.increments();
        self.row_full = self.column == if forwards { geometry.columns - 1 } else { 0 };
        self.column = ring_step(self.column, geometry.row_length(), forwards);
    }

    /// The command that points the address counter at the cursor.
    pub fn target(&self, geometry: &Geometry) -> u8 {
        if self.cgram != 0 {
            return self.cgram;
        }
        ddram_target(geometry, geometry.index(self.column, self.row))
    }
}

/// The command that points the address counter at a cell of the display RAM.
pub fn ddram_target(geometry: &Geometry, index: u8) -> u8 {
    Instruction::SetDdramAddress(geometry.address(index)).byte()
}

impl Protocol {
    pub fn set_wrap(&mut self, wrap: bool) {
        let settings = &mut self.confirmed;
        // Text that has run off the glass comes back in the next row.
        if wrap && !settings.wrap && settings.column >= self.config.geometry.columns {
            settings.row_full = true;
        }
        settings.wrap = wrap;
    }

    /// The `(column, row)` at which the next character will go.
    pub fn cursor(&self) -> (u8, u8) {
        let mut settings = self.confirmed;
        settings.wrap_if_due(&self.config.geometry);
        (settings.column, settings.row)
    }
}
