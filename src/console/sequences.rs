//! The effects of control characters and escape sequences, as ECMA-48 defines them.

use super::grid::Grid;
use crate::text::spelling::Speller;
use core::ops::Range;
use vte::{Params, Perform};

const BACKSPACE: u8 = 0x08;
const VERTICAL_TAB: u8 = 0x0B;
const FORM_FEED: u8 = 0x0C;

impl<const COLS: usize, const ROWS: usize> Perform for Grid<COLS, ROWS> {
    fn print(&mut self, character: char) {
        self.is_in_plain_text = character.is_ascii();
        self.write(character);
    }

    fn execute(&mut self, byte: u8) {
        self.speller = Speller::InText;
        match byte {
            b'\n' | VERTICAL_TAB | FORM_FEED => self.new_line(),
            b'\r' => self.column = 0,
            b'\t' => self.tab(),
            BACKSPACE => self.column = self.column.saturating_sub(1),
            // The parser treats these bytes as 8-bit control codes, but in UTF-8 they are invalid
            // on their own.
            0x80.. => self.write(char::REPLACEMENT_CHARACTER),
            _ => {}
        }
    }

    fn csi_dispatch(&mut self, params: &Params, intermediates: &[u8], is_cut: bool, action: char) {
        if is_cut || !intermediates.is_empty() {
            return;
        }
        // A colour change (`m`) can occur in the middle of a text. After any other sequence, the
        // speller starts a new text.
        if action != 'm' {
            self.speller = Speller::InText;
        }
        let parameter = |index| {
            let number = params.iter().nth(index).and_then(|parts| parts.first());
            number.map_or(0, |&number| usize::from(number))
        };
        // Counts and positions start at 1, and a missing parameter also means 1.
        let count = parameter(0).max(1);
        let (column, row) = (self.column, self.row);
        match action {
            'A' => self.move_to(column, row.saturating_sub(count)),
            'B' => self.move_to(column, row.saturating_add(count)),
            'C' => self.move_to(column.saturating_add(count), row),
            'D' => self.move_to(column.saturating_sub(count), row),
            'E' => self.move_to(0, row.saturating_add(count)),
            'F' => self.move_to(0, row.saturating_sub(count)),
            'G' => self.move_to(count - 1, row),
            'd' => self.move_to(column, count - 1),
            'H' | 'f' => self.move_to(parameter(1).saturating_sub(1), count - 1),
            'J' => self.erase_part_of(0..COLS * ROWS, parameter(0)),
            'K' => self.erase_part_of(self.this_row(), parameter(0)),
            'X' => self.erase(self.index()..self.index() + count.min(COLS - column)),
            'P' => self.delete(count),
            '@' => self.insert(count),
            's' => self.saved = (column, row),
            'u' => (self.column, self.row) = self.saved,
            _ => {}
        }
    }

    fn esc_dispatch(&mut self, intermediates: &[u8], _is_cut: bool, action: u8) {
        match (intermediates, action) {
            ([], b'7') => self.saved = (self.column, self.row),
            ([], b'8') => {
                (self.column, self.row) = self.saved;
                self.speller = Speller::InText;
            }
            ([], b'c') => *self = Self::new(),
            _ => {}
        }
    }
}

impl<const COLS: usize, const ROWS: usize> Grid<COLS, ROWS> {
    fn erase_part_of(&mut self, whole: Range<usize>, part: usize) {
        const FROM_CURSOR: usize = 0;
        const UP_TO_CURSOR: usize = 1;
        const ALL: usize = 2;
        match part {
            FROM_CURSOR => self.erase(self.index()..whole.end),
            UP_TO_CURSOR => self.erase(whole.start..self.this_row().end.min(self.index() + 1)),
            ALL => self.erase(whole),
            _ => {}
        }
    }
}
