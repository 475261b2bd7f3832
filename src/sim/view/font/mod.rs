//! The dots of the characters in the ROMs.

mod ascii;
mod japanese;
mod symbols;

use crate::text::font::{compatible, essential, Font, Source, CYRILLIC, GREEK, LATIN, SYMBOLS};
use crate::text::glyph::Glyph;
use crate::text::unicode::likeness;
use std::vec::Vec;

/// The fonts that a screen can load.
const LOADABLE: [Font; 6] =
    [Font::new(essential::GLYPHS), LATIN, CYRILLIC, GREEK, SYMBOLS, Font::new(compatible::GLYPHS)];
const ROM_ONLY: [Font; 3] =
    [Font::new(ascii::GLYPHS), Font::new(japanese::GLYPHS), Font::new(symbols::GLYPHS)];

/// Drawn for a code whose picture is not known.
const NO_PICTURE: Glyph = Glyph::from_art("#.#.# ..... #...# ..... #...# ..... #.#.#");

pub fn draw(character: char) -> Glyph {
    let find = |character| ROM_ONLY.iter().chain(&LOADABLE).find_map(|font| font.get(character));
    find(character).or_else(|| find(likeness::latin_twin(character)?)).unwrap_or(NO_PICTURE)
}

/// The characters that have these dots. A match in one of the user's fonts is the only result.
pub fn recognise(glyph: &Glyph, own_fonts: &[Font]) -> Vec<char> {
    let matches = |fonts: &[Font]| -> Vec<char> {
        let known = fonts.iter().flat_map(Font::glyphs);
        known.filter(|(_, dots)| dots == glyph).map(|(character, _)| character).collect()
    };
    let own = own_fonts.iter().filter(|font| matches!(font.0, Source::Own(_)));
    match matches(&own.copied().collect::<Vec<_>>())[..] {
        [first, ..] => [first].into(),
        [] => matches(&LOADABLE),
    }
}
