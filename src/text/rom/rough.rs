//! The characters for which a ROM has only a rough match, such as a circle on the baseline for `°`.
//! If a slot is spare, a screen loads the exact glyph instead.

use super::built_in::Name;
use super::{Rom, RomId};
use crate::text::char_table::char_table;

impl Rom {
    /// Whether the ROM has only a rough match for one of the glyphs that every screen has. A00 is
    /// not listed, because its small square is a good enough degree sign.
    pub(crate) fn has_rough_sign(self, character: char) -> bool {
        let RomId::BuiltIn(name) = self.id() else { return false };
        matches!(
            (character, name),
            ('°', Name::ST0T | Name::WS0010_RU | Name::US2066A) | ('|', Name::US2066A)
        )
    }

    /// Whether this is a box corner for which the ROM has no matching lines. Frames do not use such
    /// a corner, so that a border is either all glyphs or all ASCII.
    pub(crate) fn has_lone_corner(self, character: char) -> bool {
        matches!(character, '┌'..='┘') && matches!(self.id(), RomId::BuiltIn(Name::ST0B))
    }

    /// Whether the ROM has only a rough match for a character of the built-in fonts.
    pub(crate) fn has_rough_letter(self, character: char) -> bool {
        let RomId::BuiltIn(name) = self.id() else { return false };
        // These tables are used as sets, so their values are ignored.
        let letters = match name {
            Name::A00 => char_table![Alike(0, "ÄÖÜßΘ■")],
            Name::A02 => char_table![Alike(0, "ЬФΦβθφ")],
            Name::ST0B => char_table![Alike(0, "ßφ⌂●")],
            Name::ST0T | Name::WS0010_RU => return character == 'Ь',
            Name::ST7032 | Name::US2066C => return character == 'φ',
            Name::US2066A => return character == 'β',
            Name::WS0010_WE1 => char_table![Alike(0, "Θ■")],
        };
        letters.find(character).is_some()
    }
}
