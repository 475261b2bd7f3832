//! The glyphs of the built-in fonts, as they are stored in flash.

use crate::text::glyph::Glyph;
use crate::text::keyed::{character_of, Keyed};
use crate::text::table::Table;

/// A glyph's 40 dots in five bytes. The low five bits of each byte hold one of the top five rows.
/// The 15 dots of the bottom three rows are spread over the high three bits of the five bytes.
#[derive(Clone, Copy)]
pub struct PackedGlyph([u8; 5]);

impl PackedGlyph {
    pub const fn new(glyph: &Glyph) -> Self {
        let [a, b, c, d, e, sixth, seventh, eighth] = *glyph.rows();
        let lower = sixth as u16 | (seventh as u16) << 5 | (eighth as u16) << 10;
        let (mut bytes, mut index) = ([a, b, c, d, e], 0);
        while index < bytes.len() {
            bytes[index] |= ((lower >> (3 * index)) as u8) << 5;
            index += 1;
        }
        Self(bytes)
    }

    fn unpack(self) -> Glyph {
        let [a, b, c, d, e] = self.0;
        let part = |byte: u8, index: u8| u16::from(byte >> 5) << (3 * index);
        let lower = part(a, 0) | part(b, 1) | part(c, 2) | part(d, 3) | part(e, 4);
        // `Glyph::new` masks off the high bits.
        Glyph::new([a, b, c, d, e, lower as u8, (lower >> 5) as u8, (lower >> 10) as u8])
    }
}

/// Glyphs, sorted by character.
pub type GlyphTable = Table<Keyed<PackedGlyph>>;

impl GlyphTable {
    pub fn glyph_of(&self, character: char) -> Option<Glyph> {
        self.find(character).map(PackedGlyph::unpack)
    }

    pub fn entry(&self, index: usize) -> Option<(char, Glyph)> {
        let Keyed { key, value } = self.get(index)?;
        Some((character_of(key)?, value.unpack()))
    }
}

#[cfg(test)]
mod tests {
    use super::{Glyph, PackedGlyph};

    #[test]
    fn each_dot_survives_packing_and_unpacking() {
        for (row, column) in (0..8).flat_map(|row| (0..5).map(move |column| (row, column))) {
            let mut rows = [0; 8];
            rows[row] = 1 << column;
            assert_eq!(PackedGlyph::new(&Glyph::new(rows)).unpack().rows(), &rows);
        }
    }
}
