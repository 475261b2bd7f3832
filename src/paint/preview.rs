//! What a frame would lose on the glass. It changes nothing.

use super::shortlist::Shortlist;
use super::Painter;
use crate::frame::Frame;
use crate::protocol::Protocol;
use crate::text::glyph::Glyph;
use crate::text::typeface::Picture;

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// The characters of `frame` that would show as `?`, in reading order.
    pub fn missing<'a>(
        &self,
        frame: &'a Frame<COLS, ROWS>,
        protocol: &Protocol,
    ) -> impl Iterator<Item = char> + 'a {
        let typeface = self.typeface(protocol);
        let mut shortlist = Shortlist::EMPTY;
        shortlist.set_slots(self.free_slots(protocol), self.slots.users);
        for letter in letters(frame, protocol) {
            shortlist.offer(letter, &typeface);
        }
        // It matters only that a chosen glyph gets a slot, and not which.
        let any_slot = |_: &Glyph| Some(0);
        letters(frame, protocol).filter(move |&letter| {
            !matches!(typeface.picture(letter), Some(Picture::Code(_)))
                && shortlist.look(letter, &typeface, any_slot).is_none()
        })
    }

    /// How many different glyphs in `frame` get no slot.
    #[inline(never)] // Its table would otherwise stay on the stack of its caller.
    pub fn fallback_count(&self, frame: &Frame<COLS, ROWS>, protocol: &Protocol) -> usize {
        let typeface = self.typeface(protocol);
        let glyph_of = |letter| match typeface.picture(letter) {
            Some(Picture::Glyph(glyph, _)) => Some(glyph),
            _ => None,
        };
        // A hash set keeps the cost linear. It holds, for each different glyph, the number of the
        // first cell that has it, counting from 1. It has more places than a display has cells.
        let mut first_cells = [0_u8; 256];
        let mut different = 0_usize;
        let columns = protocol.geometry.columns.min(COLS.try_into().unwrap_or(u8::MAX)).max(1);
        let letter_in = |cell: u8| frame.get((cell - 1) % columns, (cell - 1) / columns);
        for (letter, cell) in letters(frame, protocol).zip(1..=u8::MAX) {
            let Some(glyph) = glyph_of(letter) else { continue };
            let mut place = hash(&glyph);
            loop {
                let first_cell = &mut first_cells[usize::from(place)];
                if *first_cell == 0 {
                    *first_cell = cell;
                    different += 1;
                }
                let other = letter_in(*first_cell);
                if other == Some(letter) || other.and_then(glyph_of) == Some(glyph) {
                    break;
                }
                place = place.wrapping_add(1);
            }
        }
        different.saturating_sub(self.free_slots(protocol).count_ones() as usize)
    }
}

/// The characters of `frame` that are on the glass, in reading order.
fn letters<'a, const COLS: usize, const ROWS: usize>(
    frame: &'a Frame<COLS, ROWS>,
    protocol: &Protocol,
) -> impl Iterator<Item = char> + 'a {
    let geometry = protocol.geometry;
    let rows = frame.rows().iter().take(geometry.rows.into());
    rows.flat_map(move |row| row.iter().take(geometry.columns.into())).map(|cell| cell.get())
}

fn hash(glyph: &Glyph) -> u8 {
    glyph.rows().iter().fold(0, |hash: u8, &row| hash.wrapping_mul(37).wrapping_add(row))
}
