//! What the record takes as written, although the bus has not yet said that it arrived.

use super::record::{Look, Place, Record};
use super::slots::Slots;

/// More than a transfer on I2C usually holds.
const MOST_STRETCHES: usize = 4;

#[derive(Debug)]
#[repr(C)] // Thumb reaches only the first 32 bytes in one instruction.
pub struct Unconfirmed {
    slots: u8,
    stretch_count: u8,
    /// The first cell of each stretch, and its length.
    stretches: [(Place, u8); MOST_STRETCHES],
}

impl Unconfirmed {
    pub const NONE: Self =
        Self { slots: 0, stretch_count: 0, stretches: [(Place::FIRST, 0); MOST_STRETCHES] };

    pub fn is_empty(&self) -> bool {
        self.stretch_count == 0
    }

    /// Whether what has been handed out must be sent before more cells can be noted.
    pub fn is_full(&self) -> bool {
        usize::from(self.stretch_count) == MOST_STRETCHES
    }

    pub fn note_cells(&mut self, first: Place, count: u8) {
        if let Some(stretch) = self.stretches.get_mut(usize::from(self.stretch_count)) {
            *stretch = (first, count);
            self.stretch_count += 1;
        }
    }

    pub fn note_slot(&mut self, slot: u8) {
        self.slots |= 1 << slot;
    }

    pub fn confirm(&mut self) {
        self.slots = 0;
        self.stretch_count = 0;
    }

    /// Marks it all as not known, after an error or a dropped future.
    pub fn take_back<const COLS: usize, const ROWS: usize>(
        &mut self,
        record: &mut Record<COLS, ROWS>,
        slots: &mut Slots,
    ) {
        slots.loaded &= !self.slots;
        for (first, count) in self.stretches.get(..self.stretch_count.into()).unwrap_or_default() {
            for cell in record.stretch(first, first.column + count) {
                cell.shown = Look::UNKNOWN;
            }
        }
        self.confirm();
    }
}
