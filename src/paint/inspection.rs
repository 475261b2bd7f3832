//! Reads the controllers' RAM back, and compares it with the record.

use super::record::{Look, Place};
use super::slots::MOST_SLOTS;
use super::{Painter, Phase};
use crate::controller::address::Address;
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::wait::Wait;
use crate::protocol::run::{Action, Run};
use crate::protocol::start_up::PROBE;
use crate::protocol::{News, Protocol};

/// The last address of the first line in two-line mode. Where the counter goes from here tells
/// one line from two.
const LINE_END: u8 = 0x27;

/// A byte of RAM that shows on the glass.
#[derive(Debug, Clone, Copy)]
enum Spot {
    Cell(Place),
    Dots { enable: u8, slot: u8, row: u8 },
}

/// How much an inspection reads.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// The next spot in turn, or the line mode once they have all had theirs.
    OneSpot,
    /// The line mode, and the next few spots in turn.
    SomeSpots,
    Everything,
}

#[derive(Debug)]
pub struct Inspection {
    is_running: bool,
    has_failed: bool,
    next_spot: Spot,
    /// `None` stands for all up to the last.
    spots_left: Option<u8>,
    /// The enables of the controllers whose line mode has yet to be tested.
    line_modes_due: u8,
    /// The enable of a controller whose address counter is to be read next. Only one that is in
    /// step with the driver, and has kept its power, gives the right answer.
    counter_due: Option<u8>,
    /// The bits that count in the answer to the read that is under way, and their values.
    expected: Option<(u8, u8)>,
    answer: u8,
}

impl Inspection {
    pub const IDLE: Self = Self {
        is_running: false,
        has_failed: false,
        next_spot: Spot::Cell(Place::FIRST),
        spots_left: None,
        line_modes_due: 0,
        counter_due: None,
        expected: None,
        answer: 0,
    };

    pub fn begin(&mut self, extent: Extent, protocol: &mut Protocol) {
        let (next_spot, spots_left, line_modes_due) = match extent {
            Extent::OneSpot => (self.next_spot, Some(1), 0),
            Extent::SomeSpots => (self.next_spot, Some(16), protocol.all()),
            Extent::Everything => (Spot::Cell(Place::FIRST), None, protocol.all()),
        };
        *self = Self { is_running: true, next_spot, spots_left, line_modes_due, ..Self::IDLE };
        protocol.forget_address();
    }

    pub fn stop(&mut self) {
        self.is_running = false;
    }

    pub fn has_failed(&self) -> bool {
        self.has_failed
    }

    /// Returns whether it is running, and so deals with a busy flag that does not clear: a
    /// controller that has lost the nibble sync can seem busy for ever.
    pub fn hear(&mut self, news: News) -> bool {
        if let News::Delivered(answer) = news {
            self.answer = answer;
        }
        self.is_running
    }
}

