//! Where the cells of the glass lie in the controller's RAM.
//!
//! An *index* numbers a controller's 80 RAM cells in the order that its address counter visits
//! them, which hides the gap between the addresses 0x27 and 0x40.

use super::instruction::{FunctionSet, Instruction};
use crate::error::SetupError;

/// The cells in one controller's display RAM.
pub const CELLS: u8 = 80;
/// The cells in a line in two-line mode.
const LINE: u8 = 40;
const SECOND_LINE_ADDRESS: u8 = 0x40;
/// The columns in each half of a split row.
const HALF: u8 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Layout {
    OneLine,
    OneTallLine,
    /// A 16x1 that is wired as 8x2.
    Split,
    /// Two rows, or four where rows 2 and 3 continue rows 0 and 1.
    TwoLines,
    /// Two rows on each of two controllers.
    Dual,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))]
pub struct Geometry {
    pub columns: u8,
    pub rows: u8,
    /// The columns of a row, on the glass and beyond it.
    pub row_length: u8,
    pub layout: Layout,
}

impl Geometry {
    pub const fn new(columns: usize, rows: usize) -> Result<Self, SetupError> {
        let (layout, row_length) = match (columns, rows) {
            (16, 1) => (Layout::Split, HALF + LINE),
            (1..=80, 1) => (Layout::OneLine, CELLS),
            (1..=40, 2) | (1..=20, 4) => (Layout::TwoLines, LINE),
            (21..=40, 4) => (Layout::Dual, LINE),
            _ => return Err(SetupError::UnsupportedSize),
        };
        Ok(Self { columns: columns as u8, rows: rows as u8, row_length, layout })
    }

    /// The same single row, wired as one line.
    pub const fn in_one_line(self, tall: bool) -> Self {
        let layout = if tall { Layout::OneTallLine } else { Layout::OneLine };
        Self { row_length: CELLS, layout, ..self }
    }

    pub fn is_dual(&self) -> bool {
        self.layout == Layout::Dual
    }

    pub fn is_tall(&self) -> bool {
        self.layout == Layout::OneTallLine
    }

    pub fn has_two_lines(&self) -> bool {
        !matches!(self.layout, Layout::OneLine | Layout::OneTallLine)
    }

    pub fn function_set(&self) -> FunctionSet {
        match self.layout {
            Layout::OneLine => FunctionSet::empty(),
            Layout::OneTallLine => FunctionSet::TALL_FONT,
            _ => FunctionSet::TWO_LINES,
        }
    }

    pub fn glyph_slots(&self) -> u8 {
        8 >> u8::from(self.is_tall())
    }

    /// The character code that shows a glyph slot.
    pub fn glyph_code(&self, slot: u8) -> u8 {
        slot << u8::from(self.is_tall())
    }

    pub fn glyph_rows(&self) -> u8 {
        if self.is_tall() {
            11
        } else {
            8
        }
    }

    /// The CGRAM address of a slot's top row.
    pub fn glyph_address(&self, slot: u8) -> u8 {
        self.glyph_code(slot) << 3
    }

    pub fn shows(&self, column: u8, row: u8) -> bool {
        column < self.columns && row < self.rows
    }

    /// The controller, 0 or 1, that shows a row.
    pub fn controller(&self, row: u8) -> u8 {
        u8::from(self.is_dual()) & (row >> 1)
    }

    pub fn index(&self, column: u8, row: u8) -> u8 {
        match self.layout {
            Layout::OneLine | Layout::OneTallLine => column,
            Layout::Split if column < HALF => column,
            Layout::Split if column < HALF + LINE => column + (LINE - HALF),
            // The hidden rest of the first line, which only a raw address reaches.
            Layout::Split => column - LINE,
            Layout::TwoLines | Layout::Dual => {
                let continues = row >= 2 && !self.is_dual();
                let along = if continues { column + self.columns } else { column };
                let along = if along < LINE { along } else { along - LINE };
                along + LINE * (row & 1)
            }
        }
    }

    /// The `(column, row)` of a RAM cell, which may lie beyond the glass: the inverse of `index`.
    pub fn position(&self, controller: u8, index: u8) -> (u8, u8) {
        let (along, line) = if index < LINE { (index, 0) } else { (index - LINE, 1) };
        match self.layout {
            Layout::OneLine | Layout::OneTallLine => (index, 0),
            Layout::Split if index < HALF => (index, 0),
            Layout::Split if line == 0 => (index + LINE, 0),
            Layout::Split => (along + HALF, 0),
            Layout::TwoLines
                if self.rows == 4 && along.wrapping_sub(self.columns) < self.columns =>
            {
                (along - self.columns, line + 2)
            }
            Layout::TwoLines | Layout::Dual => (along, line + 2 * controller),
        }
    }

    /// The command that points the address counter at a position.
    pub fn target(&self, column: u8, row: u8) -> u8 {
        self.target_of(self.index(column, row))
    }

    pub fn target_of(&self, index: u8) -> u8 {
        Instruction::SetDdramAddress(self.address(index)).byte()
    }

    fn address(&self, index: u8) -> u8 {
        if self.has_two_lines() && index >= LINE {
            index + (SECOND_LINE_ADDRESS - LINE)
        } else {
            index
        }
    }

    /// The inverse of `address`, if the controller has that address.
    pub fn index_of(&self, address: u8) -> Option<u8> {
        (0..CELLS).find(|&index| self.address(index) == address)
    }
}

/// The neighbour of `place` on a ring of `length` places.
#[inline(never)] // It has many callers.
pub fn ring_step(place: u8, length: u8, forwards: bool) -> u8 {
    if !forwards {
        (if place == 0 { length } else { place }) - 1
    } else if place + 1 >= length {
        0
    } else {
        place + 1
    }
}
