//! Look-alikes and plain forms, for characters that have no ROM code and no glyph.

use super::{accents, kana};
use crate::text::char_table::{char_table, CharTable};

/// Greek and Cyrillic letters that look like a Latin one.
const SAME_SHAPE: CharTable = char_table![
    Alike(b'A', "ΑА"),
    Alike(b'B', "ΒВ"),
    Alike(b'C', "С"),
    Alike(b'E', "ΕЕ"),
    Alike(b'H', "ΗН"),
    Alike(b'I', "ΙІ"),
    Alike(b'J', "Ј"),
    Alike(b'K', "ΚК"),
    Alike(b'M', "ΜМ"),
    Alike(b'N', "Ν"),
    Alike(b'O', "ΟО"),
    Alike(b'P', "ΡР"),
    Alike(b'S', "Ѕ"),
    Alike(b'T', "ΤТ"),
    Alike(b'X', "ΧХ"),
    Alike(b'Y', "ΥҮ"),
    Alike(b'Z', "Ζ"),
    Alike(b'a', "а"),
    Alike(b'c', "с"),
    Alike(b'e', "е"),
    Alike(b'h', "һ"),
    Alike(b'i', "і"),
    Alike(b'j', "ј"),
    Alike(b'o', "οо"),
    Alike(b'p', "р"),
    Alike(b's', "ѕ"),
    Alike(b'v', "ν"),
    Alike(b'x', "х"),
    Alike(b'y', "у"),
    // Ë ë Ï ï ó
    Alike(0xCB, "Ё"),
    Alike(0xEB, "ё"),
    Alike(0xCF, "ΪЇ"),
    Alike(0xEF, "ї"),
    Alike(0xF3, "ό"),
];

/// The plain forms of the signs that menus, borders and widgets draw, and of the other glyphs that
/// every screen has.
const SIGNS: CharTable = char_table![
    Alike(b'.', "…"),
    Alike(b'<', "←"),
    Alike(b'>', "→"),
    Alike(b'^', "↑▔"),
    // Not `v`, which next to a value would look like a unit.
    Alike(b'_', "↓"),
    Alike(b'-', "─"),
    Alike(b'|', "│"),
    Alike(b'(', "{"),
    Alike(b')', "}"),
    Alike(b'!', "|"),
    Alike(b'o', "°"),
    Alike(b'E', "€"),
    Alike(b' ', "▎▍"),
];

/// The nearest ASCII character for other punctuation and symbols.
const PLAIN: CharTable = char_table![
    Alike(b'\'', "‘’‚´ʼ′"),
    Alike(b'"', "“”„«»″"),
    Alike(b'-', "‒–—―"),
    Alike(b'.', "·"),
    Alike(b'*', "•●★"),
    Alike(b'<', "‹◀"),
    Alike(b'>', "›▶"),
    Alike(b'^', "▲"),
    Alike(b'v', "▼✓"),
    Alike(b'x', "✗"),
    Alike(b'!', "¡"),
    Alike(b'o', "º○"),
    Alike(b'a', "ª"),
    Alike(b'u', "µμ"),
    Alike(b' ', "\u{3000}"),
    Alike(b'#', "■□"),
    Range(b'!', '！', '～'),
];

/// The Latin letter that has a character's shape.
pub fn latin_twin(character: char) -> Option<char> {
    SAME_SHAPE.find(character).map(char::from)
}

/// Whether a character is one of the lines, corners and junctions that borders are made of.
pub fn is_border(character: char) -> bool {
    matches!(character, '─'..='╋')
}

/// The plain form of a sign that the crate itself draws. It works without the feature `unicode`.
pub fn plain_sign(character: char) -> Option<char> {
    match character {
        '▁'..='▃' => Some('_'),
        '▄'..='▋' => Some('#'),
        '┌'..='╋' => Some('+'),
        crate::font::essential::TOP_AND_BOTTOM => Some('='),
        _ => SIGNS.find(character).map(char::from),
    }
}

/// A simpler character to show in place of this one. The result may have a plain form of its own.
pub fn plain_form(character: char) -> Option<char> {
    match character {
        '\u{2000}'..='\u{200A}' => Some(' '),
        'ぁ'..='ゖ' => char::from_u32(u32::from(character) + kana::TO_KATAKANA),
        _ => plain_sign(character)
            .or_else(|| PLAIN.find(character).map(char::from))
            .or_else(|| accents::base(character)),
    }
}
