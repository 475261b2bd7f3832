//! A display's description with the size as a value.

use super::chip::Chip;
use super::geometry::{Geometry, Layout};
use super::hd44780;
use super::instruction::Instruction;
use super::timing::Timing;
use crate::error::SetupError;
use crate::text::rom::Rom;

/// A display's size, ROM, timing and font height: a [`Profile`](crate::Profile) for a size that
/// is known only at run time.
///
/// ```
/// use hd44780_lcd::{profile, Config, Rom};
///
/// let config = Config::new(20, 4)?.with_rom(Rom::A02);
/// assert_eq!(config, profile::LCD2004.with_rom(Rom::A02).into());
/// # Ok::<(), hd44780_lcd::SetupError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Config {
    pub(crate) geometry: Geometry,
    pub(crate) rom: Rom,
    pub(crate) timing: Timing,
    pub(crate) chip: &'static Chip,
    /// Commands of the user's that follow the chip's own start-up.
    pub(crate) setup: &'static [u8],
    /// The function set for four data lines, with the low bits that the chip, its font table and
    /// the user want.
    pub(crate) function_set: u8,
    /// The bits of the chip's font table for `rom`.
    pub(crate) font_bits: u8,
}

impl Config {
    /// A display with [`Rom::A00`] and [`Timing::UNIVERSAL`].
    ///
    /// A 16x1 is taken to be wired as 8x2, as most are. Four rows of more than 20 columns take
    /// two controllers.
    ///
    /// # Errors
    ///
    /// [`SetupError::UnsupportedSize`] unless it is one row of 1 to 80 columns, or two or four
    /// rows of 1 to 40.
    pub const fn new(columns: u8, rows: u8) -> Result<Self, SetupError> {
        let config = Self::of_size(columns, rows);
        match config.geometry.layout {
            Layout::Unsupported => Err(SetupError::UnsupportedSize),
            _ => Ok(config),
        }
    }

    /// Such glass on an HD44780, whether or not that can drive it.
    pub(crate) const fn of_size(columns: u8, rows: u8) -> Self {
        let geometry = Geometry::new(columns, rows, &hd44780::MEMORY);
        Self {
            geometry,
            rom: hd44780::DEFAULTS.rom,
            timing: hd44780::DEFAULTS.timing,
            chip: &hd44780::CHIP,
            setup: &[],
            function_set: 0,
            font_bits: 0,
        }
        .with_geometry(geometry)
    }

    pub(crate) const fn with_geometry(mut self, geometry: Geometry) -> Self {
        const LOW_BITS: u8 = 0x03;
        self.geometry = geometry;
        self.function_set =
            Instruction::FunctionSet(geometry.function_set()).byte() | self.function_set & LOW_BITS;
        self
    }

    /// Names the controller's character ROM.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// Sets the execution times.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// Marks a 16x1 as wired in one line, not as 8x2. Other sizes are unchanged.
    #[must_use]
    pub const fn with_linear_row(mut self) -> Self {
        if matches!(self.geometry.layout, Layout::SplitRow) {
            self = self.with_geometry(self.geometry.in_one_line(&self.chip.memory, false));
        }
        self
    }

    /// Selects the 5x10 font, which has four glyph slots and runs in one line.
    ///
    /// # Errors
    ///
    /// [`SetupError::TallFontNeedsOneRow`] on a display of more rows.
    pub const fn with_tall_font(self) -> Result<Self, SetupError> {
        if self.geometry.rows != 1 {
            return Err(SetupError::TallFontNeedsOneRow);
        }
        Ok(self.with_geometry(self.geometry.in_one_line(&self.chip.memory, true)))
    }

    /// The number of columns on the glass.
    pub const fn columns(&self) -> u8 {
        self.geometry.columns
    }

    /// The number of rows on the glass.
    pub const fn rows(&self) -> u8 {
        self.geometry.rows
    }

    /// The character ROM.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// The execution times.
    pub const fn timing(&self) -> Timing {
        self.timing
    }

    pub(crate) fn glyph_slots(&self) -> u8 {
        if self.geometry.is_tall() {
            4
        } else {
            self.chip.glyph_slots
        }
    }
}
