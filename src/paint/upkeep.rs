//! Upkeep, which mends the damage that no call reports.
//!
//! A step first checks what the bus can read, and a wrong answer starts a repair. Then it forgets one
//! piece of what the driver knows, so that the next sweep sends that piece again.

use super::contents::Contents;
use crate::controller::address::Address;
use crate::controller::chip::Wiring;
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::wait::Wait;
use crate::protocol::link::{has_expander, Answer, Link};
use crate::protocol::run::{Action, Run};
use crate::protocol::Protocol;
use crate::text::glyph::MOST_SLOTS;

// The pieces of a round, in an order in which each needs only those before it. So any damage is gone
// within two rounds. A piece that has nothing to send still takes its turn.
const SET_UP: u8 = 0;
const MODES: u8 = 1;
const FIRST_CELLS: u8 = 2;
const FIRST_GLYPH: u8 = FIRST_CELLS + 8;
const PIECES: u8 = FIRST_GLYPH + MOST_SLOTS;

const FRAMES_A_STEP: u8 = 4;
/// A piece hides the cursor, and `show` has no clock to tell how long it has been back. So in an
/// unchanged frame with a cursor, most steps only send the cursor again.
const FRAMES_A_PIECE_UNDER_CURSOR: u8 = 64;

/// From the end of a polled step to the next. A cursor adds eight times the step's length.
const POLLED_GAP_US: u32 = 100_000;
/// A polled step counts as no longer than this, in case the polling has paused.
const LONGEST_STEP_US: u32 = 500_000;

/// A read takes less on GPIO, and on a backpack at 400 kHz.
const CHEAP_READ_US: u32 = 400;
/// Where a counter is put to be read back. No nibble of its command can start an ST703x's booster.
const PARKING: u8 = 0x01;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Due {
    Nothing,
    Cursor,
    Piece,
}

#[derive(Debug)]
pub struct Upkeep {
    pub is_off: bool,
    checks_expander: bool,
    /// The enables of the controllers whose counter has yet to be read.
    unchecked: u8,
    /// The counter that the last run should have read.
    expected: Option<u8>,
    due: Due,
    /// Whether the sweep under way sends a piece.
    pub(super) is_sending: bool,
    next_piece: u8,
    frames: u8,
    /// The last step, on the clock of `poll`.
    began_us: u32,
    ended_us: u32,
}

/// Whether writing to this controller while it is out of step can do harm that no piece mends. A
/// WS0010 would blink for its set-up. An ST703x on four lines can take a nibble 5 for the command that
/// starts its booster, which at 5 V destroys it.
fn is_fragile<L: Link>(protocol: &Protocol) -> bool {
    let chip = protocol.setup.chip;
    chip.is_off_for_function_set || (chip.has_booster && L::WIRING == Wiring::FOUR_BIT)
}

/// A reset leaves a counter at 0. A controller that is on the wrong nibble swaps or repeats its halves.
fn is_telling(counter: Address) -> bool {
    counter.value() >> 4 != counter.value() & 0x0F
}

impl Upkeep {
    pub const NEW: Self = Self {
        is_off: false,
        checks_expander: false,
        unchecked: 0,
        expected: None,
        due: Due::Nothing,
        is_sending: false,
        next_piece: SET_UP,
        frames: 0,
        began_us: 0,
        ended_us: 0,
    };

    /// Comes before a frame's changes are sent. They would hide a reset, so they wait for a check
    /// where that costs little, or where they could do harm.
    pub fn note_change<L: Link>(&mut self, link: &L, protocol: &Protocol) {
        let is_cheap = link.status_read_us(&protocol.timing) <= CHEAP_READ_US;
        if !self.is_off && protocol.can_read(link) && (is_cheap || is_fragile::<L>(protocol)) {
            self.unchecked = protocol.all();
        }
    }

    /// Comes before each `show`.
    pub fn count_frame(&mut self, is_unchanged: bool, link: &impl Link, protocol: &Protocol) {
        self.frames = self.frames.wrapping_add(1);
        if self.frames % FRAMES_A_STEP == 0 {
            let spares_cursor = is_unchanged
                && protocol.shows_cursor()
                && self.frames % FRAMES_A_PIECE_UNDER_CURSOR != 0;
            self.begin_step(if spares_cursor { Due::Cursor } else { Due::Piece }, link, protocol);
        }
    }

