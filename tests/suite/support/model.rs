//! A model of the driver's documented behaviour, in rows and columns. It knows no addresses.
//!
//! The driver updates a cursor and a "row is full" flag with each call. To share none of its
//! mistakes, the model only records what has happened, and works the cursor out from the manual's
//! rules whenever it is needed.

use super::modules::{datasheet_of, LONG_ROW};
use super::runner::Call;
use hd44780_lcd::{
    profile, Config, CursorStyle, Direction, DisplayControl, EntryMode, Glyph, Instruction,
};
use std::collections::HashMap;

/// A column and a row. The column may lie beyond the edge of the display.
type Position = (i32, u8);

/// The last call that affected the cursor.
#[derive(Clone, Copy)]
enum LastStep {
    MovedTo(Position),
    /// A character was written here, while text ran in this direction.
    WroteAt(Position, Direction),
}

pub struct Model {
    config: Config,
    /// The character codes, by controller line and by position on that line.
    cells: HashMap<(u8, i32), u8>,
    pub glyphs: HashMap<u8, Glyph>,
    last_step: LastStep,
    /// The wrap setting during the last step, and each setting after it.
    wrap_settings: Vec<bool>,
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
            last_step: LastStep::MovedTo((0, 0)),
            wrap_settings: vec![true],
            entry: EntryMode::INCREMENT,
            display: DisplayControl::DISPLAY,
            shift: 0,
        }
    }

    /// A start-up resets everything but the wrap setting.
    fn restarted(&self) -> Self {
        Self { wrap_settings: vec![self.is_wrap_on()], ..Self::new(self.config) }
    }

    fn is_wrap_on(&self) -> bool {
        self.wrap_settings.last() == Some(&true)
    }

    fn columns(&self) -> i32 {
        self.config.columns().into()
    }

    fn is_split(&self) -> bool {
        [profile::LCD1601.config(), LONG_ROW.config()].contains(&self.config)
    }

    fn ring(&self) -> i32 {
        let line_length = datasheet_of(self.config).line_length.into();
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
            _ if datasheet_of(self.config).rows_have_own_lines => (row, column),
            2 | 3 if self.columns() <= 20 => (row - 2, column + self.columns()),
            _ => (row, column),
        };
        (line, (along + shift).rem_euclid(self.ring()))
    }

    fn record(&mut self, step: LastStep) {
        (self.last_step, self.wrap_settings) = (step, vec![self.is_wrap_on()]);
    }

    fn go(&mut self, column: i32, row: u8) {
        self.record(LastStep::MovedTo((column, row % self.config.rows())));
    }

    /// A full row wraps only when more text follows, so `\r` and `\n` still start from that row.
    fn row(&self) -> u8 {
        let (LastStep::MovedTo((_, row)) | LastStep::WroteAt((_, row), _)) = self.last_step;
        row
    }

    fn text_direction(&self) -> Direction {
        if self.entry.contains(EntryMode::INCREMENT) {
            Direction::Right
        } else {
            Direction::Left
        }
    }

    /// The neighbouring cell on the controller's line, which wraps from its end to its start.
    fn beside(&self, (column, row): Position, direction: Direction) -> Position {
        ((column + sign(direction)).rem_euclid(self.row_length()), row)
    }

    /// The visible cells of a row, in the order in which text fills them.
    fn visible_cells(&self, row: u8, direction: Direction) -> Vec<Position> {
        let mut cells: Vec<_> = (0..self.columns()).map(|column| (column, row)).collect();
        cells.sort_by_key(|&(column, _)| column * sign(direction));
        cells
    }

    /// Where the next character goes, or `None` if it is dropped.
    fn free_cell(&self) -> Option<Position> {
        let row = self.row();
        let (on_line, has_filled_row) = match self.last_step {
            LastStep::MovedTo(cell) => (cell, false),
            LastStep::WroteAt(cell, direction) => {
                let last_cell = self.visible_cells(row, direction).pop();
                (self.beside(cell, direction), last_cell == Some(cell))
            }
        };
        // With wrap off, or while the display shifts with the text, text follows the line.
        if !self.is_wrap_on() || self.entry.contains(EntryMode::SHIFT) {
            return Some(on_line);
        }
        // A cursor that was out of sight while wrap was off continues in the next row.
        let is_visible = self.visible_cells(row, Direction::Right).contains(&on_line);
        let has_run_off = !is_visible && self.wrap_settings.contains(&false);
        if !has_filled_row && !has_run_off {
            return Some(on_line);
        }
        // Text that passes the last row is dropped.
        let rows_below = row + 1..self.config.rows();
        rows_below.flat_map(|row| self.visible_cells(row, self.text_direction())).next()
    }

    /// What `cursor()` returns. Once text has filled the last cell, the cursor stays on that cell.
    pub fn next_position(&self) -> Position {
        let last_cell = || self.visible_cells(self.row(), self.text_direction()).pop();
        self.free_cell().or_else(last_cell).unwrap()
    }

    fn put(&mut self, code: u8) {
        let Some((column, row)) = self.free_cell() else { return };
        self.cells.insert(self.place(column, row, 0), code);
        self.record(LastStep::WroteAt((column, row), self.text_direction()));
        if self.entry.contains(EntryMode::SHIFT) {
            self.shift += sign(self.text_direction());
        }
    }

    /// Applies a call, and returns whether it is valid. Text must use only characters that every
    /// ROM has at their ASCII codes.
    pub fn apply(&mut self, call: &Call) -> bool {
        let slots = datasheet_of(self.config).slots;
        match *call {
            Call::Init | Call::PowerDown => {
                *self = self.restarted();
            }
            Call::Clear => {
                self.cells.clear();
                self.apply(&Call::Home);
            }
            Call::Resume => {
                let (cells, glyphs) =
                    (std::mem::take(&mut self.cells), std::mem::take(&mut self.glyphs));
                *self = Self { cells, glyphs, ..self.restarted() };
            }
            // The tests send only standard commands here, which act like their instructions.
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
                let limit = if self.is_wrap_on() { self.columns() } else { self.row_length() };
                if i32::from(column) >= limit || row >= self.config.rows() {
                    return false;
                }
                self.go(column.into(), row);
            }
            Call::Print(ref text) => text.bytes().for_each(|byte| match byte {
                b'\r' => self.go(0, self.row()),
                b'\n' => self.go(0, self.row() + 1),
                _ if byte < slots => self.put(byte * (8 / slots)),
                _ => self.put(byte),
            }),
            Call::PrintRaw(ref codes) => codes.iter().for_each(|&code| self.put(code)),
            Call::SetDisplay(control) => self.display = control,
            Call::SetEntryMode(mode) => self.entry = mode,
            Call::SetWrap(wrap) => self.wrap_settings.push(wrap),
            Call::DefineGlyph(slot, _) if slot >= slots => return false,
            Call::DefineGlyph(slot, glyph) => {
                self.glyphs.insert(slot * (8 / slots), glyph);
            }
            Call::ShiftDisplay(direction) | Call::Execute(Instruction::ShiftDisplay(direction)) => {
                self.shift -= sign(direction)
            }
            Call::ShiftCursor(direction) | Call::Execute(Instruction::ShiftCursor(direction)) => {
                // The manual says that the cursor moves one cell from the position that `cursor()`
                // reports.
                self.record(LastStep::MovedTo(self.beside(self.next_position(), direction)));
            }
            // The other calls that the tests use must not change the text or the cursor.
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
