//! Upkeep: automatic recovery from electrical noise and brown-outs, which no call reports.
//!
//! Upkeep works in steps, between frames. A step first checks what the bus can read, and starts a
//! repair if an answer is wrong. Then it refreshes one part of the controller's state: it sends again
//! what the controller should already hold. A round of steps covers every part.
//!
//! The rule for all of it: on a healthy display, no single transfer changes what shows, the bus width
//! or the line mode. Only the cursor may be hidden briefly.

use super::bus_facts::BusFacts;
use super::check::{Check, Expander};
use super::contents::Contents;
use crate::controller::address::Address;
use crate::controller::chip::Wiring;
use crate::controller::geometry::FIRST;
use crate::protocol::link::{has_expander, Link};
use crate::protocol::repair::Ram;
use crate::protocol::Protocol;
use crate::text::glyph::MOST_SLOTS;

// Which part each turn of a round refreshes. Some chips place their cells correctly only after their
// set-up, so the cells follow that. They take as many turns as they need.
const SHIFT_TURN: u8 = 0;
const FIRST_GLYPH_TURN: u8 = 1;
const SET_UP_TURN: u8 = FIRST_GLYPH_TURN + MOST_SLOTS;
/// Idle turns fill a round up to this length. It is the longest in which a chip that has lost its
/// set-up still gets all its cells back within 100 frames.
const FEWEST_TURNS: u8 = 17;
const CELLS_A_TURN: u8 = 12;

const FRAMES_A_STEP: u8 = 4;
/// A refresh hides the cursor briefly. To avoid flicker, an unchanged frame with a cursor is
/// refreshed only on every 64th `show`. The other steps only check.
const FRAMES_A_REFRESH_WITH_CURSOR: u8 = 64;
/// Such a step pauses too. In a loop that calls `show` without a break, the cursor would otherwise
/// be hidden most of the time.
const CURSOR_PAUSE_US: u32 = 1_000;

/// From the end of a polled step to the next. A cursor adds eight times the step's length.
const POLLED_GAP_US: u32 = 100_000;
/// A polled step counts as no longer than this, in case the polling has paused.
const LONGEST_STEP_US: u32 = 500_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Step {
    None,
    CheckOnly,
    CheckAndRefresh,
}

#[derive(Debug)]
pub struct Upkeep {
    pub is_off: bool,
    /// The step that the next sweep will take.
    due: Step,
    /// The step of the sweep under way.
    current: Step,
    next_turn: u8,
    /// Whether this round's refresh of the cells has yet to reach the last one.
    pub(super) has_cells_left: bool,
    /// How many more unchanged cells the sweep under way may write.
    pub(super) cells_to_refresh: u8,
    /// Counts the calls of `show`.
    frames: u8,
    pub(super) check: Check,
    /// When the last step began and ended, on the clock of `poll`.
    began_us: u32,
    ended_us: u32,
}

impl Upkeep {
    pub const NEW: Self = Self {
        is_off: false,
        due: Step::None,
        current: Step::None,
        next_turn: SHIFT_TURN,
        has_cells_left: false,
        cells_to_refresh: 0,
        frames: 0,
        check: Check::NEW,
        began_us: 0,
        ended_us: 0,
    };

    /// Schedules the steps under `show`. Call it once for each frame.
    pub fn count_frame(&mut self, is_unchanged: bool, protocol: &Protocol) {
        self.frames = self.frames.wrapping_add(1);
        if self.frames % FRAMES_A_STEP == 0 && !self.is_off {
            let spares_cursor = is_unchanged
                && protocol.shows_cursor()
                && self.frames % FRAMES_A_REFRESH_WITH_CURSOR != 0;
            self.due = if spares_cursor { Step::CheckOnly } else { Step::CheckAndRefresh };
        }
    }

    /// Schedules the steps under `poll`. Call it before each one.
    pub fn follow_clock(&mut self, now_us: u32, protocol: &Protocol) {
        if self.is_due() || self.current != Step::None || self.is_off {
            self.ended_us = now_us;
            return;
        }
        let step_us = self.ended_us.wrapping_sub(self.began_us).min(LONGEST_STEP_US);
        let gap_us = POLLED_GAP_US + if protocol.shows_cursor() { 8 * step_us } else { 0 };
        if now_us.wrapping_sub(self.ended_us) >= gap_us {
            (self.began_us, self.ended_us) = (now_us, now_us);
            self.due = Step::CheckAndRefresh;
        }
    }

