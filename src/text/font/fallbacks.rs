//! Fallbacks for a Cyrillic or Greek letter whose glyph has no slot.

use super::AvailableCode;
use crate::text::char_table::CharTable;

const GREEK_PAGE: u32 = 0x300;

pub struct Fallbacks {
    /// The start of the script's block in Unicode. The values in `bases` are offsets from here.
    pub page: u32,
    /// Maps a letter to its base letter, without the accent, hook or tail.
    pub bases: CharTable,
    pub other_case: fn(char) -> Option<char>,
    /// Maps a letter to a Greek letter of similar shape, which some ROMs have.
    pub greek_look_alikes: CharTable,
    /// Maps a letter to an ASCII character of similar shape.
    pub look_alikes: CharTable,
    /// Maps a letter to one Latin letter with a similar pronunciation.
    pub transliterations: CharTable,
}

impl Fallbacks {
    /// The best available fallback. Tries the base letter, the other case and a look-alike, in that
    /// order, and then the same for the base letter. The transliteration is the last resort.
    pub fn best(&self, mut letter: char, available_code: AvailableCode<'_>) -> Option<u8> {
        // The loop ends, because each base letter is simpler than the letter before.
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
