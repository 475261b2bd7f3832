//! How a character is shown: by a glyph, or by a ROM code.

use crate::protocol::text::MISSING;
use crate::text::font::{essential, Font};
use crate::text::glyph::Glyph;
use crate::text::rom::Rom;
use crate::text::unicode;
use crate::text::unicode::likeness;

/// Codes below this are the glyph slots and their aliases.
const FIRST_ROM_CODE: u8 = 0x10;

/// The glyph that shows a character best, or `None` if a ROM code does.
pub fn glyph(character: char, rom: Rom, fonts: &[Font]) -> Option<&'static Glyph> {
    let mut built_in = None;
    let in_rom = rom_code(character, rom).is_some();
    for font in fonts.iter().chain([&essential::FONT]) {
        if !font.is_built_in {
            if let Some(glyph) = font.get(character) {
                return Some(glyph);
            }
        } else if !in_rom && built_in.is_none() {
            built_in = font.get(character);
        }
    }
    built_in
}

/// The best that the ROM can do for a character.
pub fn code(mut character: char, rom: Rom) -> u8 {
    // Each plain form is simpler than the last, and ASCII letters have none, so this ends.
    loop {
        if let Some(code) = rom_code(character, rom) {
            return code;
        }
        match likeness::plain_form(character) {
            Some(plain) => character = plain,
            None => return MISSING,
        }
    }
}

fn rom_code(character: char, rom: Rom) -> Option<u8> {
    let code = rom.encode(unicode::plain_space(character));
    code.or_else(|| rom.encode(likeness::latin_twin(character)?)).filter(|&c| c >= FIRST_ROM_CODE)
}
