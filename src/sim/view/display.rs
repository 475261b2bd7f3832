//! What the display shows.

use super::reading::{self, Readings};
use super::{charset, font};
use crate::controller::chip::Part;
use crate::controller::geometry::Layout;
use crate::frame::CursorStyle;
use crate::sim::chip::controller::Controller;
use crate::sim::chip::extension::Lines;
use crate::sim::module::Module;
use crate::text::glyph::Glyph;
use crate::text::rom::{Rom, RomId};
use core::fmt;
use std::string::String;
use std::vec::Vec;

/// The characters that represent a glyph that is in no known font, by slot.
const SLOT_NAMES: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];

/// One visible cell of the display.
pub(in crate::sim) struct Cell {
    pub code: u8,
    rom: Rom,
    /// The picture from CGRAM, for the codes below 0x10.
    programmed: Option<(usize, [u8; 11])>,
    pub cursor: Option<CursorStyle>,
}

impl Cell {
    /// Returns `None` if the cell is not driven. Codes below `slots` show the glyph RAM.
    fn of(controller: &Controller, line: u8, offset: u8, slots: u8, rom: Rom) -> Option<Self> {
        let Lines { count, length, stride } = controller.lines();
        if !controller.display_on || line >= count {
            return None;
        }
        let address =
            line * stride + ((u16::from(offset) + controller.shift) % u16::from(length)) as u8;
        let code = controller.ddram[controller.place(address)?];
        let is_tall = controller.tall_font && !controller.two_lines;
        let (slot, stride, height) =
            if is_tall { (code >> 1 & 3, 16, 11) } else { (code & 7, 8, 8) };
        let start = usize::from(slot) * stride;
        let row = |row| if row < height { controller.cgram[start + row] & 0x1F } else { 0 };
        let programmed = (code < slots).then(|| (slot.into(), core::array::from_fn(row)));
        let cursor = match (controller.underline, controller.blink) {
            _ if controller.in_cgram || controller.counter != address => None,
            (true, true) => Some(CursorStyle::UnderlineAndBlink),
            (true, false) => Some(CursorStyle::Underline),
            (false, true) => Some(CursorStyle::Blink),
            (false, false) => None,
        };
        // A user-defined ROM is the only description of that chip, so ignore any ROM selection.
        let selected = controller.extension.rom().filter(|_| matches!(rom.id(), RomId::BuiltIn(_)));
        Some(Self { code, rom: selected.unwrap_or(rom), programmed, cursor })
    }
}

fn top(rows: [u8; 11]) -> Glyph {
    Glyph::new(core::array::from_fn(|row| rows[row]))
}

/// Reading what the display shows. A display that is switched off is blank.
impl Module {
    /// The text on the display, with the rows joined by newlines. Trailing spaces and trailing
    /// empty rows are removed.
    ///
    /// A ROM code is read as its character. A custom glyph is read as the character with the same
    /// dots in a built-in font or in [`with_fonts`](Self::with_fonts). If there is none, it is read
    /// as its slot number, `⓪` to `⑦`. If several scripts share a shape, as with Latin and Cyrillic
    /// `A`, the rest of the word decides which letter it is.
    pub fn text(&self) -> String {
        let rows = self.rows();
        let rows: Vec<_> = rows.iter().map(|row| row.trim_end_matches(' ')).collect();
        rows.join("\n").trim_end_matches('\n').into()
    }

    /// The text of each row, including trailing spaces. Cells are read as for [`text`](Self::text).
    pub fn rows(&self) -> Vec<String> {
        let read_row = |row| {
            let mut previous = ' ';
            let read_cell = |column| self.readings(self.cell(column, row), &mut previous);
            (0..self.config.columns()).map(read_cell).collect()
        };
        reading::read(&(0..self.config.rows()).map(read_row).collect::<Vec<_>>())
    }

