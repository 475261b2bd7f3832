//! Converts a character to one or more ROM codes, for the driver's `print`.
//!
//! A plain form is a simpler spelling that needs no glyph, such as `e` for `é` or `<=` for `≤`.
//! Printed text has no fixed layout, so a plain form may take several cells.

use super::rom::Rom;
use super::spelling::{Speller, Spelling};
use super::typeface::plainest_code;
use super::unicode::numerals::{self, Style};
use super::unicode::{self, kana, signs};
use super::utf8::Chars;

/// The first code of a character, and up to three more packed into a `u32`, lowest byte first. This
/// is not an array, because copying an array would link `memcpy` on Thumb.
pub type Codes = (u8, u32);

/// The type of [`with_plain_forms`].
pub type PlainForms = fn(Rom, &mut Speller, char, Chars<'_>) -> Option<Codes>;

/// The codes for a character when plain forms are off, which is the default.
pub fn without_plain_forms(rom: Rom, character: char) -> Option<Codes> {
    match (rom.search(kana::spacing_mark(character)), signs::temperature_scale(character)) {
        (None, Some(scale)) => Some((rom.search('°')?, rom.search(scale.into())?.into())),
        (code, _) => Some((code?, 0)),
    }
}

/// The codes for a character when plain forms are on. `later` is the text after the character.
pub fn with_plain_forms(
    rom: Rom,
    speller: &mut Speller,
    character: char,
    later: Chars<'_>,
) -> Option<Codes> {
    // Most text is plain ASCII, which needs no search.
    let common = u8::try_from(character).ok().and_then(|byte| rom.common_code(byte));
    if let Some(code) = common.filter(|&code| speller.passes(code)) {
        return Some((code, 0));
    }
    let character = kana::spacing_mark(character);
    let is_in_rom = rom.encode(character).is_some();
    let sign = match is_in_rom {
        true => None,
        false if unicode::takes_no_cell(character) => return None,
        false => Spelling::of_kana(character)
            .or_else(|| signs::spell(character))
            .or_else(|| signs::spell_without_picture(character)),
    };
    let spelling = match sign {
        Some(spelling) => speller.follow(spelling),
        None => speller.spell(character, is_in_rom && has_rest_of_exponent(rom, later)),
    };
    let (mut codes, mut is_complete) = ([0; 4], true);
    let mut places = codes.iter_mut();
    spelling.for_each(|letter| match (places.next(), plainest_code(rom, letter)) {
        (Some(place), Some(code)) => *place = code,
        _ => is_complete = false,
    });
    is_complete.then_some((codes[0], u32::from_le_bytes(codes) >> 8))
}

/// Whether the ROM has every superscript at the start of `text`. If it lacks one, the entire
/// exponent has to be written with `^`.
fn has_rest_of_exponent(rom: Rom, text: Chars<'_>) -> bool {
    for character in text {
        if !matches!(numerals::split(character), Some((Style::Superscript, _))) {
            break;
        }
        if rom.encode(character).is_none() {
            return false;
        }
    }
    true
}
