//! Predicts which characters of a frame would show as a fallback or as `?`. Nothing here changes
//! the screen's state.

use super::contents::Contents;
use super::shortlist::Shortlist;
use crate::frame::{neighbours_of, Cell, Frame};
use crate::protocol::Protocol;
use crate::text::font::Rank;
use crate::text::glyph::Glyph;
use crate::text::typeface::Picture;
use crate::text::unicode::numerals::Neighbours;

impl<const COLS: usize, const ROWS: usize> Contents<COLS, ROWS> {
    /// The characters of `frame` that would show as `?`, in reading order.
    pub fn missing<'a>(
        &self,
        frame: &'a Frame<COLS, ROWS>,
        protocol: &Protocol,
    ) -> impl Iterator<Item = char> + 'a {
        let typeface = self.typeface(protocol);
        let shortlist = self.shortlist(frame, protocol);
        // It only matters whether a glyph gets a slot, so any slot number will do.
        let any_slot = |_: &Glyph| Some(0);
        let is_missing = move |neighbours: Neighbours<'_>| {
            let letter = neighbours(0);
            let code = || shortlist.code_of(letter, &typeface, any_slot);
            !matches!(typeface.picture(letter), Some(Picture::Code(_)))
                && code()
                    .and_then(|code| typeface.apart_from_numbers(code.value(), neighbours))
                    .is_none()
        };
        places(frame, protocol).filter_map(move |(row, column)| {
            let neighbours = neighbours_of(row, column);
            is_missing(&neighbours).then(|| neighbours(0))
        })
    }

    /// How many different glyphs in `frame` get no slot.
    pub fn fallback_count(&self, frame: &Frame<COLS, ROWS>, protocol: &Protocol) -> usize {
        let typeface = self.typeface(protocol);
        let shortlist = self.shortlist(frame, protocol);
        let glyph_of = |letter| match typeface.picture(letter) {
            Some(Picture::Glyph(glyph, rank)) if rank != Rank::SPARE => {
                Some(glyph).filter(|glyph| !shortlist.contains(glyph))
            }
            _ => None,
        };
        let mut different = 0_usize;
        for (place, letter) in letters(frame, protocol).enumerate() {
            let earlier = || letters(frame, protocol).take(place);
            // Compare letters first, because that is much faster than comparing glyphs.
            if earlier().all(|other| other != letter) {
                let glyph = glyph_of(letter);
                different +=
                    usize::from(glyph.is_some() && earlier().all(|other| glyph_of(other) != glyph));
            }
        }
        different
    }

    /// The glyphs of `frame` that would get slots.
    fn shortlist(&self, frame: &Frame<COLS, ROWS>, protocol: &Protocol) -> Shortlist {
        let (typeface, mut shortlist) = (self.typeface(protocol), Shortlist::EMPTY);
        shortlist.set_slots(self.slots.for_fonts(protocol), self.slots.reserved(protocol));
        shortlist.choose(|shortlist| {
            for letter in letters(frame, protocol) {
                shortlist.offer(letter, &typeface);
            }
        });
        shortlist
    }
}

/// The characters of `frame` that are on the display, in reading order.
fn letters<'a, const COLS: usize, const ROWS: usize>(
    frame: &'a Frame<COLS, ROWS>,
    protocol: &Protocol,
) -> impl Iterator<Item = char> + 'a {
    places(frame, protocol).filter_map(|(row, column)| row.get(column).map(Cell::get))
}

/// The cells of `frame` that are on the display, each as its row and its column.
fn places<'a, const COLS: usize, const ROWS: usize>(
    frame: &'a Frame<COLS, ROWS>,
    protocol: &Protocol,
) -> impl Iterator<Item = (&'a [Cell], usize)> + 'a {
    let columns = COLS.min(protocol.geometry.columns.into());
    let rows = frame.rows().iter().take(protocol.geometry.rows.into());
    rows.flat_map(move |row| (0..columns).map(move |column| (&row[..columns], column)))
}
