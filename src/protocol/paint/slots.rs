//! Which glyph is in which slot. Sets of slots are bit masks.

use crate::text::glyph::Glyph;

pub const MOST: usize = 8;

/// Up to eight different glyphs.
#[derive(Debug)]
pub struct GlyphSet([Option<&'static Glyph>; MOST]);

impl GlyphSet {
    pub const EMPTY: Self = Self([None; MOST]);

    /// Glyphs are compared by their dots, so characters of one shape share a place.
    pub fn place(&self, glyph: &Glyph) -> Option<u8> {
        (0..MOST as u8).find(|&place| self.get(place) == Some(glyph))
    }

    pub fn get(&self, place: u8) -> Option<&'static Glyph> {
        self.0.get(usize::from(place)).copied().flatten()
    }

    pub fn set(&mut self, place: u8, glyph: &'static Glyph) {
        if let Some(entry) = self.0.get_mut(usize::from(place)) {
            *entry = Some(glyph);
        }
    }
}

#[derive(Debug)]
#[repr(C)]
pub struct Slots {
    /// The slots whose glyph is in CGRAM.
    pub loaded: u8,
    /// The slots that the frame uses.
    needed: u8,
    /// Slots are reused in rotation, so that recent glyphs stay for an animation to come back to.
    next_victim: u8,
    pub glyphs: GlyphSet,
}

impl Slots {
    pub const EMPTY: Self = Self { loaded: 0, needed: 0, next_victim: 0, glyphs: GlyphSet::EMPTY };

    /// The slots that wait for their upload.
    pub fn pending(&self) -> u8 {
        self.needed & !self.loaded
    }

    /// Gives each of `wanted` one of the first `count` slots, a power of two. A glyph keeps the
    /// slot that it has, and a new one takes a slot that is not `on_glass` if it can.
    pub fn assign(&mut self, wanted: &GlyphSet, count: u8, on_glass: u8) {
        self.needed = 0;
        for keeping in [true, false] {
            for glyph in (0..count).map_while(|place| wanted.get(place)) {
                if let Some(slot) = self.glyphs.place(glyph) {
                    self.needed |= 1 << slot;
                } else if !keeping {
                    let slot = self.victim(count, on_glass);
                    self.glyphs.set(slot, glyph);
                    self.needed |= 1 << slot;
                    self.loaded &= !(1 << slot);
                }
            }
        }
    }

    fn victim(&mut self, count: u8, on_glass: u8) -> u8 {
        let mut slot = 0;
        for tried in 0..2 * count {
            slot = self.next_victim & (count - 1);
            self.next_victim = slot + 1;
            let taken = if tried < count { self.needed | on_glass } else { self.needed };
            if taken & (1 << slot) == 0 {
                break;
            }
        }
        slot
    }
}
