//! Converts text to ROM codes at compile time.

use super::{own_code, raw_code, Rom, RomId};
use crate::text::char_table::find_in_rows;
use crate::text::glyph::slot_named_by;
use crate::text::unicode::{self, kana};
use crate::text::utf8::split_code_point;

/// Converts text to ROM codes at compile time. The result is a `&'static [u8; N]` for `print_raw`.
///
/// The text takes one byte for each character, and no lookup table is linked. `'\0'` to `'\x07'`
/// are the glyph slots, and `'\x08'` also means slot 0.
///
/// ```
/// use hd44780_lcd::{rom, Rom};
///
/// assert_eq!(rom::codes!(Rom::A00, "21°C"), &[0x32, 0x31, 0xDF, 0x43]);
/// ```
///
/// A character that the ROM lacks is a compile error. This example fails with "the ROM has no code
/// for é":
///
/// ```compile_fail,E0080
/// use hd44780_lcd::{rom, Rom};
///
/// let codes = rom::codes!(Rom::A00, "Café");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __rom_codes {
    ($rom:expr, $text:expr $(,)?) => {{
        const __CODES: [u8; $crate::rom::__count($text)] = $crate::rom::__encode($rom, $text);
        &__CODES
    }};
}

/// The invisible variation selector that keyboards add after an emoji such as the heart.
const EMOJI_STYLE: u32 = 0xFE0F;

/// Counts the codes that a text needs. For `codes!` only: it is not part of the public API.
pub const fn __count(text: &str) -> usize {
    let (mut text, mut count) = (text.as_bytes(), 0);
    while let Some((point, rest)) = split_code_point(text) {
        text = rest;
        count += (point != EMOJI_STYLE) as usize;
    }
    count
}

/// Encodes a text of `N` characters. For `codes!` only: it is not part of the public API.
#[track_caller]
pub const fn __encode<const N: usize>(rom: Rom, text: &str) -> [u8; N] {
    let mut codes = [0; N];
    let (mut text, mut count) = (text.as_bytes(), 0);
    while let Some((point, rest)) = split_code_point(text) {
        if point != EMOJI_STYLE {
            codes[count] = match code_of(rom, point) {
                Some(code) => code,
                None => refuse(text.split_at(text.len() - rest.len()).0),
            };
            count += 1;
        }
        text = rest;
    }
    codes
}

const fn code_of(rom: Rom, point: u32) -> Option<u8> {
    let Some(character) = char::from_u32(point) else { return None };
    match (own_code_of(rom, character), find_in_rows(unicode::TWIN_ROWS, character)) {
        (None, Some(twin)) => own_code_of(rom, twin as char),
        (None, None) if character == unicode::HEARTS.0 => own_code_of(rom, unicode::HEARTS.1),
        (code, _) => code,
    }
}

const fn own_code_of(rom: Rom, character: char) -> Option<u8> {
    match (slot_named_by(character), raw_code(character), rom.id()) {
        (Some(code), ..) | (_, Some(code), _) => Some(code),
        (_, _, RomId::Own(characters)) => own_code(characters, character),
        (_, _, RomId::BuiltIn(name)) => match kana::listed_jis_code(character) {
            Some(code) if name.listing().has_katakana => Some(code),
            _ => find_in_rows(name.listing().rows, character),
        },
    }
}

/// Panics with a message that names the character. A const panic can format only one `&str`, so the
/// message is assembled byte by byte.
#[track_caller]
const fn refuse(character: &[u8]) -> ! {
    const BEGINNING: usize = "the ROM has no code for ".len();
    let mut message = *b"the ROM has no code for ....";
    let mut length = BEGINNING;
    while length - BEGINNING < character.len() {
        message[length] = character[length - BEGINNING];
        length += 1;
    }
    match core::str::from_utf8(message.split_at(length).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => unreachable!(),
    }
}
