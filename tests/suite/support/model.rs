//! A plain model of what the driver promises, in rows and columns. It knows no addresses.

use super::modules::{sheet_of, LONG_ROW};
use super::runner::Call;
use hd44780_lcd::{
    profile, Config, CursorStyle, Direction, DisplayControl, EntryMode, Glyph, Instruction,
};
use std::collections::HashMap;

pub struct Model {
    config: Config,
    /// By line, and place on that line's ring.
    cells: HashMap<(u8, i32), u8>,
    pub glyphs: HashMap<u8, Glyph>,
    column: i32,
    row: u8,
    row_full: bool,
    wrap: bool,
    entry: EntryMode,
    display: DisplayControl,
    shift: i32,
}

impl Model {
    pub fn new(config: Config) -> Self {
        Self {
            config,
            cells: HashMap::new(),
            glyphs: HashMap::new(),
            column: 0,
            row: 0,
            row_full: false,
            wrap: true,
            entry: EntryMode::INCREMENT,
            display: DisplayControl::DISPLAY,
            shift: 0,
        }
    }

    fn columns(&self) -> i32 {
        self.config.columns().into()
    }

    fn is_split(&self) -> bool {
        [profile::LCD1601.config(), LONG_ROW.config()].contains(&self.config)
    }

    fn ring(&self) -> i32 {
        let line_length = sheet_of(self.config).line_length.into();
        if self.config.rows() == 1 && !self.is_split() {
            2 * line_length
        } else {
            line_length
        }
    }

    pub fn row_length(&self) -> i32 {
        if self.is_split() {
            self.columns() / 2 + self.ring()
        } else {
            self.ring()
        }
    }

    fn place(&self, column: i32, row: u8, shift: i32) -> (u8, i32) {
        let (line, along) = match row {
            0 if self.is_split() && column >= self.columns() / 2 => {
                (1, column - self.columns() / 2)
            }
            _ if sheet_of(self.config).rows_have_own_lines => (row, column),
            2 | 3 if self.columns() <= 20 => (row - 2, column + self.columns()),
            _ => (row, column),
        };
        (line, (along + shift).rem_euclid(self.ring()))
    }

    fn go(&mut self, column: i32, row: u8) {
        (self.column, self.row, self.row_full) = (column, row % self.config.rows(), false);
    }

    /// The cells of the glass in the order in which text fills them.
    fn reading_order(&self) -> Vec<(i32, u8)> {
        let mut columns: Vec<_> = (0..self.columns()).collect();
        if !self.entry.contains(EntryMode::INCREMENT) {
            columns.reverse();
        }
        (0..self.config.rows()).flat_map(|row| columns.iter().map(move |&at| (at, row))).collect()
    }

    /// Where the next character goes, unless the glass is full.
    fn free_cell(&self) -> Option<(i32, u8)> {
        if !self.row_full || !self.wrap || self.entry.contains(EntryMode::SHIFT) {
            return Some((self.column, self.row));
        }
        self.reading_order().into_iter().find(|&(_, row)| row > self.row)
    }

    pub fn next_position(&self) -> (i32, u8) {
        self.free_cell().or_else(|| self.reading_order().pop()).unwrap()
    }

    fn put(&mut self, code: u8) {
        let Some((column, row)) = self.free_cell() else { return };
        self.cells.insert(self.place(column, row, 0), code);
        let step = if self.entry.contains(EntryMode::INCREMENT) { 1 } else { -1 };
        self.go((column + step).rem_euclid(self.row_length()), row);
        self.row_full = column + step == if step == 1 { self.columns() } else { -1 };
        if self.entry.contains(EntryMode::SHIFT) {
            self.shift += step;
        }
    }

    /// Returns whether the call is valid. Text is limited to what all ROMs have at its ASCII code.
    pub fn apply(&mut self, call: &Call) -> bool {
        let slots = sheet_of(self.config).slots;
        match *call {
            Call::Init | Call::PowerDown => {
                *self = Self { wrap: self.wrap, ..Self::new(self.config) };
            }
            Call::Clear => {
                self.cells.clear();
                self.apply(&Call::Home);
            }
            Call::Resume => {
                let (cells, glyphs) =
                    (std::mem::take(&mut self.cells), std::mem::take(&mut self.glyphs));
                *self = Self { wrap: self.wrap, cells, glyphs, ..Self::new(self.config) };
            }
            // These are tried only with an ordinary command, which does what its instruction does.
            Call::SendCommands(ref bytes) => {
                for &byte in bytes {
                    self.apply(&match Instruction::from_command(byte).unwrap() {
                        Instruction::Clear => Call::Clear,
                        Instruction::Home => Call::Home,
                        Instruction::EntryMode(mode) => Call::SetEntryMode(mode),
                        Instruction::DisplayControl(control) => Call::SetDisplay(control),
                        other => Call::Execute(other),
                    });
                }
            }
            Call::Home => {
                self.go(0, 0);
                self.shift = 0;
            }
            Call::SetCursor(column, row) => {
                let limit = if self.wrap { self.columns() } else { self.row_length() };
                if i32::from(column) >= limit || row >= self.config.rows() {
                    return false;
                }
                self.go(column.into(), row);
            }
            Call::Print(ref text) => text.bytes().for_each(|byte| match byte {
                b'\r' => self.go(0, self.row),
                b'\n' => self.go(0, self.row + 1),
                _ if byte < slots => self.put(byte * (8 / slots)),
                _ => self.put(byte),
            }),
            Call::PrintRaw(ref codes) => codes.iter().for_each(|&code| self.put(code)),
            Call::SetDisplay(control) => self.display = control,
            Call::SetEntryMode(mode) => self.entry = mode,
            Call::SetWrap(wrap) => {
                self.row_full |= wrap && !self.wrap && self.column >= self.columns();
                self.wrap = wrap;
            }
            Call::DefineGlyph(slot, _) if slot >= slots => return false,
            Call::DefineGlyph(slot, glyph) => {
                self.glyphs.insert(slot * (8 / slots), glyph);
            }
            Call::ShiftDisplay(direction) | Call::Execute(Instruction::ShiftDisplay(direction)) => {
                self.shift -= sign(direction)
            }
            Call::ShiftCursor(direction) | Call::Execute(Instruction::ShiftCursor(direction)) => {
                // The manual has the cursor move one cell from where `cursor()` says that it is.
                let (column, row) = self.next_position();
                self.go((column + sign(direction)).rem_euclid(self.row_length()), row);
            }
            // The other raw instructions that are tried must leave text and cursor alone.
            Call::Execute(_) | Call::SetBacklight(_) | Call::SetContrast(_) => {}
        }
        true
    }

    pub fn code_at(&self, column: u8, row: u8) -> Option<u8> {
        let code = self.cells.get(&self.place(column.into(), row, self.shift)).unwrap_or(&b' ');
        self.display.contains(DisplayControl::DISPLAY).then_some(*code)
    }

    pub fn cursor_at(&self, column: u8, row: u8) -> Option<CursorStyle> {
        let (next_column, next_row) = self.next_position();
        if self.place(column.into(), row, self.shift) != self.place(next_column, next_row, 0) {
            return None;
        }
        match self.display.bits() {
            0b101 => Some(CursorStyle::Blink),
            0b110 => Some(CursorStyle::Underline),
            0b111 => Some(CursorStyle::UnderlineAndBlink),
            _ => None,
        }
    }
}

fn sign(direction: Direction) -> i32 {
    if direction == Direction::Right {
        1
    } else {
        -1
    }
}
