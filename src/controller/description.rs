//! The public description of a controller chip.

use super::chip::Chip;
use super::setup::checked_commands;
use super::timing::Timing;
use super::{aip31068, hd44780, ks0073, st703x, us2066, ws0010};
use crate::text::rom::Rom;

/// A controller chip, for [`Profile::with_controller`](crate::Profile::with_controller).
///
/// If your module is not among the [profiles](crate::profile), start from the most similar chip,
/// and set what differs:
///
/// ```
/// use hd44780_lcd::{profile, Controller, Profile};
///
/// // A VFD at half brightness. The low bits of the function set select its brightness.
/// const DIMMED_VFD: Profile<20, 2> =
///     profile::LCD2002.with_controller(Controller::HD44780.with_function_bits(0b10));
/// // A 40x1 that is wired as 20x2.
/// const LONG_ROW: Profile<40, 1> =
///     Profile::new().with_controller(Controller::HD44780.with_row_addresses(&[0x00, 0x40]));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Controller {
    pub(super) chip: &'static Chip,
    pub(super) rom: Rom,
    pub(super) timing: Timing,
    pub(super) setup: &'static [u8],
    pub(super) function_bits: u8,
    pub(super) row_addresses: &'static [u8],
}

// The derive would show the private types of the fields in the documentation, as bounds.
#[cfg(feature = "defmt")]
impl defmt::Format for Controller {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { chip, rom, timing, setup, function_bits, row_addresses } = self;
        defmt::write!(f, "Controller {{ chip: {}, rom: {}, timing: {}, ", chip, rom, timing);
        defmt::write!(f, "setup: {}, function_bits: {}, ", setup, function_bits);
        defmt::write!(f, "row_addresses: {} }}", row_addresses);
    }
}

impl Controller {
    /// The HD44780 and compatible chips, such as the ST7066U, KS0066U and SPLC780D. This is the
    /// default.
    pub const HD44780: Self = Self::of(&hd44780::CHIP, Rom::A00, Timing::UNIVERSAL);
    /// The KS0073, on a parallel bus or a backpack.
    pub const KS0073: Self = Self::of(&ks0073::CHIP, Rom::US2066A, Timing::UNIVERSAL);
    /// The WS0010 and RS0010 of OLED modules, on a parallel bus or a backpack. `with_rom` selects
    /// one of the chip's font tables. [`Rom::WS0010_WE1`] and [`Rom::ST0B`] need the 8-bit bus.
    pub const WS0010: Self = Self::of(&ws0010::CHIP, Rom::A00, ws0010::TIMING);
    /// The ST7032, with its voltage booster off, for a 5 V supply. At 3.3 V the display stays blank
    /// without the booster, so use a [profile](crate::profile) whose name ends in `_3V3`.
    ///
    /// **At 5 V, use the chip's built-in I2C or SPI, or the 8-bit bus.** On a 4-bit bus, which
    /// includes every backpack, ordinary writes after a brown-out can start the booster, and at 5 V
    /// that can destroy the chip. See [Modules](crate::manual::modules#an-st7032-or-st7036-at-5-v).
    pub const ST7032: Self = Self::st703x(&st703x::AQM_5V);
    /// The ST7036, with its voltage booster off, for a 5 V supply. **At 5 V, do not use a 4-bit
    /// bus**: see [`ST7032`](Self::ST7032).
    pub const ST7036: Self = Self::st703x(&st703x::ANY_ST7036_5V);
    /// The AIP31068, on I2C.
    pub const AIP31068: Self = Self::of(&aip31068::CHIP, Rom::A00, aip31068::TIMING);
    /// The US2066 and SSD1311 of OLED modules, on I2C. The internal regulator is on, as a 5 V
    /// supply requires. `with_rom` selects [`Rom::US2066A`] or [`Rom::US2066C`].
    pub const US2066: Self = Self::us2066(&us2066::CHIP_5V);

    const fn of(chip: &'static Chip, rom: Rom, timing: Timing) -> Self {
        Self {
            chip,
            rom,
            timing,
            setup: &[],
            function_bits: chip.function_bits,
            row_addresses: &[],
        }
    }

    pub(super) const fn st703x(chip: &'static Chip) -> Self {
        Self::of(chip, Rom::ST7032, st703x::TIMING)
    }

    pub(super) const fn us2066(chip: &'static Chip) -> Self {
        Self::of(chip, Rom::US2066A, us2066::TIMING)
    }

    /// Sets the controller's set-up commands. To add them to a ready-made profile, use
    /// [`Profile::with_setup`](crate::Profile::with_setup), which also explains them.
    ///
    /// # Panics
    ///
    /// Panics if there are more than 200 commands. In a `const`, that is a compile error.
    #[must_use]
    pub const fn with_setup(mut self, commands: &'static [u8]) -> Self {
        self.setup = checked_commands(commands);
        self
    }

    /// Sets the two lowest bits of every function set. The other bits of `bits` are ignored.
    #[must_use]
    pub const fn with_function_bits(mut self, bits: u8) -> Self {
        self.function_bits = bits & 0x03;
        self
    }

    /// Sets the display RAM address at which each row starts. On a display of one row,
    /// `[0x00, 0x40]` puts the left half of the row on the controller's first line, and the right
    /// half on its second line.
    ///
    /// If the addresses do not match the display's rows, or a row would extend past the end of the
    /// controller's line, the driver's calls fail with
    /// [`Error::UnsupportedSize`](crate::Error::UnsupportedSize).
    #[must_use]
    pub const fn with_row_addresses(mut self, addresses: &'static [u8]) -> Self {
        self.row_addresses = addresses;
        self
    }
}
