//! Maps the cells of the display to addresses in the controller's RAM.
//!
//! A *row* is on the display. A *line* is a ring of cells in the RAM. A line holds one row, two
//! rows or half a row, and usually also some cells that are not visible.

use super::chip::Memory;
use super::instruction::Direction::{self, Left, Right};
use super::instruction::FunctionSet;
use crate::error::Error;

/// The first controller's enable line, as a bit in a set of enable lines.
pub const FIRST: u8 = 1;
/// The second controller's enable line.
pub const SECOND: u8 = 2;
pub const BOTH: u8 = FIRST | SECOND;

const TWO_LINE_STRIDE: u8 = 0x40;
/// In one-line mode, the line spans all addresses.
const ONE_LINE_STRIDE: u8 = 0x80;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Layout {
    /// Each row is contiguous, and starts at the address that the chip's datasheet gives.
    Rows,
    /// Each row is contiguous, and starts at an address that the user has given.
    DescribedRows,
    /// One row whose halves are on two lines, as when a 16x1 is wired as 8x2.
    SplitRow,
    /// The controller cannot drive this display.
    Unsupported,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Geometry {
    pub columns: u8,
    pub rows: u8,
    pub layout: Layout,
    /// The enable lines of all controllers.
    pub enables: u8,
    /// Whether the display has one row in the 5x10 font.
    pub is_tall: bool,
    pub line_length: u8,
    /// The distance between the addresses of two lines: a power of two.
    pub line_stride: u8,
    /// How many columns of a split row are on the first line. It is 0 for any other layout.
    pub left_half: u8,
    /// The address at which each row starts, or each half of a split row.
    pub starts: [u8; 4],
}

impl Geometry {
    /// Returns the usual layout of a display of this size on a chip with this memory.
    pub const fn new(columns: u8, rows: u8, memory: &Memory) -> Self {
        let mut geometry = Self {
            columns,
            rows,
            layout: Layout::Rows,
            enables: FIRST,
            is_tall: false,
            line_length: memory.line_length,
            line_stride: TWO_LINE_STRIDE,
            left_half: 0,
            starts: [0, TWO_LINE_STRIDE, 0, TWO_LINE_STRIDE],
        };
        let fits =
            matches!(rows, 1..=4) && columns > 0 && columns <= memory.widest[rows as usize - 1];
        match (rows, memory.own_lines) {
            _ if !fits => geometry.layout = Layout::Unsupported,
            (1, _) if columns == 16 && memory.splits_16x1 => geometry = geometry.split(),
            (1, _) => geometry = geometry.in_one_line(memory, false),
            (2, _) => {}
            (_, Some((stride, length))) => {
                geometry.line_stride = stride;
                geometry.line_length = length;
                geometry.starts = [0, stride, 2 * stride, 3 * stride];
            }
            (_, None) if columns > 20 => geometry.enables = BOTH,
            (_, None) => geometry.starts = [0, TWO_LINE_STRIDE, columns, TWO_LINE_STRIDE + columns],
        }
        geometry
    }

    /// Changes a display of one row so that the row is wired as one line.
    pub const fn in_one_line(mut self, memory: &Memory, is_tall: bool) -> Self {
        let fits = self.columns > 0
            && self.columns <= memory.widest[0]
            && (memory.has_tall_font || !is_tall);
        self.layout = if fits { Layout::Rows } else { Layout::Unsupported };
        self.is_tall = is_tall;
        self.line_length = 2 * memory.line_length;
        self.line_stride = ONE_LINE_STRIDE;
        self.left_half = 0;
        self
    }

    const fn split(mut self) -> Self {
        self.layout = Layout::SplitRow;
        self.left_half = self.columns / 2;
        self
    }

    /// Sets the address at which each row starts, or each half of a single row.
    pub const fn with_starts(mut self, starts: &[u8], memory: &Memory) -> Self {
        let is_split = self.rows == 1 && starts.len() == 2 && self.columns % 2 == 0;
        let (parts, width) =
            if is_split { (2, self.columns / 2) } else { (self.rows, self.columns) };
        let mut fits = starts.len() == parts as usize && !self.is_dual();
        if is_split {
            let halves = Self::new(width, 2, memory);
            self = Self { columns: self.columns, rows: 1, ..halves }.split();
            fits &= !matches!(halves.layout, Layout::Unsupported)
                && starts[0] == 0
                && starts[1] == TWO_LINE_STRIDE;
        } else if !matches!(self.layout, Layout::Unsupported) {
            if self.rows == 1 {
                self = self.in_one_line(memory, false);
            }
            self.layout = Layout::DescribedRows;
        }
        let mut part = 0;
        while fits && part < starts.len() && part < self.starts.len() {
            let offset = starts[part] & (self.line_stride - 1);
            fits = starts[part] - offset <= self.last_line()
                && offset as u16 + width as u16 <= self.line_length as u16;
            self.starts[part] = starts[part];
            part += 1;
        }
        if !fits {
            self.layout = Layout::Unsupported;
        }
        self
    }

    pub const fn function_set(&self) -> FunctionSet {
        if self.line_stride != ONE_LINE_STRIDE {
            FunctionSet::TWO_LINES
        } else if self.is_tall {
            FunctionSet::TALL_FONT
        } else {
            FunctionSet::empty()
        }
    }

    /// Returns the character code that shows a glyph slot. A tall glyph occupies the RAM of two
    /// ordinary glyphs.
    pub fn glyph_code(&self, slot: u8) -> u8 {
        if self.is_tall {
            2 * slot
        } else {
            slot
        }
    }

    pub fn glyph_rows(&self) -> u8 {
        if self.is_tall {
            11
        } else {
            8
        }
    }

    /// The CGRAM address of a row of dots in a slot.
    pub fn glyph_address(&self, slot: u8, row: u8) -> u8 {
        8 * self.glyph_code(slot) + row
    }

    pub fn shows(&self, column: u8, row: u8) -> bool {
        column < self.columns && row < self.rows
    }

    /// Returns an error if a frame of this size does not cover the display.
    pub fn check_frame<E>(&self, columns: usize, rows: usize) -> Result<(), Error<E>> {
        let covers = columns >= self.columns.into() && rows >= self.rows.into();
        covers.then_some(()).ok_or(Error::FrameTooSmall)
    }

    /// Whether there are two controllers, with two rows each.
    pub const fn is_dual(&self) -> bool {
        self.enables == BOTH
    }

    /// The enable line of the controller that shows a row.
    pub fn enable_of(&self, row: u8) -> u8 {
        if self.is_dual() && row >= 2 {
            SECOND
        } else {
            FIRST
        }
    }

    /// The number of columns in a row, including those that are not visible.
    pub fn row_length(&self) -> u8 {
        self.line_length + self.left_half
    }

    /// The offset of an address from the start of its line.
    pub fn offset(&self, address: u8) -> u8 {
        address & (self.line_stride - 1)
    }

    /// The display RAM address of a position.
    pub fn address(&self, column: u8, row: u8) -> u8 {
        let half = self.left_half;
        let (part, along) = if column < half || half == 0 {
            (row, column)
        } else if column < half + self.line_length {
            (1, column - half)
        } else {
            // These are the hidden cells of the first line. Only a raw address can reach them.
            (0, column - self.line_length)
        };
        let start = self.starts[usize::from(part % 4)];
        let passes_line_end = self.offset(start) + along >= self.line_length;
        if passes_line_end {
            start + along - self.line_length
        } else {
            start + along
        }
    }

    /// Returns how many cells have consecutive addresses, from `column` to the right edge of the
    /// display at most. It is 1 for a column beyond that edge.
    pub fn adjacent_cells(&self, column: u8) -> u8 {
        let edge = if column < self.left_half { self.left_half } else { self.columns };
        if column < edge {
            edge - column
        } else {
            1
        }
    }

    /// Returns the `(column, row)` of an address, or `None` if the controller on `enable` has no
    /// such address. The position may be beyond the edge of the display.
    pub fn position(&self, enable: u8, address: u8) -> Option<(u8, u8)> {
        let offset = self.offset(address);
        let column_in = |part: u8| {
            let start = self.starts[usize::from(part % 4)];
            let along = ring_distance(self.offset(start), offset, self.line_length);
            (start - self.offset(start) == address - offset).then_some(along)
        };
        if offset >= self.line_length {
            return None;
        }
        if self.layout == Layout::SplitRow {
            let half = self.left_half;
            let left = column_in(0).map(|at| if at < half { at } else { at + self.line_length });
            return Some((left.or(column_in(1).map(|along| half + along))?, 0));
        }
        let mut positions = (0..self.rows)
            .filter(|&row| self.enable_of(row) == enable)
            .filter_map(|row| Some((column_in(row)?, row)));
        positions.clone().find(|&(column, _)| column < self.columns).or(positions.next())
    }

    /// Returns the next address in the RAM. Each line continues in the next line, and the last line
    /// continues in the first.
    pub fn step(&self, address: u8, direction: Direction) -> u8 {
        let offset = self.offset(address);
        let line = address - offset;
        let last_line = self.last_line();
        match direction {
            Right if offset + 1 < self.line_length => address + 1,
            Right if line == last_line => 0,
            Right => line + self.line_stride,
            Left if offset > 0 => address - 1,
            Left => line.checked_sub(self.line_stride).unwrap_or(last_line) + self.line_length - 1,
        }
    }

    /// The address of the RAM's last cell.
    pub fn last_address(&self) -> u8 {
        self.last_line() + self.line_length - 1
    }

    const fn last_line(&self) -> u8 {
        if self.rows == 3 {
            2 * self.line_stride
        } else {
            ONE_LINE_STRIDE - self.line_stride
        }
    }
}

/// The neighbour of `place` on a ring of `length` places.
pub fn ring_step(place: u8, length: u8, direction: Direction) -> u8 {
    match direction {
        Right if place + 1 >= length => 0,
        Right => place + 1,
        Left if place == 0 => length - 1,
        Left => place - 1,
    }
}

/// The steps forwards from one place to another on a ring of `length` places.
pub fn ring_distance(from: u8, to: u8, length: u8) -> u8 {
    if to >= from {
        to - from
    } else {
        length - (from - to)
    }
}
