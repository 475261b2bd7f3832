//! Frames: grids of characters that you draw into, and then show on a display. A frame does not
//! depend on any controller or bus.

pub(crate) mod field;
mod region;
mod text_box;
pub(crate) mod window;
pub(crate) mod writer;

pub(crate) use crate::text::Cell;
pub use field::{Align, Field};
pub use region::Region;
pub use text_box::TextBox;
pub use writer::{width, Writer};

use crate::text::rom::Rom;
use crate::text::typeface::changes_a_number;
use crate::text::{unicode, MISSING};
use core::fmt::{self, Write};

/// How a frame's cursor looks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(u8)]
pub enum CursorStyle {
    /// A line under the cell.
    Underline = 0b10,
    /// The whole cell blinks.
    Blink = 0b01,
    /// An underline, and the whole cell blinks.
    UnderlineAndBlink = 0b11,
}

/// A grid of `COLS` by `ROWS` characters, for a [`Screen`](crate::Screen) to show.
///
/// A frame is a plain value that uses three bytes per cell. You can keep one frame for each page,
/// and drawing code needs no HAL types. Drawing clips at the edges and cannot fail. To read a frame
/// back as text, use its `Display` implementation, which writes the full rows joined by newlines.
///
/// On an AVR a cell uses two bytes. It can then hold emoji, raw codes, and the characters up to
/// U+FFFF except the compatibility ideographs. Any other character becomes `?`.
///
/// ```
/// use hd44780_lcd::{Align, Frame};
///
/// let mut frame = Frame::<12, 2>::new();
/// frame.print(0, 0, "Łódź");
/// write!(frame.at(7, 0), "{:>3}°C", 21);
/// frame.field(0, 1, 12, Align::Center).print("< OK >");
/// assert_eq!(frame.to_string(), "Łódź    21°C\n   < OK >   ");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Frame<const COLS: usize, const ROWS: usize> {
    cells: [[Cell; COLS]; ROWS],
    cursor: Option<(u8, u8, CursorStyle)>,
}

impl<const COLS: usize, const ROWS: usize> Frame<COLS, ROWS> {
    /// Creates a blank frame with no cursor.
    pub const fn new() -> Self {
        const { Self { cells: [[Cell::BLANK; COLS]; ROWS], cursor: None } }
    }

    /// Blanks every cell and hides the cursor.
    pub fn clear(&mut self) {
        self.cells.as_flattened_mut().fill(Cell::BLANK);
        self.cursor = None;
    }

    /// Writes text, starting at a cell.
    ///
    /// - `\n` continues in the next row, at the column where the text began. A tab is one space.
    ///   Other control characters and zero-width characters draw nothing.
    /// - `'\0'` to `'\x07'` show the glyph slots 0 to 7, like [`rom::raw`](crate::rom::raw).
    ///   `'\x08'` also shows slot 0.
    /// - A combining accent merges with the letter before it into one composed letter, such as `é`.
    /// - A full-width kana with a voicing mark takes two cells.
    /// - A symbol that stands for several characters is spelled out in several cells: `°C` for `℃`,
    ///   `No` for `№`, and `10^3` for `10³`. The [text guide](crate::manual::text) has the details.
    pub fn print(&mut self, column: u8, row: u8, text: &str) {
        self.at(column, row).print(text);
    }

    /// Writes ROM codes, one per cell, as [`rom::raw`](crate::rom::raw) characters.
    pub fn print_raw(&mut self, column: u8, row: u8, codes: &[u8]) {
        let mut writer = self.at(column, row);
        codes.iter().for_each(|&code| writer.put(crate::rom::raw(code)));
    }

    /// Writes one character, as [`print`](Self::print) would.
    pub fn set(&mut self, column: u8, row: u8, character: char) {
        self.at(column, row).put(character);
    }

    /// Returns the character in a cell, or `None` if the position is outside the frame.
    pub fn get(&self, column: u8, row: u8) -> Option<char> {
        self.cells.get(usize::from(row))?.get(usize::from(column)).map(Cell::get)
    }

