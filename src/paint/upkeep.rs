//! Upkeep: automatic recovery from electrical noise and brown-outs.
//!
//! A spike on E puts a 4-bit bus half a byte out of step, and a brown-out resets the controller.
//! Neither makes a call fail. So upkeep looks for damage where the bus can read, and also keeps
//! sending the controller's state again, a little at a time. This file decides when to do so, and
//! which part to send. It does no I/O.
//!
//! # Terms
//!
//! - A **sweep** is one update of the display: the painter goes through its phases once, and sends
//!   whatever needs sending. `show` completes a sweep in one call, and `poll` needs many calls.
//! - A **step** is one small unit of upkeep, which is added to a sweep. It is due on every fourth
//!   `show`, or every 100 ms under `poll`. A step is a check, usually followed by a refresh.
//! - A **check** reads from the controller, if the bus can read. A wrong answer starts a
//!   **repair**, which restores everything at once. `check.rs` has the reads.
//! - A **refresh** sends one part of the state that the controller should already hold: the display
//!   shift, one glyph, the set-up, or twelve cells.
//! - A **turn** is a number that selects the part to refresh. Each step with a refresh takes the
//!   next turn. Some turns have nothing to send.
//! - A **round** is one cycle through all the turns, so it refreshes every part once.
//! - A **resync** is four ordinary commands that bring a 4-bit bus back in step. ("In step" means
//!   that the MCU and the controller agree on which half of a byte comes next. It has nothing to do
//!   with a step of upkeep.)
//!
//! # Order of calls
//!
//! 1. `count_frame` (under `show`) or `follow_clock` (under `poll`) marks a step as due.
//! 2. The painter begins a sweep with `plan_check`, and then makes the reads that were planned.
//! 3. If the reads pass, `plan_writes` takes the next turn. It marks that part as unknown or as
//!    due, and the rest of the sweep sends the part together with the frame's changes.
//! 4. `end_sweep` ends the step.
//!
//! # The rule that upkeep must keep
//!
//! On a healthy display, no single transfer may change what shows, the bus width or the line mode.
//! Only the cursor may be hidden briefly.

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

// The turns of a round, in order: the display shift (0), the eight glyph slots (1 to 8), the set-up
// (9), and then the cells, which take as many turns as they need. The cells follow the set-up,
// because some controllers place cells correctly only after their set-up.
const SHIFT_TURN: u8 = 0;
const FIRST_GLYPH_TURN: u8 = 1;
const SET_UP_TURN: u8 = FIRST_GLYPH_TURN + MOST_SLOTS;
/// The minimum length of a round. On a small display, turns that send nothing fill the round up to
/// this length, which saves bus time. With a longer round, a controller that has lost its set-up
/// would not get all its cells back within 100 frames.
const MIN_TURNS_PER_ROUND: u8 = 17;
/// How many cells one turn refreshes.
const CELLS_PER_TURN: u8 = 12;

/// Under `show`, a step is due once in this many calls.
const FRAMES_PER_STEP: u8 = 4;
/// A refresh hides the cursor briefly. To avoid flicker, an unchanged frame with a cursor is
/// refreshed only on every 64th `show`. The steps in between only check.
const FRAMES_PER_REFRESH_WITH_CURSOR: u8 = 64;
/// A step that only checks also waits this long, with the cursor visible. Without that wait, a loop
/// that calls `show` continuously would spend most of its time in refreshes, with the cursor
/// hidden.
const CURSOR_PAUSE_US: u32 = 1_000;

/// Under `poll`, the time from the end of one step to the start of the next. While a cursor shows,
/// eight times the last step's duration is added, so that the cursor is visible most of the time.
const POLLED_GAP_US: u32 = 100_000;
/// The upper limit on a step's measured duration. If the program stops polling in the middle of a
/// step, the step seems very long, and would otherwise delay the next one too much.
const LONGEST_STEP_US: u32 = 500_000;

/// What upkeep adds to one sweep.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Step {
    None,
    CheckOnly,
    CheckAndRefresh,
}

/// The schedule of upkeep, and its position in the round.
#[derive(Debug)]
pub struct Upkeep {
    /// Set by `Screen::without_upkeep`.
    pub is_off: bool,
    /// The step that the next sweep will take.
    due: Step,
    /// The step that the current sweep is taking.
    current: Step,
    /// The turn that the next refresh will take.
    next_turn: u8,
    /// Whether this round still has cells to refresh. The set-up's turn sets this, and the painter
    /// clears it after the last cell.
    pub(super) has_cells_left: bool,
    /// How many more unchanged cells the current sweep may write.
    pub(super) cells_to_refresh: u8,
    /// Counts the calls of `show`, and wraps around.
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