    /// The character code in a cell, or `None` if the position is outside the display or the
    /// display is off.
    pub fn code_at(&self, column: u8, row: u8) -> Option<u8> {
        self.cell(column, row).map(|cell| cell.code)
    }

    /// The top eight rows of dots in a cell, without the cursor. The ROM characters are the
    /// simulator's own drawings, so they differ slightly from those of any real module.
    pub fn glyph_at(&self, column: u8, row: u8) -> Option<Glyph> {
        self.cell(column, row).map(|cell| top(self.dots_of(&cell)))
    }

    /// The column, row and style of each visible cursor. Only a 40x4 can show two.
    pub fn cursors(&self) -> Vec<(u8, u8, CursorStyle)> {
        let cursor = |(column, row)| Some((column, row, self.cell(column, row)?.cursor?));
        self.positions().filter_map(cursor).collect()
    }

    pub(in crate::sim) fn positions(&self) -> impl Iterator<Item = (u8, u8)> {
        let columns = self.config.columns();
        (0..self.config.rows()).flat_map(move |row| (0..columns).map(move |column| (column, row)))
    }

    pub(in crate::sim) fn cell(&self, column: u8, row: u8) -> Option<Cell> {
        let (columns, board) = (self.config.columns(), self.board());
        let (geometry, part) = (self.config.geometry, board.traits.part);
        let has_own_lines = matches!(part, Part::Ks0073 | Part::Us2066 | Part::St7036);
        let (chip, line, offset) = match row {
            _ if column >= columns || row >= self.config.rows() => return None,
            0 if geometry.layout == Layout::SplitRow => {
                (0, column / (columns / 2), column % (columns / 2))
            }
            // The user's row addresses are the only description of this display.
            _ if geometry.layout == Layout::DescribedRows => {
                let (start, stride) = (geometry.starts[usize::from(row)], geometry.line_stride);
                (0, start / stride, start % stride + column)
            }
            0 | 1 => (0, row, column),
            _ if has_own_lines => (0, row, column),
            _ if board.chips.len() == 2 => (1, row - 2, column),
            _ => (0, row - 2, columns + column),
        };
        // On Sitronix controllers the ROM begins directly after the glyph slots.
        let slots = if matches!(part, Part::St7032 | Part::St7036) {
            self.config.setup.chip.glyph_slots
        } else {
            16
        };
        let controller = &board.chips.get(chip)?.receiver.controller;
        Cell::of(controller, line, offset, slots, self.config.rom())
            .filter(|_| controller.extension.is_lit(&board.traits))
    }

    pub(in crate::sim) fn dots_of(&self, cell: &Cell) -> [u8; 11] {
        cell.programmed.map(|(_, rows)| rows).unwrap_or_else(|| {
            let glyph = font::draw(charset::character(cell.rom, cell.code));
            core::array::from_fn(|row| glyph.rows().get(row).copied().unwrap_or(0))
        })
    }

    /// The characters that a cell may show. `previous` holds the ROM character of the cell to the
    /// left, and is updated for the next cell.
    fn readings(&self, cell: Option<Cell>, previous: &mut char) -> Readings {
        let follows_katakana = ('ｦ'..='ﾞ').contains(&core::mem::replace(previous, ' '));
        let Some(cell) = cell else { return Readings::of_rom(' ') };
        if let Some((slot, rows)) = cell.programmed {
            let characters = font::recognise(&top(rows), self.fonts);
            return Readings::of_glyph(if characters.is_empty() {
                [SLOT_NAMES[slot]].into()
            } else {
                characters
            });
        }
        *previous = match charset::character(cell.rom, cell.code) {
            // Unless it follows katakana, this voicing mark is being used as a degree sign.
            'ﾟ' if !follows_katakana => '°',
            character => character,
        };
        Readings::of_rom(*previous)
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut module = f.debug_struct("Module");
        module.field("now", &self.now()).field("rows", &self.rows()).finish_non_exhaustive()
    }
}