    /// Returns a writer that starts at a cell, for `write!(frame.at(0, 1), "{volts:.1} V")`.
    pub fn at(&mut self, column: u8, row: u8) -> Writer<'_> {
        Writer::new(self.cells.as_flattened_mut(), COLS, column, row)
    }

    /// Moves every row up by one and blanks the last row, as for a log. The cursor does not move.
    pub fn scroll_up(&mut self) {
        let mut rows = self.cells.iter_mut();
        let Some(mut upper) = rows.next() else { return };
        for lower in rows {
            upper.iter_mut().zip(&*lower).for_each(|(cell, below)| cell.set(below));
            upper = lower;
        }
        upper.iter_mut().for_each(|cell| cell.set(&Cell::BLANK));
    }

    /// Shows the controller's cursor in a cell. If the cell is outside the display, the cursor is
    /// hidden.
    pub fn set_cursor(&mut self, column: u8, row: u8, style: CursorStyle) {
        self.cursor = Some((column, row, style));
    }

    /// Hides the cursor.
    pub fn hide_cursor(&mut self) {
        self.cursor = None;
    }

    /// Returns the cursor's column, row and style, or `None` if the cursor is hidden.
    pub fn cursor(&self) -> Option<(u8, u8, CursorStyle)> {
        self.cursor
    }

    /// Returns all cells, row by row.
    pub(crate) fn cells_mut(&mut self) -> &mut [Cell] {
        self.cells.as_flattened_mut()
    }

    /// Returns `width` cells of one row, starting at a position and clipped to the frame.
    pub(crate) fn cells_in_row(&mut self, column: u8, row: u8, width: u8) -> &mut [Cell] {
        let end = COLS.min(usize::from(column) + usize::from(width));
        let cells = self.cells.get_mut(usize::from(row));
        cells.and_then(|cells| cells.get_mut(column.into()..end)).unwrap_or_default()
    }

    /// Returns `code`, the ROM code for a cell. But if `code` is a fallback that would be misread
    /// as part of a neighbouring number, this returns the code of `?`.
    pub(crate) fn apart_from_numbers(&self, code: u8, column: u8, row: u8, rom: Rom) -> u8 {
        // Without the feature `unicode`, `Lite` has no fallback that is a digit.
        let cells = self.cells.get(usize::from(row)).filter(|_| unicode::IS_ENABLED);
        match cells.map(|cells| neighbours_of(cells, column.into())) {
            Some(neighbours) if changes_a_number(rom, code, &neighbours) => MISSING,
            _ => code,
        }
    }

    pub(crate) fn rows(&self) -> &[[Cell; COLS]; ROWS] {
        &self.cells
    }
}

/// Returns a function from an offset to the character at that offset from `column`, or a space
/// outside the row. It is used to check that no fallback changes a number.
pub(crate) fn neighbours_of(row: &[Cell], column: usize) -> impl Fn(isize) -> char + '_ {
    move |offset| row.get(column.wrapping_add_signed(offset)).map_or(' ', Cell::get)
}

impl<const COLS: usize, const ROWS: usize> Default for Frame<COLS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLS: usize, const ROWS: usize> fmt::Display for Frame<COLS, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, row) in self.cells.iter().enumerate() {
            if number > 0 {
                f.write_char('\n')?;
            }
            row.iter().try_for_each(|cell| f.write_char(cell.get()))?;
        }
        Ok(())
    }
}

struct Row<'a>(&'a [Cell]);

impl fmt::Debug for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.iter().try_for_each(|cell| write!(f, "{}", cell.get().escape_debug()))?;
        f.write_char('"')
    }
}

impl<const COLS: usize, const ROWS: usize> fmt::Debug for Frame<COLS, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.cells.each_ref().map(|row| Row(row));
        f.debug_struct("Frame").field("rows", &rows).field("cursor", &self.cursor).finish()
    }
}

#[cfg(feature = "defmt")]
impl<const COLS: usize, const ROWS: usize> defmt::Format for Frame<COLS, ROWS> {
    fn format(&self, f: defmt::Formatter<'_>) {
        for row in &self.cells {
            row.iter().for_each(|cell| defmt::write!(f, "{=char}", cell.get()));
            defmt::write!(f, "\n");
        }
    }
}
