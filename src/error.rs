//! The errors from the driver's calls, and from describing a display.

use core::fmt;

/// Why a call failed. `E` is the HAL's own error type.
///
/// After [`Bus`](Self::Bus), [`Timeout`](Self::Timeout) or [`NoModule`](Self::NoModule), the next
/// call first resynchronises the controller: see [Start-up and errors](crate::manual::start_up). A
/// call that fails because of invalid input sends nothing and changes nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin, I2C or SPI call failed.
    Bus(E),
    /// The busy flag did not clear in time. This also happens if the module is missing and the data
    /// lines float high, or if the module's R/W is tied to ground.
    Timeout,
    /// The driver set an address, but read back a different one. This happens if the module is
    /// missing and the data lines float low.
    NoModule,
    /// The position is outside the display.
    InvalidPosition {
        /// The requested column.
        column: u8,
        /// The requested row.
        row: u8,
    },
    /// There is no such glyph slot. Most controllers have slots 0 to 7, and some have 0 to 5. With
    /// the tall font, the slots are 0 to 3.
    InvalidSlot(u8),
    /// The controller has no such RAM address, or a read from that address would go past the end of
    /// the RAM.
    InvalidAddress(u8),
    /// A tall glyph needs a profile with the tall font.
    NotTallFont,
    /// `execute` was given a read instruction, whose result it cannot return. Use the `read_`
    /// methods.
    ReadInstruction,
    /// The profile has two controllers, but the bus has one enable line.
    MissingSecondEnable,
    /// The bus cannot read. Either it has no R/W line, or the module did not answer a read during
    /// the first start-up.
    WriteOnly,
    /// The I2C clock was given as 0 Hz.
    ZeroClock,
    /// The I2C address does not fit in seven bits.
    InvalidI2cAddress(u8),
    /// The frame has fewer columns or rows than the display.
    FrameTooSmall,
    /// A `Display` implementation failed inside `write!`. The text before it was sent.
    Format,
    /// The profile's controller does not support this bus, or cannot select the profile's ROM on
    /// this bus.
    UnsupportedBus,
    /// The profile's controller does not support this display size, font height or set of row
    /// addresses.
    UnsupportedSize,
    /// The controller has no contrast setting.
    NoContrast,
    /// The contrast is above the controller's maximum.
    InvalidContrast {
        /// The requested contrast.
        contrast: u8,
        /// The controller's highest contrast.
        highest: u8,
    },
    /// [`Lite`](crate::Lite) supports only a single HD44780 or compatible controller. The profile
    /// has another kind of controller, two controllers, or a size that one HD44780 cannot drive.
    NeedsFullDriver,
    /// The backlight chip that you selected, a [`Light`](crate::bus::Light), does not answer. The
    /// text is not affected.
    NoLight,
    /// On this controller the low bits of the function set select an instruction table, so you
    /// cannot set them.
    NoFunctionBits,
    /// The driver built an I2C transfer that does not fit its buffer, and sent none of it. Only a
    /// bug in this crate or in the compiler can cause this.
    TransferTooLong,
}

/// Advice for a read that the module does not answer.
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
            Self::NoModule => write!(f, "the controller returned a wrong address: {NO_ANSWER}"),
            Self::InvalidPosition { column, row } => {
                write!(f, "column {column}, row {row} is outside the display")
            }
            Self::InvalidSlot(slot) => write!(f, "there is no glyph slot {slot}"),
            Self::InvalidAddress(address) => {
                write!(f, "the access at {address:#04x} goes outside the controller's RAM")
            }
            Self::NotTallFont => f.write_str("a tall glyph needs a profile with the tall font"),
            Self::ReadInstruction => f.write_str("`execute` cannot read: use a `read_` method"),
            Self::MissingSecondEnable => f.write_str("the profile has two controllers, but the bus has no second enable line"),
            Self::WriteOnly => f.write_str("the bus cannot read: R/W or the module is not connected"),
            Self::ZeroClock => f.write_str("the I2C clock is 0 Hz"),
            Self::InvalidI2cAddress(address) => {
                write!(f, "{address:#04x} is not a 7-bit I2C address")
            }
            Self::FrameTooSmall => f.write_str("the frame is smaller than the display"),
            Self::UnsupportedBus => f.write_str("the profile's controller or ROM does not support this bus"),
            Self::UnsupportedSize => f.write_str("the controller does not support this display size, font height or row layout"),
            Self::NoContrast => f.write_str("the controller has no contrast setting"),
            Self::InvalidContrast { contrast, highest } => {
                write!(f, "the contrast {contrast} is above the maximum of {highest}")
            }
            Self::NeedsFullDriver => {
                f.write_str("`Lite` drives only a single HD44780: this profile needs `Hd44780`")
            }
            Self::NoLight => f.write_str(
                "the backlight chip does not answer: use `bus::detect_light` to find the right `Light`",
            ),
            Self::NoFunctionBits => f.write_str("this controller has no function bits that can be set"),
            Self::TransferTooLong => {
                f.write_str("an I2C transfer overflowed: this is a bug in the driver or the compiler")
            }
            Self::Format => f.write_str("a formatting trait returned an error"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// Why a size, a timing, a glyph or a pin map is invalid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SetupError {
    /// No controller supports this size. One row can have 1 to 80 columns, and two or four rows can
    /// have 1 to 40.
    UnsupportedSize,
    /// The tall font exists only on displays of one row.
    TallFontNeedsOneRow,
    /// The oscillator frequency is below 10 kHz.
    OscillatorTooSlow,
    /// A row of glyph art is invalid. Each row must be five characters, each `#` or `.`, or a
    /// number up to 31.
    BadGlyphRow,
    /// Glyph art has more rows than the glyph.
    TooManyGlyphRows,
    /// A font has a character that a frame cannot store on an AVR.
    CharacterTooRare,
    /// A pin map has a bit number above 7.
    NoSuchBit,
    /// A pin map uses one bit for two lines.
    BitUsedTwice,
}

impl SetupError {
    const fn message(self) -> &'static str {
        match self {
            Self::UnsupportedSize => "a display must have 1 row of 1-80 columns, or 2 or 4 rows of 1-40",
            Self::TallFontNeedsOneRow => "the tall font needs a display of one row",
            Self::OscillatorTooSlow => "the oscillator frequency must be at least 10 kHz",
            Self::BadGlyphRow => {
                "each row of glyph art must be five characters, each '#' or '.', or a number up to 31"
            }
            Self::TooManyGlyphRows => "the glyph art has too many rows",
            Self::CharacterTooRare => {
                "on an AVR an icon must be an emoji or below U+F900, such as U+E000"
            }
            Self::NoSuchBit => "the bit numbers of a pin map must be 0 to 7",
            Self::BitUsedTwice => "the pin map uses a bit twice",
        }
    }

    /// Panics with this error's message. Const constructors call it on invalid input.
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
