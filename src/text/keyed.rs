//! Tables that are sorted by character, and the one binary search that serves them all.

use super::font::essential::TOP_AND_BOTTOM;
use super::table::Table;

/// An entry of a table that is sorted by [`key`].
#[derive(Clone, Copy)]
#[repr(C)] // An AVR reads the key alone, from the start of the entry.
pub struct Keyed<T> {
    pub key: u16,
    pub value: T,
}

impl<T> Keyed<T> {
    pub const fn new(character: char, value: T) -> Self {
        Self { key: key(character as u32), value }
    }
}

impl<T: Copy> Table<Keyed<T>> {
    /// The last entry whose key is not above `key`, or else the first.
    pub fn last_up_to(&self, key: u16) -> Option<Keyed<T>> {
        let mut entries = *self;
        while entries.len() > 1 {
            let (lower, upper) = entries.halves();
            entries = if upper.first_key()? <= key { upper } else { lower };
        }
        entries.get(0)
    }

    /// The value that is listed for a character.
    pub fn find(&self, character: char) -> Option<T> {
        let key = key(character.into());
        self.last_up_to(key).filter(|entry| entry.key == key).map(|entry| entry.value)
    }
}

// The tables have a few characters beyond 16 bits: some emoji, and one piece of the big digits.
// Their keys are taken from the surrogates, which are not characters.
const FIRST_EMOJI: u32 = 0x1_F300;
const FIRST_EMOJI_KEY: u16 = 0xD800;
const BIG_DIGIT_PART: u32 = TOP_AND_BOTTOM as u32;
const BIG_DIGIT_PART_KEY: u16 = 0xDFFE;
const UNLISTED_KEY: u16 = 0xDFFF;

/// The key of a code point. It has 16 bits, because an AVR is slow with 32.
pub const fn key(point: u32) -> u16 {
    match point {
        0..=0xFFFF => point as u16,
        FIRST_EMOJI..=0x1_F6FF => (point - FIRST_EMOJI) as u16 + FIRST_EMOJI_KEY,
        BIG_DIGIT_PART => BIG_DIGIT_PART_KEY,
        _ => UNLISTED_KEY,
    }
}

/// The character that has this key.
pub fn character_of(key: u16) -> Option<char> {
    char::from_u32(match key {
        FIRST_EMOJI_KEY..=0xDBFF => u32::from(key - FIRST_EMOJI_KEY) + FIRST_EMOJI,
        BIG_DIGIT_PART_KEY => BIG_DIGIT_PART,
        _ => key.into(),
    })
}