    pub(super) fn is_due(&self) -> bool {
        self.due != Step::None
    }

    /// Begins a sweep: takes the step that is due, and decides which reads come before any write.
    pub(super) fn plan_check<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        has_changes: bool,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        self.check.cancel();
        self.current = core::mem::replace(&mut self.due, Step::None);
        // During a repair the record does not say what the RAM holds.
        if self.is_off || protocol.repair.ram() != Ram::Intact {
            self.current = Step::None;
        } else if bus.can_read(protocol) {
            // A status read is not enough before changes to a fragile chip, to two controllers, or to
            // the witness itself.
            let is_dual = protocol.geometry.is_dual();
            let changes_are_risky = has_changes
                && (bus.is_fragile(protocol)
                    || is_dual
                    || !self.check.keeps_evidence(&mut contents.record));
            // A reset also puts the counter at (0, 0), so a status read cannot tell with a cursor there.
            let cursor_hides_reset = self.frames % (2 * FRAMES_A_STEP) == 0
                && protocol.address(FIRST) == Some(Address::ddram(0));
            self.check.reads_counter = bus.reads_cheaply
                || self.current == Step::CheckOnly
                || (has_changes && bus.is_fragile(protocol));
            let reads_witness = match self.current {
                Step::None => changes_are_risky,
                Step::CheckOnly => cursor_hides_reset,
                Step::CheckAndRefresh => true,
            };
            self.check.witnesses_to_read = if reads_witness { 1 + u8::from(is_dual) } else { 0 };
        } else if has_expander::<L>() && self.current != Step::None {
            self.check.expander = Expander::ToRead;
        }
    }

    /// Follows a check that has passed. It adds the step's refresh to the sweep, and requests the
    /// resync that the sweep's writes need.
    pub(super) fn plan_writes<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        has_changes: bool,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        // Nothing shows whether such a chip is in step, so any needless write is a risk.
        if !bus.can_read(protocol) && bus.is_fragile(protocol) {
            return;
        }
        match self.current {
            Step::None => {}
            Step::CheckOnly => protocol.pause(CURSOR_PAUSE_US),
            Step::CheckAndRefresh => self.take_turn(contents, bus, protocol),
        }
        if has_changes {
            self.resync_if_blind(bus, protocol);
        }
    }

    /// Requests a resync on a write-only 4-bit bus. Call it before any write, so that a spike on E
    /// since the last write never shows.
    pub fn resync_if_blind<L: Link>(&self, bus: &BusFacts<L>, protocol: &mut Protocol) {
        if !self.is_off
            && L::WIRING == Wiring::FOUR_BIT
            && !bus.can_read(protocol)
            && !bus.is_fragile(protocol)
        {
            bus.request_resync(protocol, false);
        }
    }

    /// A repair or a cold start does all that a step would.
    pub(super) fn drop_step(&mut self) {
        self.due = Step::None;
    }

    pub(super) fn end_sweep(&mut self) {
        self.current = Step::None;
    }

    /// Marks the next part of the controller's state to be sent again. A turn may have nothing to send.
    fn take_turn<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        if self.next_turn >= FEWEST_TURNS && !self.has_cells_left {
            self.next_turn = SHIFT_TURN;
        }
        let turn = self.next_turn;
        self.next_turn = turn.saturating_add(1);
        match turn {
            SHIFT_TURN => protocol.forget_shift(),
            SET_UP_TURN => {
                protocol.forget_display_control();
                self.has_cells_left = true;
            }
            FIRST_GLYPH_TURN..SET_UP_TURN => {
                if !contents.slots.refresh(turn - FIRST_GLYPH_TURN) {
                    return;
                }
            }
            _ if self.has_cells_left => self.cells_to_refresh = CELLS_A_TURN,
            _ => return,
        }
        // Each refresh begins with the modes that it relies on, so one round undoes any damage. Cells
        // need no function set if the bus has been checked and they follow the set-up closely.
        let is_checked = bus.can_read(protocol) && !protocol.geometry.is_dual();
        if turn <= SET_UP_TURN || !is_checked {
            bus.request_resync(protocol, turn == SET_UP_TURN);
        }
        protocol.forget_entry_mode();
        contents.is_settled = false;
    }
}
