//! The characters for which a ROM has only a rough stand-in, such as a circle on the base line for
//! `°`. A true glyph goes before those, if a slot is spare.

use super::built_in::Name;
use super::{Rom, RomId};
use crate::text::char_table::char_table;

impl Rom {
    /// For the glyphs that every screen has. A00's small square is as good as a degree sign.
    pub(crate) fn has_rough_sign(self, character: char) -> bool {
        let RomId::BuiltIn(name) = self.id() else { return false };
        matches!(
            (character, name),
            ('°', Name::ST0T | Name::WS0010_RU | Name::US2066A) | ('|', Name::US2066A)
        )
    }

    /// Whether this is a corner for which the ROM has no lines. Frames do not use it, so that a
    /// border is all glyphs or all ASCII.
    pub(crate) fn has_lone_corner(self, character: char) -> bool {
        matches!(character, '┌'..='┘') && matches!(self.id(), RomId::BuiltIn(Name::ST0B))
    }

    /// For the glyphs of the built-in fonts.
    pub(crate) fn has_rough_letter(self, character: char) -> bool {
        let RomId::BuiltIn(name) = self.id() else { return false };
        // The values in these tables mean nothing.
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
