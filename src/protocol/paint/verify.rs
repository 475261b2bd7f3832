//! Reads the controllers' RAM back and compares it with a frame.

use super::{slots, Painter, Phase};
use crate::controller::geometry::CELLS;
use crate::error::Error;
use crate::frame::Frame;
use crate::protocol::ram::{cgram_target, CGRAM_SIZE, GLYPH_DOTS};
use crate::protocol::step::{Action, Link, Step, FIRST};
use crate::protocol::{Job, Protocol};

pub struct Verify<'a, const COLS: usize, const ROWS: usize> {
    painter: &'a mut Painter<COLS, ROWS>,
    frame: &'a Frame<COLS, ROWS>,
    controller: u8,
    /// A display RAM index, and after those the CGRAM addresses.
    place: u8,
    /// The bits of the next answer that count, and what they should be.
    expected: (u8, u8),
    matches: bool,
}

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// The job of comparing the glass with `frame`, or `None` if nothing is known of the glass.
    pub fn verify<'a, E>(
        &'a mut self,
        protocol: &mut Protocol,
        link: &impl Link,
        frame: &'a Frame<COLS, ROWS>,
    ) -> Result<Option<Verify<'a, COLS, ROWS>>, Error<E>> {
        Self::check(protocol)?;
        link.check()?;
        if !link.can_read() {
            return Err(Error::WriteOnly);
        }
        if protocol.is_starting() || self.all_cells.is_some() {
            return Ok(None);
        }
        self.phase = Phase::Plan;
        self.plan(protocol, frame);
        // Only setting the address refreshes the prefetched byte.
        protocol.forget_counters();
        let matches = self.slots.pending() == 0;
        Ok(Some(Verify {
            painter: self,
            frame,
            controller: 0,
            place: 0,
            expected: (0, 0),
            matches,
        }))
    }
}

impl<const COLS: usize, const ROWS: usize> Verify<'_, COLS, ROWS> {
    /// Whether the glass matches, given how the job ended. If not, the next call repairs it.
    pub fn verdict<E>(
        self,
        protocol: &mut Protocol,
        ran: Result<(), Error<E>>,
    ) -> Result<bool, Error<E>> {
        // A controller that has lost the nibble sync can seem busy for ever.
        if matches!(ran, Err(Error::Timeout)) || (ran.is_ok() && !self.matches) {
            protocol.restart();
            return Ok(false);
        }
        ran.map(|()| true)
    }

    /// The target of `place` and what it should hold, if it shows on the glass.
    fn expectation(&mut self, protocol: &Protocol) -> Option<(u8, (u8, u8))> {
        let geometry = &protocol.geometry;
        let Some(address) = self.place.checked_sub(CELLS) else {
            let (column, row) = geometry.position(self.controller, self.place);
            geometry.shows(column, row).then_some(())?;
            let (held, wanted) = self.painter.compare(protocol, self.frame, column, row)?;
            self.matches &= *held == wanted;
            return Some((geometry.target_of(self.place), (0xFF, protocol.code_of(wanted))));
        };
        let slots = &self.painter.slots;
        (0..slots::MOST as u8).filter(|slot| slots.loaded & (1 << slot) != 0).find_map(|slot| {
            let row = address.checked_sub(geometry.glyph_address(slot))?;
            let dots = slots.glyphs.get(slot)?.rows().get(usize::from(row)).unwrap_or(&0);
            (row < geometry.glyph_rows()).then_some((cgram_target(address), (GLYPH_DOTS, *dots)))
        })
    }
}

impl<const COLS: usize, const ROWS: usize> Job for Verify<'_, COLS, ROWS> {
    fn next(&mut self, protocol: &mut Protocol) -> Option<Step> {
        while self.matches {
            let enable = FIRST << self.controller;
            if enable & protocol.all() == 0 {
                return protocol.show_cursor();
            }
            if self.place == CELLS + CGRAM_SIZE {
                (self.controller, self.place) = (self.controller + 1, 0);
                continue;
            }
            let Some((target, expected)) = self.expectation(protocol) else {
                self.place += 1;
                continue;
            };
            return protocol.aim(enable, target).or_else(|| {
                (self.expected, self.place) = (expected, self.place + 1);
                Some(protocol.access(Action::ReadData, enable, 0))
            });
        }
        None
    }

    fn receive(&mut self, byte: u8) {
        let (mask, value) = self.expected;
        self.matches &= byte & mask == value;
    }
}