    /// Comes before each `poll`.
    pub fn follow_clock(&mut self, now_us: u32, link: &impl Link, protocol: &Protocol) {
        if self.due != Due::Nothing || self.is_sending {
            self.ended_us = now_us;
            return;
        }
        let step_us = self.ended_us.wrapping_sub(self.began_us).min(LONGEST_STEP_US);
        let gap_us = POLLED_GAP_US + if protocol.shows_cursor() { 8 * step_us } else { 0 };
        if now_us.wrapping_sub(self.ended_us) >= gap_us {
            (self.began_us, self.ended_us) = (now_us, now_us);
            self.begin_step(Due::Piece, link, protocol);
        }
    }

    fn begin_step<L: Link>(&mut self, due: Due, link: &L, protocol: &Protocol) {
        if self.is_off {
            return;
        }
        self.checks_expander = has_expander::<L>() && !protocol.can_read(link);
        if protocol.can_read(link) {
            self.unchecked = protocol.all();
        }
        if protocol.can_read(link) || !is_fragile::<L>(protocol) {
            self.due = due;
        }
    }

    pub(super) fn is_checking(&self) -> bool {
        self.unchecked != 0 || self.expected.is_some()
    }

    /// A repair or a cold start does all that the step would.
    pub(super) fn drop_step(&mut self) {
        (self.unchecked, self.expected, self.due) = (0, None, Due::Nothing);
    }

    /// What a step has to send before the next sweep.
    pub(super) fn next_run<const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &mut Contents<COLS, ROWS>,
        protocol: &mut Protocol,
    ) -> Option<Run> {
        if self.expected.take().is_some_and(|counter| protocol.answer != Answer::Byte(counter)) {
            protocol.request_repair_after_reset();
            return Some(Run::NOTHING);
        }
        if core::mem::take(&mut self.checks_expander) {
            return Some(Run::new(Action::CheckExpander, 0, Wait::None));
        }
        if let Some(run) = self.check_counter(protocol, contents.is_settled) {
            return Some(run);
        }
        match core::mem::replace(&mut self.due, Due::Nothing) {
            Due::Nothing => return None,
            Due::Cursor => protocol.forget_modes(),
            Due::Piece => self.forget_piece(contents, protocol),
        }
        Some(Run::NOTHING)
    }

    /// Reads a counter that is known and telling. The others are parked first, unless only that
    /// would hide the cursor.
    fn check_counter(&mut self, protocol: &mut Protocol, is_settled: bool) -> Option<Run> {
        let may_park = self.due == Due::Piece || !is_settled || !protocol.shows_cursor();
        for enable in [FIRST, SECOND] {
            let Some(counter) = protocol.counter_to_expect(enable) else { continue };
            if self.unchecked & enable != 0 && (is_telling(counter) || !may_park) {
                self.unchecked &= !enable;
                self.expected = Some(counter.value());
                return Some(Run::new(Action::ReadAddress, enable, Wait::None));
            }
        }
        if self.unchecked == 0 || !may_park {
            self.unchecked = 0;
            return None;
        }
        let parking = Address::ddram(PARKING);
        protocol.hide_cursor_for_frame().or_else(|| protocol.set_address(self.unchecked, parking))
    }

    /// On eight lines an address reads back after a reset too. So there a sweep leaves the counter
    /// where the next check can tell.
    pub(super) fn park(&self, protocol: &mut Protocol) -> Option<Run> {
        let counters = [FIRST, SECOND].map(|enable| protocol.counter_to_expect(enable));
        if self.is_off || counters.into_iter().flatten().any(is_telling) {
            return None;
        }
        protocol.set_address(protocol.all(), Address::ddram(PARKING))
    }

    fn forget_piece<const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &mut Contents<COLS, ROWS>,
        protocol: &mut Protocol,
    ) {
        // Noise may have moved the counter of a controller that cannot be read.
        protocol.forget_address();
        match self.next_piece {
            SET_UP => protocol.refresh_set_up(),
            MODES => protocol.forget_modes_and_shift(),
            piece @ ..FIRST_GLYPH => {
                contents.forget_eighth(piece - FIRST_CELLS, &protocol.geometry)
            }
            piece => contents.forget_glyph(piece - FIRST_GLYPH),
        }
        self.next_piece = if self.next_piece + 1 < PIECES { self.next_piece + 1 } else { SET_UP };
        self.is_sending = true;
    }
}
