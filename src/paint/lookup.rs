//! The first two phases of a sweep, which give each cell the look of its character.

use super::budget::Budget;
use super::{Painter, Phase};
use crate::frame::Frame;
use crate::protocol::Protocol;
use crate::text::typeface::{Fonts, Typeface};

/// `look_up_in_rom` or `look_up_in_fonts`. A painter holds it as a pointer, so that only a program
/// which names fonts links the code for them. That is about 700 bytes on Thumb.
pub type Lookup<const COLS: usize, const ROWS: usize> =
    fn(&mut Painter<COLS, ROWS>, &Frame<COLS, ROWS>, &Protocol, Budget) -> Option<()>;

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// Plans a little, if that is what the sweep is at. Returns whether it is.
    pub fn go_on_planning(&mut self, frame: &Frame<COLS, ROWS>, protocol: &Protocol) -> bool {
        let is_planning = self.phase == Phase::Plan && !self.planner.is_done();
        if is_planning {
            self.look_up(frame, protocol, Budget::BRIEF);
        }
        is_planning
    }

    /// Goes on with the phase until it ends, or is `None` once the budget is spent.
    pub(super) fn look_up(
        &mut self,
        frame: &Frame<COLS, ROWS>,
        protocol: &Protocol,
        budget: Budget,
    ) -> Option<()> {
        self.lookup?(self, frame, protocol, budget)
    }

    pub(super) fn look_up_in_rom(
        &mut self,
        frame: &Frame<COLS, ROWS>,
        protocol: &Protocol,
        budget: Budget,
    ) -> Option<()> {
        self.compare_or_plan(frame, protocol, &Typeface { rom: protocol.rom, fonts: [] }, budget)
    }

    pub fn look_up_in_fonts(
        &mut self,
        frame: &Frame<COLS, ROWS>,
        protocol: &Protocol,
        budget: Budget,
    ) -> Option<()> {
        if core::mem::take(&mut self.has_new_fonts) {
            self.is_settled = false;
            self.planner.begin_again();
        }
        self.compare_or_plan(frame, protocol, &self.typeface(protocol), budget)
    }

    fn compare_or_plan(
        &mut self,
        frame: &Frame<COLS, ROWS>,
        protocol: &Protocol,
        typeface: &Typeface<impl Fonts>,
        mut budget: Budget,
    ) -> Option<()> {
        if self.phase == Phase::Plan {
            let free_slots = self.free_slots(protocol);
            return self.planner.plan(
                self.record.cells(),
                &mut self.slots,
                free_slots,
                typeface,
                budget,
            );
        }
        while let Some((cell, letter)) =
            self.record.next_change(frame, &mut self.compared, &protocol.geometry)
        {
            budget.spend(Budget::CHANGE)?;
            self.is_settled = false;
            if cell.adopt(letter, typeface) {
                self.planner.begin_again();
            }
        }
        Some(())
    }
}
