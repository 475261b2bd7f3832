//! What can stand for a Cyrillic or Greek letter whose glyph has no slot.

use super::AvailableCode;
use crate::text::char_table::CharTable;

const GREEK_PAGE: u32 = 0x300;

pub struct Fallbacks {
    /// The code point from which the values of `bases` count.
    pub page: u32,
    /// The letter without its accent, hook or tail.
    pub bases: CharTable,
    pub other_case: fn(char) -> Option<char>,
    /// Greek letters of much the same shape, which some ROMs have.
    pub greek_look_alikes: CharTable,
    /// ASCII of much the same shape.
    pub look_alikes: CharTable,
    /// One Latin letter for the sound.
    pub transliterations: CharTable,
}

impl Fallbacks {
    /// In this order: the base letter, the other case, a look-alike, the sound.
    pub fn best(&self, mut letter: char, available_code: AvailableCode<'_>) -> Option<u8> {
        // Each base is simpler than its letter, so this ends.
        loop {
            let base = self.bases.find_in_page(letter, self.page);
            let found = base
                .and_then(available_code)
                .or_else(|| available_code((self.other_case)(letter)?))
                .or_else(|| {
                    available_code(self.greek_look_alikes.find_in_page(letter, GREEK_PAGE)?)
                })
                .or_else(|| available_code(self.look_alikes.find(letter)?.into()));
            match (found, base) {
                (None, Some(base)) => letter = base,
                _ => {
                    return found
                        .or_else(|| available_code(self.transliterations.find(letter)?.into()))
                }
            }
        }
    }
}
