//! Plain, superscript, subscript and circled digits, and the rule that a fallback must not change
//! how a number reads.

use crate::text::char_table::{char_table, CharTable};
use crate::text::rom::raw_code;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// ASCII and full-width digits, with the decimal point and the comma.
    Plain,
    Superscript,
    Subscript,
    Circled,
}

/// Maps the digits of each style, and the other characters of exponents and subscripts, to ASCII.
const NUMERALS: CharTable = char_table![
    Counting(b',', ", . 0123456789"),
    Counting(b',', "， ． ０１２３４５６７８９"),
    Alike(b'.', "․"),
    Counting(b'(', "⁽⁾ ⁺ ⁻  ⁰¹²³⁴⁵⁶⁷⁸⁹   ⁼"),
    Alike(b'i', "ⁱ"),
    Alike(b'n', "ⁿ"),
    Counting(b'(', "₍₎ ₊ ₋  ₀₁₂₃₄₅₆₇₈₉   ₌"),
    Counting(b'0', "⓪①②③④⑤⑥⑦⑧⑨"),
    Counting(b'0', "⓿❶❷❸❹❺❻❼❽❾"),
];

/// Splits a numeral into its style and its ASCII equivalent. A numeral is a digit, a decimal point,
/// or any other character of an exponent or a subscript.
pub fn split(character: char) -> Option<(Style, u8)> {
    let ascii = NUMERALS.find(character)?;
    let style = match character {
        '²'..='¹' | '⁰'..='ⁿ' => Style::Superscript,
        '₀'..='₎' => Style::Subscript,
        '①'..='❾' => Style::Circled,
        _ => Style::Plain,
    };
    Some((style, ascii))
}

/// The one-cell ASCII fallback for a numeral. Among the superscripts, only `²`, `³` and `⁺` have
/// one, for units and ions: `m2` is clear, but `s-1` would mislead.
pub fn plain_form(character: char) -> Option<char> {
    let (style, ascii) = split(character)?;
    (style != Style::Superscript || matches!(ascii, b'2' | b'3' | b'+')).then_some(ascii.into())
}

/// The kinds of character that decide whether a digit or a point is safe to use as a fallback.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Digit(Style),
    Point,
    Letter,
    Other,
}

impl Role {
    pub fn of(character: char) -> Self {
        let character = raw_code(character).map_or(character, char::from);
        if matches!(character, 'A'..='Z' | 'a'..='z' | 'À'..='ԯ') {
            return Self::Letter;
        }
        match split(character) {
            Some((style, b'0'..=b'9')) => Self::Digit(style),
            Some((_, b'.' | b',')) => Self::Point,
            _ => Self::Other,
        }
    }
}

/// Returns the character at an offset from a cell, in the same row. Offset 0 is the cell itself,
/// and positive offsets are to the right. Outside the row it returns a space.
pub type Neighbours<'a> = &'a dyn Fn(isize) -> char;

/// Whether a fallback with this code could read as part of a number.
pub fn is_numeric(code: u8) -> bool {
    code.is_ascii_digit() || code == b'.'
}

/// Whether showing `fallback` in a cell would create or change a number. Examples are `4` for the
/// `ч` in `12ч`, `3` for the `³` in `10³`, and `.` for the `·` in `2·3`.
pub fn changes_a_number(fallback: u8, neighbours: Neighbours<'_>) -> bool {
    if !is_numeric(fallback) {
        return false;
    }
    let role_at = |offset| Role::of(neighbours(offset));
    let own = role_at(0);
    if matches!(own, Role::Digit(Style::Plain) | Role::Point) {
        return false;
    }
    if fallback == b'.' {
        return matches!(role_at(1), Role::Digit(_));
    }
    let mut is_in_word = false;
    for side in [-1, 1] {
        let beside = role_at(side);
        is_in_word |= beside == Role::Letter;
        match if beside == Role::Point { role_at(2 * side) } else { beside } {
            // The digits of one subscript belong together, as in PM₂.₅.
            Role::Digit(Style::Subscript) if own == Role::Digit(Style::Subscript) => {}
            Role::Digit(_) => return true,
            _ => {}
        }
    }
    own == Role::Letter && !is_in_word
}
