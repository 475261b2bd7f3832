//! What can go wrong in a call, and in describing a display.

use core::fmt;

/// Why a call failed. `E` is the HAL's own error type.
///
/// After [`Bus`](Self::Bus), [`Timeout`](Self::Timeout) or [`NoModule`](Self::NoModule) the next
/// call first brings the controller back in step. The errors for bad input send nothing and
/// change nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin, I2C or SPI call failed.
    Bus(E),
    /// The busy flag did not clear in time. A missing module reads so when the lines float high,
    /// and so does one whose R/W is tied to ground.
    Timeout,
    /// The address that was just set did not read back. A missing module reads so when the lines
    /// float low.
    NoModule,
    /// The display has no such position.
    InvalidPosition {
        /// The column asked for.
        column: u8,
        /// The row asked for.
        row: u8,
    },
    /// There is no such glyph slot. Most controllers have 0 to 7, some 0 to 5, and the tall font
    /// has 0 to 3.
    InvalidSlot(u8),
    /// The controller has no such RAM address, or a read that starts there runs past the end.
    InvalidAddress(u8),
    /// A tall glyph needs a profile with the tall font.
    NotTallFont,
    /// `execute` cannot return what an instruction reads: use the `read_` methods.
    ReadInstruction,
    /// The profile has two controllers, but the bus has one enable line.
    MissingSecondEnable,
    /// The bus cannot read: it has no R/W line, or nothing answered on it at the first start-up.
    WriteOnly,
    /// The I2C clock was given as 0 Hz.
    ZeroClock,
    /// The I2C address does not fit in seven bits.
    InvalidI2cAddress(u8),
    /// The frame has fewer columns or rows than the display.
    FrameTooSmall,
    /// A `Display` implementation failed inside `write!`. The text before it was sent.
    Format,
    /// The profile's controller cannot be driven over this bus, or not with the profile's ROM.
    UnsupportedBus,
    /// The profile's controller cannot drive glass of this size, or with this font or these rows.
    UnsupportedSize,
    /// The controller has no contrast setting.
    NoContrast,
    /// The contrast is above the controller's highest step.
    InvalidContrast {
        /// The contrast asked for.
        contrast: u8,
        /// The highest that the controller has.
        highest: u8,
    },
    /// [`Lite`](crate::Lite) drives one HD44780 or a copy of it, and the profile has another kind
    /// of controller, two of them, or a size that this one cannot drive.
    NeedsFullDriver,
    /// The [`Light`](crate::bus::Light) that was named does not answer. The text is not affected.
    NoLight,
    /// The low bits of this controller's function set choose its instruction table, so they cannot
    /// be set.
    NoFunctionBits,
    /// The driver built an I2C transfer that does not fit its buffer, and sent none of it. Only a
    /// fault in this crate or in the compiler can cause this.
    TransferTooLong,
}

/// The causes of a read that gets no answer.
const NO_ANSWER: &str =
    "check that the module is connected and powered, and that its R/W is wired. \
                         On GPIO with R/W at ground, use `Gpio::new`. On I2C, check the `PinMap`, \
                         which needs `write_only` if R/W is at ground; \
                         most boards at 0x3C and 0x3E are not backpacks and need `NativeI2c`";

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::Timeout => write!(f, "the controller stays busy: {NO_ANSWER}"),
            Self::NoModule => write!(f, "the address does not read back: {NO_ANSWER}"),
            Self::InvalidPosition { column, row } => {
                write!(f, "column {column}, row {row} is off the display")
            }
            Self::InvalidSlot(slot) => write!(f, "there is no glyph slot {slot}"),
            Self::InvalidAddress(address) => {
                write!(f, "the access at {address:#04x} leaves the controller's RAM")
            }
            Self::NotTallFont => f.write_str("a tall glyph needs a profile with the tall font"),
            Self::ReadInstruction => f.write_str("a read instruction needs a read method"),
            Self::MissingSecondEnable => f.write_str("two controllers need two enable lines"),
            Self::WriteOnly => f.write_str("the bus cannot read: R/W or the module is not connected"),
            Self::ZeroClock => f.write_str("the I2C clock is 0 Hz"),
            Self::InvalidI2cAddress(address) => {
                write!(f, "{address:#04x} is not a 7-bit I2C address")
            }
            Self::FrameTooSmall => f.write_str("the frame is smaller than the display"),
            Self::UnsupportedBus => f.write_str("the controller cannot be driven over this bus"),
            Self::UnsupportedSize => f.write_str("the controller cannot drive such a display"),
            Self::NoContrast => f.write_str("the controller has no contrast setting"),
            Self::InvalidContrast { contrast, highest } => {
                write!(f, "the contrast {contrast} is above the highest, {highest}")
            }
            Self::NeedsFullDriver => {
                f.write_str("`Lite` drives only a single HD44780: this profile needs `Hd44780`")
            }
            Self::NoLight => f.write_str(
                "the backlight's chip does not answer: `bus::detect_light` finds the board's `Light`",
            ),
            Self::NoFunctionBits => f.write_str("the controller's function set has no free bits"),
            Self::TransferTooLong => {
                f.write_str("an I2C transfer overflowed: this is a fault of the driver or the compiler")
            }
            Self::Format => f.write_str("a formatting trait returned an error"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Why a size, a timing, a glyph or a pin map was refused.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SetupError {
    /// No controller drives this size: one row takes 1 to 80 columns, two or four rows 1 to 40.
    UnsupportedSize,
    /// The tall font exists only on displays of one row.
    TallFontNeedsOneRow,
    /// The oscillator frequency is below 10 kHz.
    OscillatorTooSlow,
    /// Glyph art has a row that is neither five of `#` and `.` nor a number up to 31.
    BadGlyphRow,
    /// Glyph art has more rows than the glyph.
    TooManyGlyphRows,
    /// On an AVR, a font has a character that a frame cannot hold there.
    CharacterTooRare,
    /// A pin map names a bit above 7.
    NoSuchBit,
    /// A pin map uses one bit for two lines.
    BitUsedTwice,
}

impl SetupError {
    const fn message(self) -> &'static str {
        match self {
            Self::UnsupportedSize => "a display has 1 row of 1-80 columns, or 2 or 4 rows of 1-40",
            Self::TallFontNeedsOneRow => "the tall font needs a display of one row",
            Self::OscillatorTooSlow => "the oscillator frequency must be at least 10 kHz",
            Self::BadGlyphRow => {
                "each row of glyph art must be five of '#' and '.', or a number up to 31"
            }
            Self::TooManyGlyphRows => "the glyph art has too many rows",
            Self::CharacterTooRare => {
                "on an AVR an icon must be an emoji or below U+F900, such as U+E000"
            }
            Self::NoSuchBit => "a pin map takes bits 0 to 7",
            Self::BitUsedTwice => "the pin map uses a bit twice",
        }
    }

    /// How a const constructor refuses its input.
    #[track_caller]
    pub(crate) const fn refuse(self) -> ! {
        panic!("{}", self.message())
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for SetupError {}
