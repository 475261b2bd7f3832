//! What the record takes as written, although the bus has not yet said that it arrived.

use super::record::{Code, Place, Record};
use super::slots::Slots;

/// More than a transfer on I2C usually holds.
const MOST_RUNS: usize = 4;

#[derive(Debug)]
#[repr(C)] // Thumb reaches only the first 32 bytes in one instruction.
pub struct Unconfirmed {
    slots: u8,
    run_count: u8,
    /// The first cell of each run, and its length.
    runs: [(Place, u8); MOST_RUNS],
}

impl Unconfirmed {
    pub const NONE: Self = Self { slots: 0, run_count: 0, runs: [(Place::FIRST, 0); MOST_RUNS] };

    pub fn is_empty(&self) -> bool {
        self.run_count == 0 && self.slots == 0
    }

    /// Whether what has been handed out must be sent before more cells can be noted.
    pub fn is_full(&self) -> bool {
        usize::from(self.run_count) == MOST_RUNS
    }

    pub fn note_cells(&mut self, first: Place, count: u8) {
        if let Some(run) = self.runs.get_mut(usize::from(self.run_count)) {
            *run = (first, count);
            self.run_count += 1;
        }
    }

    pub fn note_slot(&mut self, slot: u8) {
        self.slots |= 1 << slot;
    }

    pub fn confirm(&mut self) {
        self.slots = 0;
        self.run_count = 0;
    }

    /// Marks it all as not known, after an error or a dropped future. It passes the first cell of
    /// each run to `go_back_to`, the earliest last.
    pub fn take_back<const COLS: usize, const ROWS: usize>(
        &mut self,
        record: &mut Record<COLS, ROWS>,
        slots: &mut Slots,
        mut go_back_to: impl FnMut(Place),
    ) {
        slots.loaded &= !self.slots;
        for (first, count) in
            self.runs.get(..self.run_count.into()).unwrap_or_default().iter().rev()
        {
            for cell in record.row_part(first, first.column + count) {
                cell.shown = Code::UNKNOWN;
            }
            go_back_to(*first);
        }
        self.confirm();
    }
}