/// The next run of a check between frames. A screen holds it as a pointer, so that it is linked
/// only into programs that ask for checks.
pub type CheckStep<const COLS: usize, const ROWS: usize> =
    fn(&mut Painter<COLS, ROWS>, &mut Protocol) -> Option<Run>;

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    /// Starts a check, unless there is other work to finish first. Returns whether it did.
    pub fn begin_check(&mut self, extent: Extent, protocol: &mut Protocol) -> bool {
        self.take_damage(protocol);
        let is_between_sweeps = self.phase == Phase::Compare && self.compared == Place::FIRST;
        let can_begin = is_between_sweeps && self.is_settled && !protocol.is_starting();
        if can_begin {
            self.inspection.begin(extent, protocol);
        }
        can_begin
    }

    pub(super) fn go_on_checking(&mut self, protocol: &mut Protocol) -> Option<Run> {
        if !self.inspection.is_running {
            return None;
        }
        self.check_step?(self, protocol)
    }

    /// A [`CheckStep`]. It asks for a repair if the check has found a fault.
    pub fn check_a_step(&mut self, protocol: &mut Protocol) -> Option<Run> {
        self.inspect(protocol).or_else(|| {
            self.inspection.stop();
            if self.inspection.has_failed {
                protocol.request_repair();
            }
            Some(Run::YIELD)
        })
    }

    /// The next run of the inspection, or `None` once it has ended or found a fault.
    pub(super) fn inspect(&mut self, protocol: &mut Protocol) -> Option<Run> {
        let inspection = &mut self.inspection;
        if let Some((bits, value)) = inspection.expected.take() {
            inspection.has_failed |= inspection.answer & bits != value;
        }
        if inspection.has_failed {
            return None;
        }
        if let Some(run) = protocol.hide_cursor_for_frame() {
            return Some(run);
        }
        if let Some(enable) = inspection.counter_due.take() {
            if let Some(address) = protocol.counter_to_expect(enable) {
                inspection.expected = Some((0xFF, address.value()));
                return Some(Run::new(Action::ReadAddress, enable, Wait::None));
            }
        }
        if inspection.line_modes_due != 0 {
            let enable = if inspection.line_modes_due & FIRST != 0 { FIRST } else { SECOND };
            let is_telling = protocol.setup.chip.memory.steps_to_second_line;
            let address = Address::ddram(if is_telling { LINE_END } else { PROBE });
            return protocol.set_address(enable, address).or_else(|| {
                inspection.line_modes_due &= !enable;
                inspection.counter_due = Some(enable);
                Some(protocol.access(Action::ReadData, enable, 1))
            });
        }
        (inspection.spots_left != Some(0)).then(|| self.read_next_spot(protocol))
    }

    fn read_next_spot(&mut self, protocol: &mut Protocol) -> Run {
        let Some((enable, address, value)) = self.content_of_next_spot(protocol) else {
            self.pass_spot(protocol);
            return Run::YIELD;
        };
        if let Some(run) = protocol.set_address(enable, address) {
            return run;
        }
        let inspection = &mut self.inspection;
        inspection.expected = Some((address.mask(), value));
        inspection.spots_left = inspection.spots_left.map(|left| left - 1);
        if inspection.spots_left == Some(0) {
            inspection.counter_due = Some(enable);
        }
        self.pass_spot(protocol);
        protocol.access(Action::ReadData, enable, 1)
    }

    /// The spot's enable and address, and what it should hold, if that is known.
    fn content_of_next_spot(&mut self, protocol: &Protocol) -> Option<(u8, Address, u8)> {
        let geometry = &protocol.geometry;
        match self.inspection.next_spot {
            Spot::Cell(place) => {
                let look =
                    Some(self.record.cell(place)?.shown).filter(|&look| look != Look::UNKNOWN)?;
                let address = Address::ddram(geometry.address(place.column, place.row));
                Some((geometry.enable_of(place.row), address, look.byte(geometry)))
            }
            Spot::Dots { enable, slot, row } if self.slots.is_loaded(slot) => {
                let dots = self.slots.glyph(slot).rows().get(usize::from(row)).unwrap_or(&0);
                Some((enable, Address::cgram(geometry.glyph_address(slot, row)), *dots))
            }
            Spot::Dots { .. } => None,
        }
    }

    /// Moves on to the next spot: the cells in reading order, then the glyphs of each controller.
    fn pass_spot(&mut self, protocol: &Protocol) {
        let geometry = &protocol.geometry;
        let first_dots = |enable, slot| Spot::Dots { enable, slot, row: 0 };
        let inspection = &mut self.inspection;
        inspection.next_spot = match inspection.next_spot {
            Spot::Cell(place) => place.next(geometry).map_or(first_dots(FIRST, 0), Spot::Cell),
            Spot::Dots { enable, slot, row }
                if row + 1 < geometry.glyph_rows() && self.slots.is_loaded(slot) =>
            {
                Spot::Dots { enable, slot, row: row + 1 }
            }
            Spot::Dots { enable, slot, .. } if slot < MOST_SLOTS => first_dots(enable, slot + 1),
            Spot::Dots { enable: FIRST, .. } if geometry.is_dual() => first_dots(SECOND, 0),
            Spot::Dots { .. } => {
                inspection.spots_left = Some(0);
                inspection.line_modes_due = protocol.all();
                Spot::Cell(Place::FIRST)
            }
        };
    }
}
