//! The features that each controller adds to those of the HD44780.

use super::sitronix::Sitronix;
use super::traits::Traits;
use super::us2066::Us2066;
use crate::controller::chip::Part;
use crate::text::rom::Rom;

/// The lines of the display RAM in the current mode.
#[derive(Debug, Clone, Copy)]
pub struct Lines {
    pub count: u8,
    pub length: u8,
    /// The distance between the start addresses of two lines.
    pub stride: u8,
}

#[derive(Debug, Clone)]
pub enum Extension {
    None,
    Ks0073 { is_extended: bool, has_four_lines: bool, shifts_by_cells: bool, rows_shift: bool },
    Ws0010 { shows_text: bool, font_table: u8 },
    Sitronix(Sitronix),
    Us2066(Us2066),
}

impl Extension {
    pub fn reset(traits: &Traits) -> Self {
        match traits.part {
            Part::Hd44780 | Part::Aip31068 => Self::None,
            Part::Ks0073 => Self::Ks0073 {
                is_extended: false,
                has_four_lines: false,
                shifts_by_cells: false,
                rows_shift: false,
            },
            Part::Ws0010 => Self::Ws0010 { shows_text: false, font_table: 0 },
            Part::St7032 => Self::Sitronix(Sitronix::reset(0b01, false)),
            Part::St7036 => Self::Sitronix(Sitronix::reset(0b11, traits.rows == 3)),
            Part::Us2066 => Self::Us2066(Us2066::RESET),
        }
    }

    /// Returns true if the extension consumed the command. Otherwise it is an HD44780 instruction.
    pub fn command(&mut self, byte: u8) -> bool {
        let bit = |number: u8| byte & (1 << number) != 0;
        match (self, byte) {
            (Self::Sitronix(sitronix), _) => return sitronix.command(byte),
            (Self::Us2066(us2066), _) => return us2066.command(byte),
            (Self::Ks0073 { is_extended, shifts_by_cells, .. }, 0x20..=0x3F) => {
                *is_extended = bit(2);
                *shifts_by_cells = if bit(2) { *shifts_by_cells } else { bit(1) };
            }
            (Self::Ks0073 { is_extended: true, has_four_lines, rows_shift, .. }, 0x02..) => {
                if byte >> 4 == 1 {
                    *rows_shift = byte == 0x1F;
                }
                if byte >> 3 == 1 {
                    *has_four_lines = bit(0);
                }
                return true;
            }
            (
                Self::Ks0073 { shifts_by_cells: false, .. }
                | Self::Ks0073 { rows_shift: false, .. },
                0x18..=0x1F,
            ) => return true,
            (Self::Ws0010 { font_table, .. }, 0x20..=0x3F) => *font_table = byte & 0x03,
            (Self::Ws0010 { shows_text, .. }, 0x13 | 0x17 | 0x1B | 0x1F) => {
                *shows_text = byte == 0x17;
                return true;
            }
            _ => {}
        }
        false
    }

    /// Returns true if the extension consumed the data byte, which then reaches no visible RAM.
    pub fn data(&mut self, byte: u8) -> bool {
        match self {
            Self::Sitronix(sitronix) => sitronix.in_icons,
            Self::Us2066(us2066) => us2066.data(byte),
            _ => false,
        }
    }

    pub fn lines(&self, two_lines: bool) -> Lines {
        let (count, length, stride) = match self {
            Self::Sitronix(Sitronix { has_three_lines: true, .. }) => (3, 16, 0x10),
            Self::Ks0073 { has_four_lines: true, .. }
            | Self::Us2066(Us2066 { has_four_lines: true, .. }) => (4, 20, 0x20),
            Self::Ws0010 { .. } if two_lines => (2, 64, 0x40),
            Self::Ws0010 { .. } => (1, 128, 0x80),
            _ if two_lines => (2, 40, 0x40),
            _ => (1, 80, 0x80),
        };
        Lines { count, length, stride }
    }

    /// Whether the controller's power and mode settings let the display show anything.
    pub fn is_lit(&self, traits: &Traits) -> bool {
        match self {
            Self::Ws0010 { shows_text, .. } => *shows_text,
            Self::Sitronix(sitronix) => sitronix.is_lit(traits.supply_mv),
            _ => true,
        }
    }

    pub fn is_overdriven(&self, traits: &Traits) -> bool {
        matches!(self, Self::Sitronix(sitronix) if sitronix.is_overdriven(traits.supply_mv))
    }

    pub fn contrast(&self) -> Option<u8> {
        match self {
            Self::Sitronix(sitronix) => Some(sitronix.contrast),
            Self::Us2066(us2066) => Some(us2066.contrast),
            _ => None,
        }
    }

    /// The ROM that is selected, on a chip that has several.
    pub fn rom(&self) -> Option<Rom> {
        match self {
            Self::Ws0010 { font_table, .. } => Some(
                [Rom::A00, Rom::WS0010_WE1, Rom::WS0010_RU, Rom::ST0B][usize::from(*font_table)],
            ),
            Self::Us2066(us2066) => Some(us2066.rom),
            _ => None,
        }
    }
}
