//! Pictures for the controller's programmable characters.

use super::art::parse_art;
use crate::error::SetupError;

/// The glyph RAM has room for this many.
pub(crate) const MOST_SLOTS: u8 = 8;

/// The slot that a character names, if any. `'\x08'` is slot 0 again, for C strings, which end at a 0.
pub(crate) const fn slot_named_by(character: char) -> Option<u8> {
    match character {
        '\0'..='\x08' => Some(character as u8 % MOST_SLOTS),
        _ => None,
    }
}

/// A picture of 5x8 dots.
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

/// A picture of 5x11 dots, for a profile with the tall font. The last row is the cursor's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TallGlyph([u8; 11]);

macro_rules! glyph_methods {
    ($glyph:ident, $rows:literal) => {
        impl $glyph {
            /// From its rows, top first. Bit 4 is the leftmost dot; higher bits are masked off.
            pub const fn new(mut rows: [u8; $rows]) -> Self {
                let mut row = 0;
                while row < $rows {
                    rows[row] &= 0x1F;
                    row += 1;
                }
                Self(rows)
            }

            /// From rows of five `#` (dark) and `.` (clear), with white space between the rows.
            /// Rows that are left out at the bottom are clear.
            ///
            /// It also takes rows as they are pasted from a sketch or a generator, such as
            /// `B00100, B01110,` or `byte up[8] = {0x04, 0x0E};`, in binary, hex or decimal.
            ///
            /// # Panics
            ///
            /// On any other text. In a `const` that fails the build; for art that comes at run
            /// time, use [`try_from_art`](Self::try_from_art).
            #[track_caller]
            pub const fn from_art(art: &str) -> Self {
                match Self::try_from_art(art) {
                    Ok(glyph) => glyph,
                    Err(error) => error.refuse(),
                }
            }

            /// Like [`from_art`](Self::from_art), without the panic.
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

            /// The rows, top first.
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
}
