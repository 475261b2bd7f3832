//! The jobs that write glyphs and read from the controller, and raw access at the counter.

use super::settings::Cursor;
use super::step::{Action, Link, Pause, Step};
use super::{Job, Protocol};
use crate::controller::geometry::{ring_step, CELLS};
use crate::controller::instruction::Instruction;
use crate::error::Error;
use crate::text::glyph::TallGlyph;

pub const CGRAM_SIZE: u8 = 64;
/// The other bits of a CGRAM read are not to be trusted.
pub const GLYPH_DOTS: u8 = 0x1F;

pub fn cgram_target(address: u8) -> u8 {
    Instruction::SetCgramAddress(address).byte()
}

pub fn next_in_cgram(target: u8, forwards: bool) -> u8 {
    cgram_target(if forwards { target.wrapping_add(1) } else { target.wrapping_sub(1) })
}

/// Rows that the font has beyond `rows` are cleared.
pub fn define_glyph<'a, E>(
    protocol: &Protocol,
    slot: u8,
    rows: &'a [u8],
) -> Result<impl Job + 'a, Error<E>> {
    let geometry = protocol.geometry;
    if slot >= geometry.glyph_slots() {
        return Err(Error::InvalidSlot(slot));
    }
    let mut done = 0;
    Ok(move |protocol: &mut Protocol| {
        let height = geometry.glyph_rows();
        if done >= height {
            return protocol.park();
        }
        // The entry mode's direction governs CGRAM too.
        let row = if protocol.settings.increments() { done } else { height - 1 - done };
        let step = protocol.write_glyph_row(slot, row, rows);
        done += u8::from(step.action == Action::Data);
        Some(step)
    })
}

pub fn define_tall_glyph<'a, E>(
    protocol: &Protocol,
    slot: u8,
    glyph: &'a TallGlyph,
) -> Result<impl Job + 'a, Error<E>> {
    if !protocol.geometry.is_tall() {
        return Err(Error::NotTallFont);
    }
    define_glyph(protocol, slot, glyph.rows())
}

/// What a [`Read`] fetches.
#[derive(Debug, Clone, Copy)]
pub enum Source {
    Status,
    Address,
    /// The byte at the cursor, which then moves on.
    Cursor,
    /// From this address on.
    Ddram(u8),
    Cgram(u8),
}

/// A job that fills a buffer from the controller that holds the cursor.
pub struct Read<'a> {
    source: Source,
    /// The index or CGRAM address of the next byte.
    place: u8,
    mask: u8,
    started: bool,
    unfilled: core::slice::IterMut<'a, u8>,
}

pub fn read<'a, E>(
    protocol: &Protocol,
    link: &impl Link,
    source: Source,
    buffer: &'a mut [u8],
) -> Result<Read<'a>, Error<E>> {
    if !link.can_read() {
        return Err(Error::WriteOnly);
    }
    let fitting = |address, start: Option<u8>, size: u8| {
        let fits = |&start: &u8| start < size && buffer.len() <= usize::from(size - start);
        start.filter(fits).ok_or(Error::InvalidAddress(address))
    };
    let place = match source {
        Source::Ddram(address) => fitting(address, protocol.geometry.index_of(address), CELLS)?,
        Source::Cgram(address) => fitting(address, Some(address), CGRAM_SIZE)?,
        _ => 0,
    };
    Ok(Read { source, place, mask: 0xFF, started: false, unfilled: buffer.iter_mut() })
}

impl Job for Read<'_> {
    fn next(&mut self, protocol: &mut Protocol) -> Option<Step> {
        let (enable, finished) = (protocol.active(), self.unfilled.len() == 0);
        let status = |action| (!finished).then_some(Step::new(action, enable, 0, Pause::None));
        let reads_ram = !matches!(self.source, Source::Status | Source::Address);
        // Reads are prefetched, and only setting the address refreshes them after a write.
        if reads_ram && !core::mem::replace(&mut self.started, true) {
            protocol.forget_counters();
        }
        let geometry = &protocol.geometry;
        let aim = match self.source {
            Source::Status => return status(Action::ReadStatus),
            Source::Address => return protocol.park().or(status(Action::ReadAddress)),
            _ if finished => return protocol.park(),
            Source::Cursor => protocol.aim_raw_access(),
            Source::Ddram(_) => protocol.aim(enable, geometry.target_of(self.place)),
            Source::Cgram(_) => protocol.aim(enable, cgram_target(self.place)),
        };
        aim.or_else(|| {
            let enable = protocol.active();
            if protocol.mirror(enable).counter < Instruction::SetDdramAddress(0).byte() {
                self.mask = GLYPH_DOTS;
            }
            self.place += 1;
            if let Source::Cursor = self.source {
                protocol.follow_counter();
            }
            Some(protocol.access(Action::ReadData, enable, 0))
        })
    }

    fn receive(&mut self, byte: u8) {
        if let Some(place) = self.unfilled.next() {
            *place = byte & self.mask;
        }
    }
}

impl Protocol {
    /// The write of one row of a glyph to all controllers, or the address that it needs first.
    pub(super) fn write_glyph_row(&mut self, slot: u8, row: u8, rows: &[u8]) -> Step {
        let target = cgram_target(self.geometry.glyph_address(slot) + row);
        let dots = rows.get(usize::from(row)).copied().unwrap_or(0);
        self.write_at(self.all(), target, dots)
    }

    /// A write at `target`, or the address that it needs first.
    pub(super) fn write_at(&mut self, enables: u8, target: u8, byte: u8) -> Step {
        self.aim(enables, target).unwrap_or_else(|| self.access(Action::Data, enables, byte))
    }

    /// Takes a wrap that is due, and parks.
    pub(super) fn aim_raw_access(&mut self) -> Option<Step> {
        if self.settings.cursor.cgram == 0 {
            self.settings.wrap_if_due(&self.geometry);
        }
        self.park()
    }

    pub(super) fn write_raw(&mut self, byte: u8) -> Step {
        let step = match self.settings.cursor.cgram {
            0 => self.write_character(byte),
            _ => self.access(Action::Data, self.all(), byte),
        };
        self.follow_counter();
        step
    }

    /// Moves the cursor as the address counter moves after an access.
    fn follow_counter(&mut self) {
        let (forwards, geometry) = (self.settings.increments(), &self.geometry);
        let cursor = &mut self.settings.cursor;
        if cursor.cgram != 0 {
            cursor.cgram = next_in_cgram(cursor.cgram, forwards);
            return;
        }
        let index = ring_step(geometry.index(cursor.column, cursor.row), CELLS, forwards);
        let (column, row) = geometry.position(geometry.controller(cursor.row), index);
        *cursor = Cursor::at(column, row);
    }
}
