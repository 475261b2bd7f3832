//! The part of a sweep that writes cells.

use super::{lookup, Painter, Phase, UNKNOWN};
use crate::geometry::CELLS;
use crate::protocol::settings::ddram_target;
use crate::protocol::{Action, Link, Protocol, Step, FIRST};
use crate::Frame;

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// The next step for a cell that has to change. Two controllers take turns, so that one is
    /// fed while the other is busy.
    pub(super) fn next_cell<L: Link>(
        &mut self,
        protocol: &mut Protocol,
        frame: &Frame<COLS, ROWS>,
    ) -> Option<Step> {
        (0..2).find_map(|_| {
            self.turn ^= u8::from(protocol.config.geometry.is_dual());
            self.next_cell_on::<L>(self.turn & 1, protocol, frame)
        })
    }

    /// Cells go in the order of the RAM, so that a run needs only one address.
    fn next_cell_on<L: Link>(
        &mut self,
        controller: u8,
        protocol: &mut Protocol,
        frame: &Frame<COLS, ROWS>,
    ) -> Option<Step> {
        let (enable, progress) = (FIRST << controller, usize::from(controller & 1));
        for index in self.next_index[progress]..CELLS {
            let target = ddram_target(&protocol.config.geometry, index);
            // On I2C an address costs more than an unchanged cell between two changed ones.
            let bridges = L::BATCHES
                && protocol.mirror(enable).counter == target
                && self.compare(protocol, frame, controller, index + 1).is_some_and(differs);
            let cell = self.compare(protocol, frame, controller, index);
            let Some((held, wanted)) =
                cell.filter(|(held, wanted)| **held != *wanted || (bridges && *wanted != UNKNOWN))
            else {
                continue;
            };
            let step = protocol.write_at(enable, target, protocol.code_of(wanted));
            let is_written = step.action == Action::Data;
            if is_written {
                *held = wanted;
                // The counter steps from the end of the first line to the start of the second.
                if index + 1 < CELLS {
                    protocol.mirror(enable).counter =
                        ddram_target(&protocol.config.geometry, index + 1);
                }
            }
            self.next_index[progress] = index + u8::from(is_written);
            return Some(step);
        }
        self.next_index[progress] = CELLS;
        None
    }

    /// For a RAM cell that is on the glass: its record, and what it should hold in this phase.
    pub(super) fn compare(
        &mut self,
        protocol: &Protocol,
        frame: &Frame<COLS, ROWS>,
        controller: u8,
        index: u8,
    ) -> Option<(&mut u8, u8)> {
        let (column, row) = protocol.config.geometry.position(controller, index);
        if column >= protocol.config.geometry.columns {
            return None;
        }
        let held = *self.recorded_at(column, row)?;
        let is_displaced = held < UNKNOWN && self.slots.pending() & (1 << held) != 0;
        let wanted = if self.phase == Phase::Vacate && !is_displaced {
            held
        } else {
            let (character, rom) = (frame.get(column, row)?, protocol.config.rom);
            lookup::glyph(character, rom, self.fonts)
                .and_then(|glyph| self.slots.glyphs.place(glyph))
                .filter(|&slot| slot == held || self.slots.loaded & (1 << slot) != 0)
                .unwrap_or_else(|| lookup::code(character, rom))
        };
        Some((self.recorded_at(column, row)?, wanted))
    }
}

fn differs((held, wanted): (&mut u8, u8)) -> bool {
    *held != wanted
}

impl Protocol {
    /// The character code for an entry in the record of the glass.
    pub(super) fn code_of(&self, entry: u8) -> u8 {
        if entry < UNKNOWN {
            self.config.geometry.glyph_code(entry)
        } else {
            entry
        }
    }
}
