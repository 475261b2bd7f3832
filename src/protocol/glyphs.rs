//! The jobs that write to the glyph RAM.

use super::job::Job;
use super::run::{Action, Run};
use super::Protocol;
use crate::controller::address::Address;
use crate::controller::geometry::BOTH;
use crate::error::Error;
use crate::text::glyph::TallGlyph;

/// The progress of writing one glyph into a slot, on all controllers.
#[derive(Debug, Clone, Copy)]
pub struct Upload {
    pub slot: u8,
    pub rows_done: u8,
}

impl Upload {
    pub const fn to(slot: u8) -> Self {
        Self { slot, rows_done: 0 }
    }

    /// Returns the next run, or `None` once all rows are written. If the font has more rows than
    /// `rows`, the extra rows are cleared.
    pub fn next(&mut self, rows: &[u8], protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        let geometry = &protocol.geometry;
        let rows_left =
            geometry.glyph_rows().checked_sub(self.rows_done).filter(|&left| left > 0)?;
        // The entry mode's direction also applies to the glyph RAM.
        let (first_row, most) = if protocol.settings.increments() {
            (self.rows_done, rows_left)
        } else {
            (rows_left - 1, 1)
        };
        let address = Address::cgram(geometry.glyph_address(self.slot, first_row));
        if let Some(run) = protocol.set_address(protocol.all(), address) {
            return Some(run);
        }
        let count = buffer.len().min(most.into()) as u8;
        for along in 0..count {
            let dots = rows.get(usize::from(first_row + along)).copied().unwrap_or(0);
            *buffer.get_mut(usize::from(along))? = dots;
        }
        self.rows_done += count;
        Some(protocol.access(Action::Data(count), protocol.all(), count))
    }
}

pub fn check_slot<E>(protocol: &Protocol, slot: u8) -> Result<(), Error<E>> {
    if slot >= protocol.setup.glyph_slots {
        return Err(Error::InvalidSlot(slot));
    }
    Ok(())
}

pub fn define_glyph<'a, E>(
    protocol: &Protocol,
    slot: u8,
    rows: &'a [u8],
) -> Result<impl Job + 'a, Error<E>> {
    check_slot(protocol, slot)?;
    let mut upload = Upload::to(slot);
    Ok(move |protocol: &mut Protocol, buffer: &mut [u8]| {
        protocol.defined_slots |= 1 << slot;
        let modes = protocol.set_modes(BOTH);
        modes.or_else(|| upload.next(rows, protocol, buffer)).or_else(|| protocol.settle())
    })
}

pub fn define_tall_glyph<'a, E>(
    protocol: &Protocol,
    slot: u8,
    glyph: &'a TallGlyph,
) -> Result<impl Job + 'a, Error<E>> {
    if !protocol.geometry.is_tall {
        return Err(Error::NotTallFont);
    }
    define_glyph(protocol, slot, glyph.rows())
}
