//! Glyphs: the bitmaps of the controller's custom characters.

use super::art::parse_art;
use crate::error::SetupError;

/// The number of 5x8 glyphs that fit in the glyph RAM (CGRAM).
pub(crate) const MOST_SLOTS: u8 = 8;

/// The glyph slot that a control character refers to, if any. `'\x08'` also means slot 0, as in C
/// programs, where a string cannot contain `'\0'`.
pub(crate) const fn slot_named_by(character: char) -> Option<u8> {
    match character {
        '\0'..='\x08' => Some(character as u8 % MOST_SLOTS),
        _ => None,
    }
}

/// The bitmap of a custom character, 5 dots wide and 8 high.
///
/// ```
/// use hd44780_lcd::Glyph;
///
/// const HEART: Glyph = Glyph::from_art(
///     ".....
///      .#.#.
///      ######
///      ######
///      .###.
///      ..#..",
/// );
/// assert_eq!(HEART, Glyph::new([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Aligned so that two glyphs compare as words, without a call to memcmp.
#[cfg_attr(not(target_arch = "avr"), repr(align(4)))]
pub struct Glyph([u8; 8]);

/// The bitmap of a custom character, 5 dots wide and 11 high, for a profile with the tall font. The
/// cursor appears in the last row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TallGlyph([u8; 11]);

macro_rules! glyph_methods {
    ($glyph:ident, $rows:literal) => {
        impl $glyph {
            /// Creates a glyph from its rows, top row first. Bit 4 is the leftmost dot. Higher bits
            /// are ignored.
            pub const fn new(mut rows: [u8; $rows]) -> Self {
                let mut row = 0;
                while row < $rows {
                    rows[row] &= 0x1F;
                    row += 1;
                }
                Self(rows)
            }

            /// Creates a glyph from ASCII art. Each row has five characters, `#` for a dot that is
            /// on and `.` for one that is off. Separate the rows with white space. Any rows that
            /// you omit at the bottom are blank.
            ///
            /// You can also paste rows from an Arduino sketch or a glyph generator, such as
            /// `B00100, B01110,` or `byte up[8] = {0x04, 0x0E};`. The numbers may be binary, hex or
            /// decimal.
            ///
            /// # Panics
            ///
            /// If a row is in none of these formats, or there are too many rows. In a `const`, the
            /// panic is a compile error. For art that is only known at run time, use
            /// [`try_from_art`](Self::try_from_art).
            #[track_caller]
            pub const fn from_art(art: &str) -> Self {
                match Self::try_from_art(art) {
                    Ok(glyph) => glyph,
                    Err(error) => error.refuse(),
                }
            }

            /// Like [`from_art`](Self::from_art), but returns an error instead of panicking.
            ///
            /// # Errors
            ///
            /// [`SetupError::BadGlyphRow`] or [`SetupError::TooManyGlyphRows`].
            pub const fn try_from_art(art: &str) -> Result<Self, SetupError> {
                match parse_art(art.as_bytes()) {
                    Ok(rows) => Ok(Self(rows)),
                    Err(error) => Err(error),
                }
            }

            /// The rows, top row first.
            pub const fn rows(&self) -> &[u8; $rows] {
                &self.0
            }
        }
    };
}
glyph_methods!(Glyph, 8);
glyph_methods!(TallGlyph, 11);

impl Glyph {
    pub(crate) const BLANK: Self = Self([0; 8]);

    /// Like `==`, but faster on an AVR, where `==` calls memcmp.
    pub(crate) fn is(&self, other: &Self) -> bool {
        u64::from_ne_bytes(self.0) == u64::from_ne_bytes(other.0)
    }
}
