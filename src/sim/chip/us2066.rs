//! The extended instruction table of the US2066, and the OLED commands within it.

use crate::text::rom::Rom;

const SET_CONTRAST: u8 = 0x81;
const SELECT_ROM: u8 = 0x72;

#[derive(Debug, Clone)]
pub struct Us2066 {
    is_extended: bool,
    oled_is_open: bool,
    /// A command that is waiting for its argument.
    awaiting: Option<u8>,
    /// The DH' bit. While it is clear, a display shift does not move the text by a cell.
    shifts_by_cells: bool,
    pub has_four_lines: bool,
    pub contrast: u8,
    pub rom: Rom,
}

impl Us2066 {
    pub const RESET: Self = Self {
        is_extended: false,
        oled_is_open: false,
        awaiting: None,
        shifts_by_cells: false,
        has_four_lines: false,
        contrast: 0x7F,
        rom: Rom::US2066A,
    };

    /// Returns true if the extension consumed the command. Otherwise it is an HD44780 instruction.
    pub fn command(&mut self, byte: u8) -> bool {
        let awaiting = self.awaiting.take();
        if self.oled_is_open {
            match (awaiting, byte) {
                (Some(SET_CONTRAST), _) => self.contrast = byte,
                (Some(_), _) => {}
                (None, 0x78) => self.oled_is_open = false,
                (None, SET_CONTRAST | 0x23 | 0xD5 | 0xD9..=0xDC) => self.awaiting = Some(byte),
                (None, _) => {}
            }
            return true;
        }
        match byte {
            0x20..=0x3F => {
                self.is_extended = byte & 0x02 != 0;
                return false;
            }
            0x18..=0x1F if !self.is_extended => return !self.shifts_by_cells,
            _ if !self.is_extended || byte <= 0x01 => return false,
            0x08..=0x0F => self.has_four_lines = byte & 0x01 != 0,
            0x10..=0x1F => self.shifts_by_cells = byte & 0x01 != 0,
            0x71 | SELECT_ROM => self.awaiting = Some(byte),
            0x79 => self.oled_is_open = true,
            _ => {}
        }
        true
    }

    /// Returns true if the data byte was consumed as a command's argument.
    pub fn data(&mut self, byte: u8) -> bool {
        let awaiting = self.awaiting.take();
        if awaiting == Some(SELECT_ROM) {
            // The crate has no table for ROM B. A02 is used instead, since its ASCII is the same.
            self.rom =
                [Rom::US2066A, Rom::A02, Rom::US2066C, Rom::US2066A][usize::from(byte >> 2 & 3)];
        }
        awaiting.is_some()
    }
}
