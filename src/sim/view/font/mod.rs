//! The dots of the characters in the ROMs.

mod ascii;
mod japanese;
mod symbols;

use crate::text::font::{essential, Font, CYRILLIC, GREEK, LATIN};
use crate::text::glyph::Glyph;
use crate::text::unicode::likeness;

/// The fonts that a screen can load.
const LOADABLE: [Font; 4] = [Font::new(essential::GLYPHS), LATIN, CYRILLIC, GREEK];
const ROM_ONLY: [Font; 3] =
    [Font::new(ascii::GLYPHS), Font::new(japanese::GLYPHS), Font::new(symbols::GLYPHS)];

/// Stands for the codes whose picture is not known.
const NO_PICTURE: Glyph = Glyph::from_art("#.#.# ..... #...# ..... #...# ..... #.#.#");

pub fn draw(character: char) -> Glyph {
    let find = |character| ROM_ONLY.iter().chain(&LOADABLE).find_map(|font| font.get(character));
    *find(character).or_else(|| find(likeness::latin_twin(character)?)).unwrap_or(&NO_PICTURE)
}

pub fn recognise(glyph: &Glyph, own_fonts: &[Font]) -> Option<char> {
    let mut known = own_fonts.iter().chain(&LOADABLE).flat_map(Font::glyphs);
    known.find(|(_, dots)| dots == glyph).map(|&(character, _)| character)
}
