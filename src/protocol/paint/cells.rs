//! The part of a sweep that writes cells.

use super::{lookup, Painter, Phase};
use crate::controller::instruction::Instruction;
use crate::frame::Frame;
use crate::protocol::mirror::UNKNOWN;
use crate::protocol::step::{Action, Link, Step, FIRST};
use crate::protocol::Protocol;

/// The rows in the order of the RAM, so that a run of cells needs only one address.
const ROW_ORDER: [u8; 4] = [0, 2, 1, 3];

const AFTER_FIRST_LINE: u8 = Instruction::SetDdramAddress(0x28).byte();
const SECOND_LINE: u8 = Instruction::SetDdramAddress(0x40).byte();

/// How far one controller's cells have been visited.
#[derive(Debug, Clone, Copy)]
#[repr(align(2))]
pub struct Progress {
    column: u8,
    rows_done: u8,
}

impl Progress {
    pub const NONE: Self = Self { column: 0, rows_done: 0 };
}

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// The next step for a cell that has to change. Two controllers take turns, so that one is
    /// fed while the other is busy.
    pub(super) fn next_cell<L: Link>(
        &mut self,
        protocol: &mut Protocol,
        frame: &Frame<COLS, ROWS>,
    ) -> Option<Step> {
        (0..2).find_map(|_| {
            self.turn ^= u8::from(protocol.geometry.is_dual());
            self.next_cell_on::<L>(self.turn & 1, protocol, frame)
        })
    }

    #[inline(never)] // Smaller than inlined, on Thumb.
    fn next_cell_on<L: Link>(
        &mut self,
        controller: u8,
        protocol: &mut Protocol,
        frame: &Frame<COLS, ROWS>,
    ) -> Option<Step> {
        let (enable, own) = (FIRST << controller, usize::from(controller & 1));
        loop {
            let (Progress { column, rows_done }, geometry) =
                (self.progress[own], &protocol.geometry);
            let row = *ROW_ORDER.get(usize::from(rows_done))?;
            if !geometry.shows(column, row) || geometry.controller(row) != controller {
                self.progress[own] = Progress { column: 0, rows_done: rows_done + 1 };
                continue;
            }
            // On I2C an address costs more than an unchanged cell between two changed ones.
            let bridges = L::BATCHES
                && geometry.shows(column + 1, row)
                && protocol.mirrors[own].counter == geometry.target(column, row)
                && self.compare(protocol, frame, column + 1, row).is_some_and(|(a, b)| *a != b);
            let (held, wanted) = self.compare(protocol, frame, column, row)?;
            if *held == wanted && !(bridges && wanted != UNKNOWN) {
                self.progress[own].column += 1;
                continue;
            }
            let step =
                protocol.write_at(enable, geometry.target(column, row), protocol.code_of(wanted));
            if step.action == Action::Data {
                *held = wanted;
                self.progress[own].column += 1;
                let counter = &mut protocol.mirrors[own].counter;
                if *counter == AFTER_FIRST_LINE && protocol.geometry.has_two_lines() {
                    *counter = SECOND_LINE;
                }
            }
            return Some(step);
        }
    }

    /// A cell's record, and what it should hold in this phase.
    pub(super) fn compare(
        &mut self,
        protocol: &Protocol,
        frame: &Frame<COLS, ROWS>,
        column: u8,
        row: u8,
    ) -> Option<(&mut u8, u8)> {
        let held = self.glass.get_mut(usize::from(row))?.get_mut(usize::from(column))?;
        let is_displaced = *held < UNKNOWN && self.slots.pending() & (1 << *held) != 0;
        let wanted = if self.phase == Phase::Vacate && !is_displaced {
            *held
        } else {
            let character = frame.get(column, row)?;
            lookup::glyph(character, protocol.rom, self.fonts)
                .and_then(|glyph| self.slots.glyphs.place(glyph))
                .filter(|&slot| slot == *held || self.slots.loaded & (1 << slot) != 0)
                .unwrap_or_else(|| lookup::code(character, protocol.rom))
        };
        Some((held, wanted))
    }
}

impl Protocol {
    /// The character code for an entry in the record of the glass.
    pub(super) fn code_of(&self, entry: u8) -> u8 {
        if entry < UNKNOWN {
            self.geometry.glyph_code(entry)
        } else {
            entry
        }
    }
}
