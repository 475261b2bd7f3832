//! What the user has asked for: the modes, and the cursor with its wrapping.

use super::Protocol;
use crate::controller::geometry::{ring_step, Geometry};
use crate::controller::instruction::{DisplayControl, EntryMode};

#[derive(Debug, Clone, Copy)]
// Aligned so that a copy is one word, not a call to memcpy.
#[repr(align(4))]
pub struct Cursor {
    /// The next column along the controller's line, which may lie beyond the glass.
    pub column: u8,
    pub row: u8,
    /// The last character took the row's last cell. Text wraps only when more follows.
    pub row_full: bool,
    /// While raw access is in CGRAM, the command that sets its address; otherwise 0.
    pub cgram: u8,
}

impl Cursor {
    pub const fn at(column: u8, row: u8) -> Self {
        Self { column, row, row_full: false, cgram: 0 }
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub cursor: Cursor,
    pub wrap: bool,
    /// How far the display is shifted to the left, on a ring of `CELLS`: both line lengths
    /// divide that.
    pub shift: u8,
    pub display: DisplayControl,
    pub entry: EntryMode,
}

impl Settings {
    pub const INITIAL: Self = Self {
        cursor: Cursor::at(0, 0),
        wrap: true,
        shift: 0,
        display: DisplayControl::DISPLAY,
        entry: EntryMode::INCREMENT,
    };

    pub fn increments(&self) -> bool {
        self.entry.contains(EntryMode::INCREMENT)
    }

    pub fn shows_cursor(&self) -> bool {
        self.display.intersects(DisplayControl::CURSOR.union(DisplayControl::BLINK))
    }

    pub fn next_row(&mut self, column: u8, geometry: &Geometry) {
        self.cursor = Cursor::at(column, ring_step(self.cursor.row, geometry.rows, true));
    }

    pub fn wrap_if_due(&mut self, geometry: &Geometry) {
        if self.cursor.row_full && self.wrap && !self.entry.contains(EntryMode::SHIFT) {
            self.next_row(if self.increments() { 0 } else { geometry.columns - 1 }, geometry);
        }
    }

    /// Moves on by the character that has just been written.
    pub fn advance(&mut self, geometry: &Geometry) {
        let (forwards, cursor) = (self.increments(), &mut self.cursor);
        cursor.row_full = cursor.column == if forwards { geometry.columns - 1 } else { 0 };
        cursor.column = ring_step(cursor.column, geometry.row_length, forwards);
    }
}

impl Protocol {
    pub fn set_wrap(&mut self, wrap: bool) {
        let settings = &mut self.confirmed;
        // Text that has run off the glass comes back in the next row.
        if wrap && !settings.wrap && settings.cursor.column >= self.geometry.columns {
            settings.cursor.row_full = true;
        }
        settings.wrap = wrap;
    }

    /// The `(column, row)` at which the next character will go.
    pub fn cursor(&self) -> (u8, u8) {
        let mut settings = self.confirmed;
        settings.wrap_if_due(&self.geometry);
        (settings.cursor.column, settings.cursor.row)
    }
}
