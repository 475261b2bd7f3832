//! What can stand for a character that has no picture of its own.

use super::accents;
use crate::text::char_table::{self, char_table, Entry};

/// Greek and Cyrillic letters that look like a Latin one.
const SAME_SHAPE: &[Entry] = char_table!(alike [
    (b'A', "ΑА"), (b'B', "ΒВ"), (b'C', "С"), (b'E', "ΕЕ"), (b'H', "ΗН"), (b'I', "ΙІ"),
    (b'J', "Ј"), (b'K', "ΚК"), (b'M', "ΜМ"), (b'N', "Ν"), (b'O', "ΟО"), (b'P', "ΡР"),
    (b'S', "Ѕ"), (b'T', "ΤТ"), (b'X', "ΧХ"), (b'Y', "Υ"), (b'Z', "Ζ"),
    (b'a', "а"), (b'c', "с"), (b'e', "е"), (b'i', "і"), (b'j', "ј"), (b'o', "οо"),
    (b'p', "р"), (b's', "ѕ"), (b'v', "ν"), (b'x', "х"), (b'y', "у"),
    // Ë ë Ï ï ó
    (0xCB, "Ё"), (0xEB, "ё"), (0xCF, "ΪЇ"), (0xEF, "ї"), (0xF3, "ό"),
]);

/// Punctuation and symbols with the nearest ASCII that every ROM has.
const PLAIN: &[Entry] = char_table!(alike [
    (b'\'', "‘’´ʼ′"), (b'"', "“”„«»″"), (b',', "‚"), (b'-', "‐‑‒–—―−~"), (b'.', "…·"),
    (b'*', "•"), (b'<', "←‹"), (b'>', "→›"), (b'^', "↑▔"), (b'v', "↓"), (b'(', "{"), (b')', "}"),
    (b'!', "|¡"), (b'o', "°º"), (b'a', "ª"), (b'E', "€"), (b'2', "²"), (b'3', "³"), (b'u', "µ"),
]);

/// The Latin letter that has a character's shape.
pub fn latin_twin(character: char) -> Option<char> {
    char_table::find(SAME_SHAPE, character).map(char::from)
}

/// A simpler character to show in place of this one. It may have a plain form in turn.
pub fn plain_form(character: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    match character {
        '\u{2000}'..='\u{200A}' | '\u{3000}' | '▎' | '▍' => Some(' '),
        '▁'..='▃' => Some('_'),
        '▄'..='▋' => Some('#'),
        crate::font::essential::TOP_AND_BOTTOM => Some('='),
        '！'..='～' => char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET),
        _ => {
            char_table::find(PLAIN, character).map(char::from).or_else(|| accents::base(character))
        }
    }
}
