//! The six glyphs that `Lite::show` can load: a menu's two arrows, and the partial cells of a bar.

use crate::text::char_table::{char_table, CharTable};
use crate::text::font::essential::glyph_of;
use crate::text::glyph::{Glyph, MOST_SLOTS};
use crate::text::table::{table, Table};

/// These glyphs use the highest slots, because most programs define their own from slot 0 up.
const FIRST_SLOT: u8 = MOST_SLOTS - 6;

const GLYPHS: Table<Glyph> = table!(
    Glyph,
    &[glyph_of('▎'), glyph_of('▍'), glyph_of('▋'), glyph_of('▊'), glyph_of('↑'), glyph_of('↓')]
);

const INDICES: CharTable = char_table![Counting(0, "▎▍▋▊↑↓")];

/// The slot and the glyph for `character`, or `None` if it is not one of the six.
pub fn find(character: char) -> Option<(u8, Glyph)> {
    let index = INDICES.find(character)?;
    Some((FIRST_SLOT + index, GLYPHS.get(index.into())?))
}
