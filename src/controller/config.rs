//! The description of a display whose size is known only at run time.

use super::description::Controller;
use super::geometry::{Geometry, Layout};
use super::instruction::FunctionSet;
use super::setup::{checked_commands, Setup};
use super::timing::Timing;
use crate::error::SetupError;
use crate::text::rom::Rom;

/// A display's size, controller, ROM, timing and font height.
///
/// Use it in place of a [`Profile`](crate::Profile) if the size is known only at run time.
///
/// ```
/// use hd44780_lcd::{profile, Config, Rom};
///
/// let config = Config::new(20, 4)?.with_rom(Rom::A02);
/// assert_eq!(config, profile::LCD2004.with_rom(Rom::A02).into());
/// # Ok::<(), hd44780_lcd::SetupError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Config {
    pub(crate) geometry: Geometry,
    pub(crate) rom: Rom,
    pub(crate) timing: Timing,
    pub(crate) setup: Setup,
}

// The derive would show the private types of the fields in the documentation, as bounds.
#[cfg(feature = "defmt")]
impl defmt::Format for Config {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { geometry, rom, timing, setup } = self;
        defmt::write!(
            f,
            "Config {{ geometry: {}, rom: {}, timing: {}, setup: {} }}",
            geometry,
            rom,
            timing,
            setup
        );
    }
}

impl Config {
    /// Describes a display of this size, with [`Rom::A00`] and [`Timing::UNIVERSAL`].
    ///
    /// A 16x1 is assumed to be wired as 8x2, as most are. Four rows of more than 20 columns need
    /// two controllers.
    ///
    /// # Errors
    ///
    /// Returns [`SetupError::UnsupportedSize`] unless the size is one row of 1 to 80 columns, or
    /// two or four rows of 1 to 40 columns.
    pub const fn new(columns: u8, rows: u8) -> Result<Self, SetupError> {
        let config = Self::of_size(columns, rows);
        match config.geometry.layout {
            Layout::Unsupported => Err(SetupError::UnsupportedSize),
            _ => Ok(config),
        }
    }

    /// Describes a display of this size on an HD44780, even if an HD44780 cannot drive it.
    pub(crate) const fn of_size(columns: u8, rows: u8) -> Self {
        Self::of(columns, rows, Controller::HD44780)
    }

    const fn of(columns: u8, rows: u8, controller: Controller) -> Self {
        let Controller { chip, rom, timing, setup, function_bits, row_addresses } = controller;
        let mut geometry = Geometry::new(columns, rows, &chip.memory);
        if !row_addresses.is_empty() {
            geometry = geometry.with_starts(row_addresses, &chip.memory);
        }
        let setup = Setup::new(chip, setup, function_bits);
        Self { geometry, rom, timing, setup }.with_geometry(geometry).with_rom(rom)
    }

    pub(crate) const fn with_geometry(mut self, geometry: Geometry) -> Self {
        self.geometry = geometry;
        self.setup = self.setup.with_lines(geometry.function_set());
        self
    }

    /// Selects the controller, like [`Profile::with_controller`](crate::Profile::with_controller).
    #[must_use]
    pub const fn with_controller(self, controller: Controller) -> Self {
        let config = Self::of(self.geometry.columns, self.geometry.rows, controller);
        let was_in_one_line = !self.geometry.function_set().contains(FunctionSet::TWO_LINES);
        if was_in_one_line && controller.row_addresses.is_empty() {
            return config.with_geometry(
                config.geometry.in_one_line(&config.setup.chip.memory, self.geometry.is_tall),
            );
        }
        config
    }

    /// Tells the driver which character ROM the controller has. If the chip has several ROMs, the
    /// driver also selects this one.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self.setup = self.setup.with_rom(rom);
        self
    }

    /// Sets your own set-up commands, like [`Profile::with_setup`](crate::Profile::with_setup).
    ///
    /// # Panics
    ///
    /// Panics if there are more than 200 commands. In a `const`, that is a compile error.
    #[must_use]
    pub const fn with_setup(mut self, commands: &'static [u8]) -> Self {
        self.setup.commands = checked_commands(commands);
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
        if matches!(self.geometry.layout, Layout::SplitRow) && self.geometry.columns == 16 {
            self = self.with_geometry(self.geometry.in_one_line(&self.setup.chip.memory, false));
        }
        self
    }

    /// Selects the 5x10 font. The controller then uses one-line mode, and has four glyph slots.
    ///
    /// # Errors
    ///
    /// Returns [`SetupError::TallFontNeedsOneRow`] if the display has more than one row.
    pub const fn with_tall_font(self) -> Result<Self, SetupError> {
        if self.geometry.rows != 1 {
            return Err(SetupError::TallFontNeedsOneRow);
        }
        Ok(self.with_geometry(self.geometry.in_one_line(&self.setup.chip.memory, true)))
    }

    /// Returns the number of columns on the display.
    pub const fn columns(&self) -> u8 {
        self.geometry.columns
    }

    /// Returns the number of rows on the display.
    pub const fn rows(&self) -> u8 {
        self.geometry.rows
    }

    /// Returns the character ROM.
    pub const fn rom(&self) -> Rom {
        self.rom
    }

    /// Returns the execution times.
    pub const fn timing(&self) -> Timing {
        self.timing
    }
}
