//! A terminal's cells and its cursor.

use crate::frame::writer::{join, Effect};
use crate::frame::{Cell, Frame};
use crate::text::spelling::Speller;
use core::ops::Range;

const TAB_WIDTH: usize = 8;

pub struct Grid<const COLS: usize, const ROWS: usize> {
    pub frame: Frame<COLS, ROWS>,
    /// The cursor's column. It is `COLS` after a full row, because a row wraps only when more text
    /// follows.
    pub column: usize,
    pub row: usize,
    /// The saved position of the cursor, as a column and a row.
    pub saved: (usize, usize),
    pub speller: Speller,
    /// Whether the last byte was printed as an ASCII character. The parser is then neither in an
    /// escape sequence nor in the middle of a UTF-8 character.
    pub is_in_plain_text: bool,
}

impl<const COLS: usize, const ROWS: usize> Grid<COLS, ROWS> {
    pub const fn new() -> Self {
        Self {
            frame: Frame::new(),
            column: 0,
            row: 0,
            saved: (0, 0),
            speller: Speller::InText,
            is_in_plain_text: false,
        }
    }

    pub fn write(&mut self, character: char) {
        match Effect::of(character, &mut self.speller) {
            Effect::Takes(spelling) => {
                // If a character needs several cells, keep them in one row.
                let spelling = spelling.within(COLS, character);
                if self.column > 0 && self.column + spelling.width() > COLS {
                    self.new_line();
                }
                spelling.for_each(|letter| self.push(letter));
            }
            Effect::Joins if self.column > 0 => {
                let before = self.index() - 1;
                if let Some(cell) = self.frame.cells_mut().get_mut(before) {
                    join(cell, character);
                }
            }
            Effect::Joins => {}
        }
    }

    fn push(&mut self, character: char) {
        if self.column >= COLS {
            self.new_line();
        }
        if let Some(cell) = self.rest_of_row().first_mut() {
            *cell = Cell::new(character);
            self.column += 1;
        }
    }

    pub fn new_line(&mut self) {
        self.column = 0;
        if self.row + 1 < ROWS {
            self.row += 1;
        } else {
            self.frame.scroll_up();
        }
    }

    pub fn tab(&mut self) {
        if self.column < COLS {
            self.move_to((self.column / TAB_WIDTH + 1) * TAB_WIDTH, self.row);
        }
    }

    /// Moves the cursor, but no further than the edges.
    pub fn move_to(&mut self, column: usize, row: usize) {
        self.column = column.min(COLS.saturating_sub(1));
        self.row = row.min(ROWS.saturating_sub(1));
    }

    /// The index of the cursor's cell, counting row by row.
    pub fn index(&self) -> usize {
        self.row * COLS + self.column
    }

    /// The indices of the cells in the cursor's row.
    pub fn this_row(&self) -> Range<usize> {
        self.row * COLS..(self.row + 1) * COLS
    }

    pub fn erase(&mut self, places: Range<usize>) {
        self.frame.cells_mut().get_mut(places).unwrap_or_default().fill(Cell::BLANK);
    }

    /// Deletes `count` cells at the cursor, and moves the rest of the row to the left.
    pub fn delete(&mut self, count: usize) {
        let cells = self.rest_of_row();
        for index in 0..cells.len() {
            cells[index] = cells.get(index.saturating_add(count)).copied().unwrap_or(Cell::BLANK);
        }
    }

    /// Inserts `count` blanks at the cursor, and moves the rest of the row to the right.
    pub fn insert(&mut self, count: usize) {
        let cells = self.rest_of_row();
        for index in (0..cells.len()).rev() {
            let source = index.checked_sub(count).and_then(|source| cells.get(source));
            cells[index] = source.copied().unwrap_or(Cell::BLANK);
        }
    }

    fn rest_of_row(&mut self) -> &mut [Cell] {
        let places = self.index()..self.this_row().end;
        self.frame.cells_mut().get_mut(places).unwrap_or_default()
    }
}
