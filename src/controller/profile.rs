//! Ready-made descriptions of displays.
//!
//! The `LCD` constants are named by their columns and rows. They use [`Rom::A00`] and
//! [`Timing::UNIVERSAL`].
//!
//! The other constants describe particular modules. Each has the controller and the ROM from the
//! module's datasheet, and a timing that suits the slowest oscillator. If the wrong supply voltage
//! can damage a module, the profile's name ends in the voltage that the profile is for.

use super::config::Config;
use super::description::Controller;
pub use super::modules::*;
use super::timing::Timing;
use crate::error::SetupError;
use crate::text::rom::Rom;

/// A display of `COLS` by `ROWS` characters, with its ROM, timing and font height.
///
/// ```
/// use hd44780_lcd::{profile, Profile, Rom};
///
/// const EUROPEAN: Profile<20, 4> = profile::LCD2004.with_rom(Rom::A02);
/// const UNUSUAL: Profile<12, 2> = Profile::new();
/// ```
///
/// A size that no controller can drive does not compile:
///
/// ```compile_fail
/// let too_wide = hd44780_lcd::Profile::<41, 2>::new();
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Profile<const COLS: usize, const ROWS: usize>(Config);

impl<const COLS: usize, const ROWS: usize> Profile<COLS, ROWS> {
    /// Describes a display of this size, with the defaults and limits of [`Config::new`]. Three
    /// rows of up to 16 columns are also allowed, for [`Controller::ST7036`].
    pub const fn new() -> Self {
        const {
            match Config::new(COLS as u8, ROWS as u8) {
                Ok(config) if COLS <= 255 && ROWS <= 255 => Self(config),
                // Only an ST7036 drives three rows. The user selects it later, with
                // `with_controller`.
                _ if ROWS == 3 && matches!(COLS, 1..=16) => Self(Config::of_size(COLS as u8, 3)),
                _ => SetupError::UnsupportedSize.refuse(),
            }
        }
    }

    /// Selects the controller. This replaces the profile's ROM, timing and set-up with the
    /// controller's own, so call it before the other `with_` methods.
    ///
    /// If the controller does not support this display size or the driver's bus, the driver's calls
    /// fail with [`Error::UnsupportedSize`](crate::Error::UnsupportedSize) or
    /// [`Error::UnsupportedBus`](crate::Error::UnsupportedBus), and send nothing.
    #[must_use]
    pub const fn with_controller(self, controller: Controller) -> Self {
        Self(self.0.with_controller(controller))
    }

    /// Tells the driver which character ROM the controller has. With a `const` profile, only the
    /// table of that ROM is linked.
    #[must_use]
    pub const fn with_rom(self, rom: Rom) -> Self {
        Self(self.0.with_rom(rom))
    }

    /// Adds your own commands to the end of the controller's start-up. All other settings are kept.
    ///
    /// `init`, `resume` and every repair send the commands. The commands must leave the controller
    /// in its ordinary instruction table, and should not clear the display. Afterwards the driver
    /// sets the entry mode, the display control and the cursor as usual.
    ///
    /// ```
    /// use hd44780_lcd::{profile, Profile};
    ///
    /// // Enter the ST7032's second instruction table, raise the follower's ratio, and leave the table.
    /// const DARKER: Profile<16, 2> = profile::AQM1602_3V3.with_setup(&[0x39, 0x6D, 0x38]);
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if there are more than 200 commands. In a `const`, that is a compile error.
    #[must_use]
    pub const fn with_setup(self, commands: &'static [u8]) -> Self {
        Self(self.0.with_setup(commands))
    }

    /// Sets the execution times.
    #[must_use]
    pub const fn with_timing(self, timing: Timing) -> Self {
        Self(self.0.with_timing(timing))
    }

    /// Returns the same description as a [`Config`], which has no const parameters.
    pub const fn config(self) -> Config {
        self.0
    }
}

impl<const COLS: usize> Profile<COLS, 1> {
    /// Marks a 16x1 as wired in one line, not as 8x2. Other sizes are unchanged.
    #[must_use]
    pub const fn with_linear_row(self) -> Self {
        Self(self.0.with_linear_row())
    }

    /// Selects the 5x10 font. The controller then uses one-line mode, and has four glyph slots.
    #[must_use]
    pub const fn with_tall_font(self) -> Self {
        Self(self.0.with_geometry(self.0.geometry.in_one_line(&self.0.setup.chip.memory, true)))
    }
}

impl<const COLS: usize, const ROWS: usize> Default for Profile<COLS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLS: usize, const ROWS: usize> From<Profile<COLS, ROWS>> for Config {
    fn from(profile: Profile<COLS, ROWS>) -> Self {
        profile.0
    }
}

/// 8x1.
pub const LCD0801: Profile<8, 1> = Profile::new();
/// 8x2.
pub const LCD0802: Profile<8, 2> = Profile::new();
/// 16x1, wired as 8x2. Most 16x1 modules are of this kind.
pub const LCD1601: Profile<16, 1> = Profile::new();
/// 16x1, wired in one line.
pub const LCD1601_LINEAR: Profile<16, 1> = LCD1601.with_linear_row();
/// 16x2.
pub const LCD1602: Profile<16, 2> = Profile::new();
/// 16x4.
pub const LCD1604: Profile<16, 4> = Profile::new();
/// 20x2.
pub const LCD2002: Profile<20, 2> = Profile::new();
/// 20x4.
pub const LCD2004: Profile<20, 4> = Profile::new();
/// 24x2.
pub const LCD2402: Profile<24, 2> = Profile::new();
/// 40x2, on one controller.
pub const LCD4002: Profile<40, 2> = Profile::new();
/// 40x4: two 40x2 controllers on one bus, with the enable lines E1 and E2.
pub const LCD4004: Profile<40, 4> = Profile::new();
/// Another name for [`LCD4004`]. Datasheets often describe a 40x4 as two 40x2 displays.
pub const LCD4002_DUAL: Profile<40, 4> = LCD4004;
