//! Which bit of a backpack's port goes to which line of the module.

use crate::error::SetupError;

/// A backpack's backlight line.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BacklightBit {
    /// The backlight cannot be switched.
    None,
    /// The backlight is on when this bit is high.
    ActiveHigh(u8),
    /// The backlight is on when this bit is low.
    ActiveLow(u8),
}

/// The port bit, 0 to 7, of each of the module's lines, for [`PinMap::new`]. Unused bits are held
/// low.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinBits {
    /// RS.
    pub rs: u8,
    /// R/W, or `None` if it is tied to ground.
    pub rw: Option<u8>,
    /// E.
    pub e: u8,
    /// The enable line of a second controller, as on a 40x4.
    pub e2: Option<u8>,
    /// DB4, DB5, DB6 and DB7.
    pub data: [u8; 4],
    /// The backlight.
    pub backlight: BacklightBit,
}

/// A validated description of a backpack's wiring.
///
/// ```
/// use hd44780_lcd::bus::{BacklightBit, PinBits, PinMap};
///
/// const MINE: PinMap = PinMap::new(PinBits {
///     rs: 7,
///     rw: None,
///     e: 6,
///     e2: None,
///     data: [3, 2, 1, 0],
///     backlight: BacklightBit::ActiveHigh(4),
/// });
/// ```
///
/// A map that uses a bit twice does not compile:
///
/// ```compile_fail
/// use hd44780_lcd::bus::{PinBits, PinMap};
///
/// const CLASH: PinMap = PinMap::new(PinBits { rs: 2, ..PinMap::COMMON.bits() });
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap(PinBits);

impl PinMap {
    /// The usual PCF8574 board: YwRobot, DFRobot, SainSmart and most unbranded ones.
    pub const COMMON: Self = Self::board(0, Some(1), 2, [4, 5, 6, 7], BacklightBit::ActiveHigh(3));
    /// "Robot Arduino LCM1602": like [`COMMON`](Self::COMMON), but the backlight is active low.
    pub const LCM1602: Self = Self::board(0, Some(1), 2, [4, 5, 6, 7], BacklightBit::ActiveLow(3));
    /// mjkdz and GY-I2CLCD.
    pub const MJKDZ: Self = Self::board(6, Some(5), 4, [0, 1, 2, 3], BacklightBit::ActiveLow(7));
    /// LCDXIO, with or without its backlight switch.
    pub const LCDXIO: Self = Self::board(4, Some(5), 6, [0, 1, 2, 3], BacklightBit::ActiveLow(7));
    /// Joy-IT, which cannot switch the backlight.
    pub const JOY_IT: Self = Self::board(4, Some(5), 7, [0, 1, 2, 3], BacklightBit::None);
    /// PCF8574 boards for a 40x4: like [`COMMON`](Self::COMMON), with E2 in place of R/W.
    pub const DUAL_ENABLE: Self = Self::new(PinBits { rw: None, e2: Some(1), ..Self::COMMON.0 });
    /// The MCP23008 of Adafruit's backpack 292.
    pub const ADAFRUIT_I2C: Self =
        Self::board(1, None, 2, [3, 4, 5, 6], BacklightBit::ActiveHigh(7));
    /// The 74HC595 of Adafruit's backpack 292.
    pub const ADAFRUIT_SPI: Self =
        Self::board(1, None, 2, [6, 5, 4, 3], BacklightBit::ActiveHigh(7));

    const fn board(rs: u8, rw: Option<u8>, e: u8, data: [u8; 4], backlight: BacklightBit) -> Self {
        Self::new(PinBits { rs, rw, e, e2: None, data, backlight })
    }

    /// Creates a pin map from the bit numbers.
    ///
    /// # Panics
    ///
    /// Panics if a bit is above 7 or is used twice. In a `const`, that is a compile error. If the
    /// bits are known only at run time, use [`try_new`](Self::try_new).
    #[track_caller]
    pub const fn new(bits: PinBits) -> Self {
        match Self::try_new(bits) {
            Ok(map) => map,
            Err(error) => error.refuse(),
        }
    }

    /// Like [`new`](Self::new), but returns an error and does not panic.
    ///
    /// # Errors
    ///
    /// Returns [`SetupError::NoSuchBit`] if a bit is above 7, and [`SetupError::BitUsedTwice`] if
    /// two lines share a bit.
    pub const fn try_new(bits: PinBits) -> Result<Self, SetupError> {
        let PinBits { rs, rw, e, e2, data: [d4, d5, d6, d7], backlight } = bits;
        let light = match backlight {
            BacklightBit::None => None,
            BacklightBit::ActiveHigh(bit) | BacklightBit::ActiveLow(bit) => Some(bit),
        };
        let lines = [Some(rs), rw, Some(e), e2, Some(d4), Some(d5), Some(d6), Some(d7), light];
        let (mut unchecked, mut used) = (lines.as_slice(), 0_u8);
        while let [line, rest @ ..] = unchecked {
            match *line {
                Some(8..) => return Err(SetupError::NoSuchBit),
                Some(bit) if used & (1 << bit) != 0 => return Err(SetupError::BitUsedTwice),
                Some(bit) => used |= 1 << bit,
                None => {}
            }
            unchecked = rest;
        }
        Ok(Self(bits))
    }

    /// Returns the same wiring for a board whose R/W is tied to ground. The driver then never reads
    /// from the module.
    #[must_use]
    pub const fn write_only(mut self) -> Self {
        self.0.rw = None;
        self
    }

    /// Returns the same wiring with the opposite backlight polarity.
    #[must_use]
    pub const fn with_light_inverted(mut self) -> Self {
        self.0.backlight = match self.0.backlight {
            BacklightBit::None => BacklightBit::None,
            BacklightBit::ActiveHigh(bit) => BacklightBit::ActiveLow(bit),
            BacklightBit::ActiveLow(bit) => BacklightBit::ActiveHigh(bit),
        };
        self
    }

    /// Returns the bit numbers.
    pub const fn bits(&self) -> PinBits {
        self.0
    }
}
