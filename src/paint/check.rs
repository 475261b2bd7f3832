//! The reads that upkeep uses to detect a brown-out, or a bus that is half a byte out of step.
//!
//! - A brown-out blanks the display RAM. So the surest check reads back a cell that should not be
//!   blank. That cell is called the *witness*.
//! - A status read, which returns the address counter, is quicker and does not move the cursor. But
//!   it misses a brown-out if an address has been written since.
//! - On a write-only backpack, only the I/O expander can be read. It shows whether the backpack has
//!   lost power.

use super::record::{CellPlace, CellState, Code, Record};
use crate::controller::address::Address;
use crate::controller::geometry::{Geometry, FIRST, SECOND};
use crate::controller::wait::Wait;
use crate::protocol::link::{has_expander, Answer, Link};
use crate::protocol::run::{Action, Run};
use crate::protocol::Protocol;

/// The progress of an I/O expander's check.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expander {
    Done,
    ToRead,
    WasRead,
    /// The expander seemed to have lost power, and has been set up again.
    ToReadAgain,
    WasReadAgain,
}

/// The reads that the current check still has to make, and the position of the witness.
#[derive(Debug)]
pub struct Check {
    pub expander: Expander,
    /// Whether the address counter still has to be read.
    pub reads_counter: bool,
    /// How many witnesses still have to be read. This starts at one for each controller, or at
    /// zero.
    pub witnesses_to_read: u8,
    /// The byte that the last run should have read.
    expected: Option<u8>,
    witness: CellPlace,
}

/// Whether reading this code back proves that the controller has not been reset. A reset controller
/// holds blanks (0x20), which read as 0x22 on a 4-bit bus. A bus that nothing drives reads as 0xFF.
fn can_be_witness(code: Code) -> bool {
    code != Code::UNKNOWN && !matches!(code.value(), 0x20 | 0x22 | 0xFF)
}

impl Check {
    pub const NEW: Self = Self {
        expander: Expander::Done,
        reads_counter: false,
        witnesses_to_read: 0,
        expected: None,
        witness: CellPlace::FIRST,
    };

    pub fn cancel(&mut self) {
        *self = Self { witness: self.witness, ..Self::NEW };
    }

    /// Whether a later check could still detect a brown-out that has already happened. It could not
    /// if the frame is about to overwrite the witness, or if the witness holds a code that proves
    /// nothing.
    pub fn witness_survives_frame<const COLS: usize, const ROWS: usize>(
        &self,
        record: &mut Record<COLS, ROWS>,
    ) -> bool {
        self.witness_in(record)
            .is_some_and(|cell| cell.shown == cell.wanted && can_be_witness(cell.shown))
    }

    /// Returns the next run of the check, or `None` at its end. Requests a repair if the last run
    /// read a wrong answer.
    pub fn next_run<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        record: &mut Record<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Option<Run> {
        let has_misread = L::HAS_READS
            && self.expected.take().is_some_and(|byte| protocol.answer != Answer::Byte(byte));
        let was_reset = has_expander::<L>()
            && self.expander == Expander::WasReadAgain
            && protocol.answer == Answer::PowerKept;
        if has_misread || was_reset {
            protocol.request_repair_after_reset();
            Some(Run::NOTHING)
        } else if has_expander::<L>() && self.expander != Expander::Done {
            self.check_expander(protocol)
        } else if L::HAS_READS {
            self.read_counter(protocol).or_else(|| self.read_witness(record, protocol))
        } else {
            None
        }
    }

    /// Returns the next run of the expander's check.
    ///
    /// Some emulated expanders always read as if they had just been reset. So such a reading counts
    /// as a power loss only if the expander reads correctly after it has been set up again.
    fn check_expander(&mut self, protocol: &Protocol) -> Option<Run> {
        let (action, next) = match self.expander {
            Expander::ToRead => (Action::CheckExpander, Expander::WasRead),
            Expander::WasRead if protocol.answer == Answer::PowerLost => {
                (Action::ResetLines { light: protocol.backlight() }, Expander::ToReadAgain)
            }
            Expander::ToReadAgain => (Action::CheckExpander, Expander::WasReadAgain),
            _ => {
                self.expander = Expander::Done;
                return None;
            }
        };
        self.expander = next;
        Some(Run::new(action, protocol.all(), Wait::None))
    }

    fn read_counter(&mut self, protocol: &Protocol) -> Option<Run> {
        if !core::mem::take(&mut self.reads_counter) {
            return None;
        }
        let enable = if protocol.address(FIRST).is_some() { FIRST } else { SECOND };
        let counter = protocol.counter_to_expect(enable);
        self.expected = Some(counter?.value());
        Some(Run::new(Action::ReadAddress, enable, Wait::None))
    }

    fn read_witness<const COLS: usize, const ROWS: usize>(
        &mut self,
        record: &mut Record<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Option<Run> {
        if self.witnesses_to_read == 0 {
            return None;
        }
        let CellPlace { column, row } = self.witness;
        let enable = protocol.geometry.enable_of(row);
        let address = Address::ddram(protocol.geometry.address(column, row));
        let code =
            self.witness_in(record).map(|cell| cell.shown).filter(|&code| code != Code::UNKNOWN);
        let read = match code {
            Some(code) => {
                if let Some(run) = protocol
                    .hide_cursor_for_frame()
                    .or_else(|| protocol.set_address_to_read(enable, address))
                {
                    return Some(run);
                }
                self.expected = Some(code.byte(&protocol.geometry));
                Some(protocol.access(Action::ReadData, enable, 1))
            }
            None => None,
        };
        self.witnesses_to_read -= 1;
        self.choose_witness(record, &protocol.geometry);
        read
    }

    fn witness_in<'a, const COLS: usize, const ROWS: usize>(
        &self,
        record: &'a mut Record<COLS, ROWS>,
    ) -> Option<&'a CellState> {
        record.row_part(&self.witness, u8::MAX).first()
    }

    /// Chooses the witness for the next check, preferably a cell that this frame does not change.
    /// On a 40x4, the witness alternates between the two controllers.
    fn choose_witness<const COLS: usize, const ROWS: usize>(
        &mut self,
        record: &mut Record<COLS, ROWS>,
        geometry: &Geometry,
    ) {
        let rows = match (geometry.is_dual(), self.witness.row) {
            (false, _) => 0..geometry.rows,
            (true, 0..2) => 2..4,
            (true, _) => 0..2,
        };
        self.witness = CellPlace { column: 0, row: rows.start };
        for row in rows {
            let cells = record.row_part(&CellPlace { column: 0, row }, geometry.columns);
            for (column, cell) in cells.iter().enumerate() {
                if can_be_witness(cell.wanted) {
                    self.witness = CellPlace { column: column as u8, row };
                    if cell.shown == cell.wanted {
                        return;
                    }
                }
            }
        }
    }
}
