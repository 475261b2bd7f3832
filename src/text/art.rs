//! Parses a glyph's rows from text: ASCII art, or numbers from an Arduino sketch or a generator.

use crate::error::SetupError;

const WIDTH: usize = 5;

pub const fn parse_art<const ROWS: usize>(art: &[u8]) -> Result<[u8; ROWS], SetupError> {
    let (mut word, mut rest) = next_word(after_declaration(art));
    let (mut rows, mut row) = ([0; ROWS], 0);
    while !word.is_empty() {
        if row >= ROWS {
            return Err(SetupError::TooManyGlyphRows);
        }
        rows[row] = match word {
            [b'0', b'x' | b'X', digits @ ..] => number(digits, 16),
            [b'0', b'b' | b'B', digits @ ..] | [b'b' | b'B', digits @ ..] => number(digits, 2),
            [b'#' | b'.', ..] if word.len() == WIDTH => dots(word),
            _ if word.len() == WIDTH => number(word, 2),
            // A decimal row has one or two digits. A longer number is more likely a binary row with
            // a digit missing, so it is rejected.
            [_] | [_, _] => number(word, 10),
            _ => NO_ROW,
        };
        if rows[row] >= NO_ROW {
            return Err(SetupError::BadGlyphRow);
        }
        row += 1;
        (word, rest) = next_word(rest);
    }
    Ok(rows)
}

/// Marks an invalid row. It is the smallest value that does not fit in five dots.
const NO_ROW: u8 = 1 << WIDTH;

const fn dots(mut word: &[u8]) -> u8 {
    let mut row = 0;
    while let [dot @ (b'#' | b'.'), rest @ ..] = word {
        (row, word) = (row << 1 | (*dot == b'#') as u8, rest);
    }
    if word.is_empty() {
        row
    } else {
        NO_ROW
    }
}

const fn number(mut digits: &[u8], radix: u32) -> u8 {
    let mut row = if digits.is_empty() { NO_ROW as u32 } else { 0 };
    while let [digit, rest @ ..] = digits {
        row = match (*digit as char).to_digit(radix) {
            Some(value) if row < NO_ROW as u32 => row * radix + value,
            _ => return NO_ROW,
        };
        digits = rest;
    }
    if row < NO_ROW as u32 {
        row as u8
    } else {
        NO_ROW
    }
}

/// Skips a C declaration such as `byte heart[8] =`. Returns the whole text if it has no `=`.
const fn after_declaration(art: &[u8]) -> &[u8] {
    let mut rest = skip_comment(art);
    while let [byte, after @ ..] = rest {
        if *byte == b'=' {
            return after;
        }
        rest = skip_comment(after);
    }
    art
}

/// Returns the next word and the text after that word. At the end of the text, the word is empty.
const fn next_word(mut text: &[u8]) -> (&[u8], &[u8]) {
    text = skip_comment(text);
    while let [byte, rest @ ..] = text {
        if !is_separator(*byte) {
            break;
        }
        text = skip_comment(rest);
    }
    let mut length = if text.is_empty() { 0 } else { 1 };
    while length < text.len() && !is_separator(text[length]) && text[length] != b'/' {
        length += 1;
    }
    text.split_at(length)
}

const fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b',' | b';' | b'{' | b'}' | b'[' | b']')
}

/// Skips one C comment, if the text begins with one.
const fn skip_comment(text: &[u8]) -> &[u8] {
    let [b'/', kind @ (b'/' | b'*'), inside @ ..] = text else { return text };
    let mut rest = inside;
    loop {
        rest = match (*kind, rest) {
            (b'/', [b'\n', ..]) | (_, []) => return rest,
            (b'*', [b'*', b'/', after @ ..]) => return after,
            (_, [_, after @ ..]) => after,
        };
    }
}
