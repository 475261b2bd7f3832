//! All that the driver needs to know about one kind of controller.

use super::script::Operation;
use crate::text::rom::built_in::Name;
use bitflags::bitflags;

bitflags! {
    /// The ways to connect a controller.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    pub struct Wiring: u8 {
        const FOUR_BIT = 1;
        const EIGHT_BIT = 2;
        const PARALLEL = 1 | 2;
        const I2C = 4;
        const SPI = 8;
    }
}

/// A chip's part number.
///
/// The simulator uses it to choose a model. `Lite` and the self-test's speed measurement use it to
/// check for an HD44780. The protocol uses only the other fields of [`Chip`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Part {
    Hd44780,
    Ks0073,
    Ws0010,
    St7032,
    St7036,
    Aip31068,
    Us2066,
}

#[derive(PartialEq, Eq, Hash)]
pub struct Chip {
    pub part: Part,
    pub wirings: Wiring,
    pub memory: Memory,
    pub glyph_slots: u8,
    /// The script that brings the chip from any state to a known state. The driver sends the modes
    /// and the cursor position afterwards.
    pub start_up: &'static [Operation],
    /// The bits to set in every ordinary function set, besides the bus width and the line count.
    pub function_bits: u8,
    /// Whether the low bits of a function set select another instruction table.
    pub has_other_tables: bool,
    /// Whether the chip has a voltage booster, which a wrong command can switch on.
    pub has_booster: bool,
    /// Whether the display has to be off for a function set.
    pub is_off_for_function_set: bool,
    /// Whether the display has to be off before the supply is cut.
    pub is_off_for_power_down: bool,
    pub contrast: Option<&'static Contrast>,
    pub font_tables: &'static [FontTable],
}

/// One of several ROMs in a chip: its name, the bits that select it, and the wirings on which it
/// can be selected. The low two bits go into the function set. A script can send all of the bits.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct FontTable(pub Name, pub u8, pub Wiring);

/// The layout of a chip's display RAM, and the display sizes that the chip can drive.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Memory {
    /// The maximum number of columns on a display of one, two, three and four rows. It is 0 if the
    /// chip does not support that number of rows.
    pub widest: [u8; 4],
    /// The number of cells in a line in two-line mode. One-line mode has twice as many.
    pub line_length: u8,
    /// `(stride, length)` if each of three or four rows has a line of its own. The stride is the
    /// distance between the addresses of two lines. With `None`, rows 2 and 3 continue rows 0 and
    /// 1.
    pub own_lines: Option<(u8, u8)>,
    pub has_tall_font: bool,
    /// Whether a 16x1 display with this chip is usually wired as 8x2.
    pub splits_16x1: bool,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Contrast {
    pub highest: u8,
    pub initial: u8,
    pub operations: &'static [Operation],
}

impl core::fmt::Debug for Chip {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.part.fmt(f)
    }
}

#[cfg(feature = "defmt")]
super::instruction::format_as_bits!(Wiring);

#[cfg(feature = "defmt")]
impl defmt::Format for Chip {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.part.format(f);
    }
}
