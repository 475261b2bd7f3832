//! Reads the controllers' RAM back, and compares it with the record.

use super::contents::Contents;
use super::record::{Code, Place};
use super::slots::Slots;
use crate::controller::address::Address;
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::wait::Wait;
use crate::protocol::job::Next;
use crate::protocol::run::{Action, Run};
use crate::protocol::start_up::PROBE;
use crate::protocol::Protocol;
use crate::text::glyph::MOST_SLOTS;

/// The last address of the first line in two-line mode. Where the counter goes from here tells
/// one line from two.
const LINE_END: u8 = 0x27;

/// A byte of RAM that shows on the glass.
#[derive(Debug, Clone, Copy)]
enum RamByte {
    Cell(Place),
    Dots { enable: u8, slot: u8, row: u8 },
}

/// How much an inspection reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// The next byte in turn, or the line mode once they have all had theirs.
    OneByte,
    /// The line mode, and the next few bytes in turn.
    SomeBytes,
    Everything,
}

#[derive(Debug)]
pub struct Inspection {
    is_running: bool,
    has_failed: bool,
    next_byte: RamByte,
    /// `None` stands for all up to the last.
    bytes_left: Option<u8>,
    /// The enables of the controllers whose line mode has yet to be tested.
    line_modes_due: u8,
    /// The enable of a controller whose address counter is to be read next. Only one that is in
    /// step with the driver, and has kept its power, gives the right answer.
    counter_due: Option<u8>,
    /// The bits that count in the answer to the read that is under way, and their values.
    expected: Option<(u8, u8)>,
    pub answer: u8,
}

impl Inspection {
    pub const IDLE: Self = Self {
        is_running: false,
        has_failed: false,
        next_byte: RamByte::Cell(Place::FIRST),
        bytes_left: None,
        line_modes_due: 0,
        counter_due: None,
        expected: None,
        answer: 0,
    };

    pub fn begin(&mut self, extent: Extent, protocol: &mut Protocol) {
        let (next_byte, bytes_left, line_modes_due) = match extent {
            Extent::OneByte => (self.next_byte, Some(1), 0),
            Extent::SomeBytes => (self.next_byte, Some(16), protocol.all()),
            Extent::Everything => (RamByte::Cell(Place::FIRST), None, protocol.all()),
        };
        *self = Self { is_running: true, next_byte, bytes_left, line_modes_due, ..Self::IDLE };
        protocol.forget_address();
    }

    pub fn stop(&mut self) {
        self.is_running = false;
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    pub fn is_running(&self) -> bool {
        self.is_running
    }

    /// A [`CheckStep`]. It asks for a repair if the check has found a fault.
    pub fn check_a_step<const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &Contents<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Next {
        let next = self.next(contents, protocol);
        let Next::Done = next else { return next };
        self.stop();
        if self.has_failed {
            protocol.request_repair();
        }
        Next::Yield
    }

    /// It is `Done` once it has read all that it should, or has found a fault.
    pub(super) fn next<const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &Contents<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Next {
        if let Some((bits, value)) = self.expected.take() {
            self.has_failed |= self.answer & bits != value;
        }
        if self.has_failed {
            return Next::Done;
        }
        let run = protocol.hide_cursor_for_frame().or_else(|| self.read_counter(protocol));
        match run.or_else(|| self.test_line_mode(protocol)) {
            Some(run) => Next::Send(run),
            None if self.bytes_left == Some(0) => Next::Done,
            None => self.read_next_byte(contents, protocol),
        }
    }

    fn read_counter(&mut self, protocol: &mut Protocol) -> Option<Run> {
        let enable = self.counter_due.take()?;
        self.expected = Some((0xFF, protocol.counter_to_expect(enable)?.value()));
        Some(Run::new(Action::ReadAddress, enable, Wait::None))
    }

    fn test_line_mode(&mut self, protocol: &mut Protocol) -> Option<Run> {
        let enable =
            [FIRST, SECOND].into_iter().find(|enable| self.line_modes_due & enable != 0)?;
        let is_telling = protocol.setup.chip.memory.steps_to_second_line;
        let address = Address::ddram(if is_telling { LINE_END } else { PROBE });
        protocol.set_address(enable, address).or_else(|| {
            self.line_modes_due &= !enable;
            self.counter_due = Some(enable);
            Some(protocol.access(Action::ReadData, enable, 1))
        })
    }

    fn read_next_byte<const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &Contents<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Next {
        let Some((enable, address, value)) = self.next_byte.on_record(contents, protocol) else {
            self.pass_byte(&contents.slots, protocol);
            return Next::Yield;
        };
        if let Some(run) = protocol.set_address(enable, address) {
            return Next::Send(run);
        }
        self.expected = Some((address.mask(), value));
        self.bytes_left = self.bytes_left.map(|left| left - 1);
        if self.bytes_left == Some(0) {
            self.counter_due = Some(enable);
        }
        self.pass_byte(&contents.slots, protocol);
        Next::Send(protocol.access(Action::ReadData, enable, 1))
    }

    /// Moves on to the next byte: the cells in reading order, then the glyphs of each controller.
    fn pass_byte(&mut self, slots: &Slots, protocol: &Protocol) {
        let geometry = &protocol.geometry;
        let first_dots = |enable, slot| RamByte::Dots { enable, slot, row: 0 };
        self.next_byte = match self.next_byte {
            RamByte::Cell(place) => {
                place.next(geometry).map_or(first_dots(FIRST, 0), RamByte::Cell)
            }
            RamByte::Dots { enable, slot, row }
                if row + 1 < geometry.glyph_rows() && slots.is_loaded(slot) =>
            {
                RamByte::Dots { enable, slot, row: row + 1 }
            }
            RamByte::Dots { enable, slot, .. } if slot < MOST_SLOTS => first_dots(enable, slot + 1),
            RamByte::Dots { enable: FIRST, .. } if geometry.is_dual() => first_dots(SECOND, 0),
            RamByte::Dots { .. } => {
                self.bytes_left = Some(0);
                self.line_modes_due = protocol.all();
                RamByte::Cell(Place::FIRST)
            }
        };
    }
}

/// The next step of a check between frames. A screen holds it as a pointer, so that it is linked
/// only into programs that ask for checks.
pub type CheckStep<const COLS: usize, const ROWS: usize> =
    fn(&mut Inspection, &Contents<COLS, ROWS>, &mut Protocol) -> Next;

impl RamByte {
    /// Its enable and address, and what it should hold, if that is known.
    fn on_record<const COLS: usize, const ROWS: usize>(
        self,
        Contents { record, slots, .. }: &Contents<COLS, ROWS>,
        protocol: &Protocol,
    ) -> Option<(u8, Address, u8)> {
        let geometry = &protocol.geometry;
        match self {
            Self::Cell(place) => {
                let code = Some(record.cell(place)?.shown).filter(|&code| code != Code::UNKNOWN)?;
                let address = Address::ddram(geometry.address(place.column, place.row));
                Some((geometry.enable_of(place.row), address, code.byte(geometry)))
            }
            Self::Dots { enable, slot, row } if slots.is_loaded(slot) => {
                let dots = slots.glyph(slot).rows().get(usize::from(row)).unwrap_or(&0);
                Some((enable, Address::cgram(geometry.glyph_address(slot, row)), *dots))
            }
            Self::Dots { .. } => None,
        }
    }
}
