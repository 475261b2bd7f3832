//! Glyphs in numbered places. A set of places, or of slots, is a bit mask.

use crate::text::glyph::Glyph;

pub const MOST_SLOTS: u8 = 8;

#[derive(Debug)]
pub struct GlyphSet([Glyph; MOST_SLOTS as usize]);

impl GlyphSet {
    pub const BLANK: Self = Self([Glyph::BLANK; MOST_SLOTS as usize]);

    pub fn get(&self, place: u8) -> &Glyph {
        &self.0[usize::from(place % MOST_SLOTS)]
    }

    pub fn put(&mut self, place: u8, glyph: &Glyph) {
        self.0[usize::from(place % MOST_SLOTS)] = *glyph;
    }

    /// The first of a set of places that has this glyph.
    pub fn find(&self, glyph: &Glyph, places: u8) -> Option<u8> {
        (0..MOST_SLOTS).find(|&place| self.get(place) == glyph && places & (1 << place) != 0)
    }
}

/// The set of the first `count` places.
pub fn set_of_first(count: u8) -> u8 {
    ((1_u16 << count) - 1) as u8
}
