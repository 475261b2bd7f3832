//! What the user has asked for: the modes, and the cursor with its wrapping.

use crate::controller::address::{Address, CGRAM_SIZE};
use crate::controller::geometry::{ring_step, Geometry};
use crate::controller::instruction::{Direction, DisplayControl, EntryMode};
use crate::text::spelling::Speller;

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// The column of the next character on the controller's line. It may be a hidden cell.
    pub column: u8,
    pub row: u8,
    /// Whether the last character filled the last cell of the row. Text wraps only when more
    /// follows.
    pub row_is_full: bool,
    /// The address for raw reads and writes, while they go to the glyph RAM.
    pub glyph_address: Option<Address>,
    pub wraps: bool,
    /// How many cells the display is shifted to the left, modulo the length of a line.
    pub shift: u8,
    pub display: DisplayControl,
    pub entry: EntryMode,
    /// The context for spelling the next character in its plain form, such as `10^3` for `10³`. It
    /// is kept between calls, because `write!` may split an exponent over several calls.
    pub speller: Speller,
}

impl Settings {
    pub const INITIAL: Self = Self {
        column: 0,
        row: 0,
        row_is_full: false,
        glyph_address: None,
        wraps: true,
        shift: 0,
        display: DisplayControl::DISPLAY,
        entry: EntryMode::INCREMENT,
        speller: Speller::InText,
    };

    pub fn increments(&self) -> bool {
        self.entry.contains(EntryMode::INCREMENT)
    }

    /// The direction in which the address counter moves after an access.
    pub fn direction(&self) -> Direction {
        if self.increments() {
            Direction::Right
        } else {
            Direction::Left
        }
    }

    pub fn shifts_with_text(&self) -> bool {
        self.entry.contains(EntryMode::SHIFT)
    }

    pub fn shows_cursor(&self) -> bool {
        self.display.intersects(DisplayControl::CURSOR.union(DisplayControl::BLINK))
    }

    pub fn move_to(&mut self, column: u8, row: u8) {
        self.column = column;
        self.row = row;
        self.row_is_full = false;
        self.glyph_address = None;
        self.speller = Speller::InText;
    }

    /// Applies the effect of Clear and Home.
    pub fn go_home(&mut self) {
        self.move_to(0, 0);
        self.shift = 0;
    }

    pub fn start_row(&mut self) {
        self.move_to(0, self.row);
    }

    pub fn start_next_row(&mut self, geometry: &Geometry) {
        self.move_to(0, ring_step(self.row, geometry.rows, Direction::Right));
    }

    fn wrap_is_due(&self) -> bool {
        self.row_is_full && self.wraps && !self.shifts_with_text()
    }

    /// Whether text has filled the last cell of the display. Further text is then dropped.
    pub fn is_at_end(&self, geometry: &Geometry) -> bool {
        self.wrap_is_due() && self.row + 1 == geometry.rows
    }

    /// The `(column, row)` of the next character. After the last cell, this position is outside the
    /// display.
    pub fn next_position(&self, geometry: &Geometry) -> (u8, u8) {
        if self.wrap_is_due() && !self.is_at_end(geometry) {
            (if self.increments() { 0 } else { geometry.columns - 1 }, self.row + 1)
        } else {
            (self.column, self.row)
        }
    }

    /// Where the cursor shows. Once the display is full, the cursor stays on the last cell, because
    /// the next address may belong to another row.
    pub fn cursor_position(&self, geometry: &Geometry) -> (u8, u8) {
        if self.is_at_end(geometry) {
            (if self.increments() { geometry.columns - 1 } else { 0 }, self.row)
        } else {
            self.next_position(geometry)
        }
    }

    /// Moves to the next row if the cursor's row is full, unless raw access is in the glyph RAM.
    pub fn take_wrap(&mut self, geometry: &Geometry) {
        if self.glyph_address.is_none() {
            (self.column, self.row) = self.next_position(geometry);
            self.row_is_full = false;
        }
    }

    /// Advances the cursor past `count` characters that have just been written. For right-to-left
    /// text, `count` must be 1.
    pub fn advance(&mut self, count: u8, geometry: &Geometry) {
        let last_written = self.column + (count - 1);
        let edge = if self.increments() { geometry.columns - 1 } else { 0 };
        self.row_is_full = last_written == edge;
        self.column = ring_step(last_written, geometry.row_length(), self.direction());
    }

    /// Moves to a RAM address of the controller that holds the cursor, if it has that address.
    pub fn move_to_address(&mut self, address: u8, geometry: &Geometry) {
        let enable = geometry.enable_of(self.next_position(geometry).1);
        if let Some((column, row)) = geometry.position(enable, address) {
            self.move_to(column, row);
        }
    }

    /// Moves one step in the order of the RAM, as the address counter does after an access.
    pub fn follow_counter(&mut self, direction: Direction, geometry: &Geometry) {
        match &mut self.glyph_address {
            Some(address) => {
                *address = Address::cgram(ring_step(address.value(), CGRAM_SIZE, direction))
            }
            None => {
                let address = geometry.address(self.column, self.row);
                self.move_to_address(geometry.step(address, direction), geometry);
            }
        }
    }

    /// Moves one cell from where the cursor shows. In the glyph RAM, it moves by one row of dots.
    pub fn shift_cursor(&mut self, direction: Direction, geometry: &Geometry) {
        match self.glyph_address {
            Some(_) => self.follow_counter(direction, geometry),
            None => {
                let (column, row) = self.cursor_position(geometry);
                self.move_to(ring_step(column, geometry.row_length(), direction), row)
            }
        }
    }

    pub fn shift_display(&mut self, direction: Direction, geometry: &Geometry) {
        self.shift = ring_step(self.shift, geometry.line_length, direction.opposite());
    }
}