    /// Marks a step as due on every fourth frame. Call this once for each `show`.
    pub fn count_frame(&mut self, is_unchanged: bool, protocol: &Protocol) {
        self.frames = self.frames.wrapping_add(1);
        if self.frames % FRAMES_PER_STEP == 0 && !self.is_off {
            let skips_refresh = is_unchanged
                && protocol.shows_cursor()
                && self.frames % FRAMES_PER_REFRESH_WITH_CURSOR != 0;
            self.due = if skips_refresh { Step::CheckOnly } else { Step::CheckAndRefresh };
        }
    }

    /// Marks a step as due when enough time has passed since the last step ended. Call this at the
    /// start of each `poll`. While a step is due or in progress, this only moves the step's end
    /// time forward.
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

    /// Begins a sweep. Makes the step that is due the current one, and decides which reads the
    /// sweep makes before it writes anything. `has_changes` says whether the sweep has changes from
    /// the user to send. Such a sweep may read even when no step is due.
    ///
    /// There are three kinds of read:
    ///
    /// - The address counter, in a status read. This is quick, but can miss a brown-out.
    /// - The *witness*, a cell that is not blank. A brown-out blanks it, so this is the surest
    ///   check.
    /// - The I/O expander of a write-only backpack, which shows whether the backpack lost power.
    pub(super) fn plan_check<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        has_changes: bool,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        self.check.cancel();
        self.current = core::mem::replace(&mut self.due, Step::None);
        // Skip the step during a repair. The RAM may then differ from the painter's record of it,
        // so a read would prove nothing.
        if self.is_off || protocol.repair.ram() != Ram::Intact {
            self.current = Step::None;
        } else if bus.can_read(protocol) {
            // In three cases a status read is not enough, and the witness is read before any
            // changes are written: the controller is fragile (a write on a bus that is out of step
            // could do lasting harm), the display has two controllers, or the witness would no
            // longer show an earlier brown-out after this frame.
            let is_dual = protocol.geometry.is_dual();
            let changes_are_risky = has_changes
                && (bus.is_fragile(protocol)
                    || is_dual
                    || !self.check.keeps_evidence(&mut contents.record));
            // A reset sets the address counter to 0. If the cursor is at (0, 0), the counter is 0
            // anyway, so a status read cannot detect the reset. In that case every second step
            // reads the witness, even though that hides the cursor briefly.
            let cursor_hides_reset = self.frames % (2 * FRAMES_PER_STEP) == 0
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

    /// Plans what upkeep writes in this sweep, once the check has passed. Adds the step's refresh
    /// to the sweep, and requests a resync if the frame's changes need one.
    pub(super) fn plan_writes<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        has_changes: bool,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        // On a write-only bus, nothing shows whether the bus is in step. If it is not, any write
        // can harm a fragile controller, so upkeep adds no writes.
        if !bus.can_read(protocol) && bus.is_fragile(protocol) {
            return;
        }
        match self.current {
            Step::None => {}
            Step::CheckOnly => protocol.pause(CURSOR_PAUSE_US),
            Step::CheckAndRefresh => self.take_turn(contents, bus, protocol),
        }
        if has_changes {
            self.resync_if_write_only(bus, protocol);
        }
    }

    /// Requests a resync if the bus is a write-only 4-bit bus, unless upkeep is off or the
    /// controller is fragile. Call this before any write. A spike on E since the last write then
    /// cannot corrupt what is written.
    pub fn resync_if_write_only<L: Link>(&self, bus: &BusFacts<L>, protocol: &mut Protocol) {
        if !self.is_off
            && L::WIRING == Wiring::FOUR_BIT
            && !bus.can_read(protocol)
            && !bus.is_fragile(protocol)
        {
            bus.request_resync(protocol, false);
        }
    }

    /// Cancels the step that is due. The painter calls this before a repair or a cold start,
    /// because those send everything that a step would.
    pub(super) fn drop_step(&mut self) {
        self.due = Step::None;
    }

    pub(super) fn end_sweep(&mut self) {
        self.current = Step::None;
    }

    /// Takes the next turn: marks its part of the controller's state, so that the sweep sends that
    /// part again. A turn sends nothing if its glyph slot is unused, or if it only fills up the
    /// round.
    fn take_turn<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        if self.next_turn >= MIN_TURNS_PER_ROUND && !self.has_cells_left {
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
            _ if self.has_cells_left => self.cells_to_refresh = CELLS_PER_TURN,
            _ => return,
        }
        // A refresh relies on the bus width, the line mode and the entry mode, so it sends those
        // first. That is why one round is enough to undo any damage. A turn for cells can skip the
        // resync, which includes the function set, if the bus has just been checked and the
        // set-up's turn was recent. A display with two controllers has too many cells for the
        // latter to hold.
        let is_checked = bus.can_read(protocol) && !protocol.geometry.is_dual();
        if turn <= SET_UP_TURN || !is_checked {
            bus.request_resync(protocol, turn == SET_UP_TURN);
        }
        protocol.forget_entry_mode();
        contents.is_settled = false;
    }
}
