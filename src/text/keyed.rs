//! Tables that are sorted by character, and the binary search that all of them use.

use super::font::essential::TOP_AND_BOTTOM;
use super::table::Table;

/// An entry of a table that is sorted by [`key`].
#[derive(Clone, Copy)]
#[repr(C)] // An AVR reads only the key, from the start of the entry.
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
    /// The last entry whose key is at most `key`. If there is none, returns the first entry.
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

// The tables contain a few characters above U+FFFF: some emoji, and one part of the big digits.
// Their keys come from the range of the surrogates, which no character uses.
const FIRST_EMOJI: u32 = 0x1_F300;
const FIRST_EMOJI_KEY: u16 = 0xD800;
const BIG_DIGIT_PART: u32 = TOP_AND_BOTTOM as u32;
const BIG_DIGIT_PART_KEY: u16 = 0xDFFE;
const UNLISTED_KEY: u16 = 0xDFFF;

/// The sort key of a code point. Keys have 16 bits, because 32-bit arithmetic is slow on an AVR.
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
