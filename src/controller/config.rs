//! A display's description with the size as a value.

use super::geometry::{Geometry, Layout};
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
        Self::of_size(columns as usize, rows as usize)
    }

    pub(crate) const fn of_size(columns: usize, rows: usize) -> Result<Self, SetupError> {
        match Geometry::new(columns, rows) {
            Ok(geometry) => Ok(Self { geometry, rom: Rom::A00, timing: Timing::UNIVERSAL }),
            Err(error) => Err(error),
        }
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
        if matches!(self.geometry.layout, Layout::Split) {
            self.geometry = self.geometry.in_one_line(false);
        }
        self
    }

    /// Selects the 5x10 font, which has four glyph slots and runs in one line.
    ///
    /// # Errors
    ///
    /// [`SetupError::TallFontNeedsOneRow`] on a display of more rows.
    pub const fn with_tall_font(mut self) -> Result<Self, SetupError> {
        if self.geometry.rows != 1 {
            return Err(SetupError::TallFontNeedsOneRow);
        }
        self.geometry = self.geometry.in_one_line(true);
        Ok(self)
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
}
