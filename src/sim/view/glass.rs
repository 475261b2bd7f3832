//! What the glass shows.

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

/// Shown for a glyph that is in no known font.
const SLOT_NAMES: [char; 8] = ['⓪', '①', '②', '③', '④', '⑤', '⑥', '⑦'];

/// One cell of the glass that its controller drives.
pub(in crate::sim) struct Cell {
    pub code: u8,
    rom: Rom,
    /// The picture from CGRAM, for the codes below 0x10.
    programmed: Option<(usize, [u8; 11])>,
    pub cursor: Option<CursorStyle>,
}

impl Cell {
    /// `slots` is the number of codes from 0 that show the glyph RAM.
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
        // A ROM of the user's is all that there is to know of the chip's tables.
        let selected = controller.extension.rom().filter(|_| matches!(rom.id(), RomId::BuiltIn(_)));
        Some(Self { code, rom: selected.unwrap_or(rom), programmed, cursor })
    }
}

fn top(rows: [u8; 11]) -> Glyph {
    Glyph::new(core::array::from_fn(|row| rows[row]))
}

/// What the glass shows. A display that is off is blank.
impl Module {
    /// The rows joined by newlines, without the blanks at their ends and at the end of the glass.
    ///
    /// A ROM code reads as its character. A glyph reads as the character whose dots it has in a
    /// built-in font or in [`with_fonts`](Self::with_fonts), or else as its slot, `⓪` to `⑦`. A
    /// shape that several scripts share reads as the letter of its word's script.
    pub fn text(&self) -> String {
        let rows = self.rows();
        let rows: Vec<_> = rows.iter().map(|row| row.trim_end_matches(' ')).collect();
        rows.join("\n").trim_end_matches('\n').into()
    }

    /// Each row in its full width, read as for [`text`](Self::text).
    pub fn rows(&self) -> Vec<String> {
        let read_row = |row| {
            let mut previous = ' ';
            let read_cell = |column| self.readings(self.cell(column, row), &mut previous);
            (0..self.config.columns()).map(read_cell).collect()
        };
        reading::read(&(0..self.config.rows()).map(read_row).collect::<Vec<_>>())
    }

    /// The character code in a cell. It is `None` off the glass and while the display is off.
    pub fn code_at(&self, column: u8, row: u8) -> Option<u8> {
        self.cell(column, row).map(|cell| cell.code)
    }

    /// The top eight rows of dots in a cell, without the cursor. The ROM's pictures are the
    /// simulator's own drawings, and differ a little from any one maker's.
    pub fn glyph_at(&self, column: u8, row: u8) -> Option<Glyph> {
        self.cell(column, row).map(|cell| top(self.dots_of(&cell)))
    }

    /// The column, row and style of each cursor that shows. Only a 40x4 can show two.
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
            // Here the user's description is all that there is to know of the glass.
            _ if geometry.layout == Layout::DescribedRows => {
                let (start, stride) = (geometry.starts[usize::from(row)], geometry.line_stride);
                (0, start / stride, start % stride + column)
            }
            0 | 1 => (0, row, column),
            _ if has_own_lines => (0, row, column),
            _ if board.chips.len() == 2 => (1, row - 2, column),
            _ => (0, row - 2, columns + column),
        };
        // On Sitronix glass the ROM begins straight after the slots.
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

    /// `previous` is the ROM's character in the cell before, which this then replaces.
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
            // Away from katakana, this voicing mark is meant as a degree sign.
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
