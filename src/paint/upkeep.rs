//! Upkeep: automatic recovery from electrical noise and brown-outs.
//!
//! A spike on E puts a 4-bit bus half a byte out of step, and a brown-out resets the controller.
//! Neither makes a call fail. So upkeep looks for damage where the bus can read, and also keeps
//! sending the controller's state again, a little at a time. This file decides when to do so, and
//! which part to send. It does no I/O.
//!
//! # Terms
//!
//! - The **painter** (`painter.rs`) is the state machine that sends frames. It keeps a copy of the
//!   display's cells and glyphs in `Contents`. `Protocol` keeps a copy of the controller's registers.
//! - A **sweep** is one update of the display, in which the painter sends whatever differs from those
//!   copies. `show` completes a sweep in one call, and `poll` needs many calls.
//! - A **step** is one small unit of upkeep, which is added to a sweep. It is due on every fourth
//!   `show`, or every 100 ms under `poll`. A step is a check, usually followed by a refresh.
//! - A **check** reads from the controller, if the bus can read. A wrong answer starts a
//!   **repair**, which restores everything at once. `check.rs` has the reads.
//! - A **refresh** sends one part of the state that the controller should already hold: the display
//!   shift, one glyph, the set-up, or twelve cells.
//! - The parts are numbered, and are refreshed one after the other. A **turn** is one of those numbers,
//!   and a **round** is one cycle through all of them. Some turns have nothing to send.
//! - A **resync** makes sure that the controller understands the next bytes. It is the function set,
//!   which holds the bus width and the line mode. On a write-only parallel bus, a few strobes come first,
//!   which realign the two halves of a byte. See `controller/resync.rs`.
//! - A **fragile** controller is one that bytes with swapped halves can harm: a WS0010, or an ST703x on
//!   a 4-bit bus.
//!
//! # Order of calls
//!
//! 1. `count_frame` (under `show`) or `follow_clock` (under `poll`) marks a step as due.
//! 2. The painter begins a sweep with `plan_check`, and then makes the reads that were planned.
//! 3. If the reads pass, `plan_writes` takes the next turn. It marks that turn's part as "to be sent
//!    again", and the rest of the sweep sends the part together with the frame's changes.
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
// because a KS0073 or a US2066 has four rows only after its set-up.
const SHIFT_TURN: u8 = 0;
const FIRST_GLYPH_TURN: u8 = 1;
const SET_UP_TURN: u8 = FIRST_GLYPH_TURN + MOST_SLOTS;
/// A small display needs fewer turns than this. Empty turns then fill its round, which saves bus time.
///
/// A larger value would slow recovery too much. If a controller loses its set-up just after the
/// set-up's turn, it needs 17 turns to get that back, and 7 more for 80 cells. That is 96 frames, and
/// the manual promises 100.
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

/// Under `poll`, the time from the start of one step to the start of the next. While a cursor shows,
/// nine times the last step's duration is added, so that the cursor is visible about 90% of the time.
const POLLED_PERIOD_US: u32 = 100_000;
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

    /// Marks a step as due when enough time has passed since the last step began. Call this at the
    /// start of each `poll`. While a step is due or in progress, this only moves the step's end
    /// time forward.
    pub fn follow_clock(&mut self, now_us: u32, protocol: &Protocol) {
        if self.is_due() || self.current != Step::None || self.is_off {
            self.ended_us = now_us;
            return;
        }
        let step_us = self.ended_us.wrapping_sub(self.began_us).min(LONGEST_STEP_US);
        let period_us = POLLED_PERIOD_US + if protocol.shows_cursor() { 9 * step_us } else { 0 };
        if now_us.wrapping_sub(self.began_us) >= period_us {
            (self.began_us, self.ended_us) = (now_us, now_us);
            self.due = Step::CheckAndRefresh;
        }
    }

    pub(super) fn is_due(&self) -> bool {
        self.due != Step::None
    }

    /// Begins a sweep. Makes the step that is due the current one, and decides which reads the
    /// sweep makes before it writes anything. `has_changes` says whether the program has changed the
    /// frame. Such a sweep may read even when no step is due.
    ///
    /// There are three kinds of read:
    ///
    /// - The address counter, in a status read. This is quick, but can miss a brown-out.
    /// - The *witness*, a cell that is not blank. A brown-out blanks it, so this is the surest
    ///   check. On a blank display, any cell serves to check the bus.
    /// - A backpack's I/O expander. It can be read even if the controller behind it cannot, and shows
    ///   whether the backpack has lost power.
    pub(super) fn plan_check<L: Link, const COLS: usize, const ROWS: usize>(
        &mut self,
        has_changes: bool,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &mut Protocol,
    ) {
        self.check.cancel();
        self.current = core::mem::replace(&mut self.due, Step::None);
        // Skip the step during a repair. The controller's RAM may then differ from the painter's
        // copy, so a read would prove nothing.
        if self.is_off || protocol.repair.ram() != Ram::Intact {
            self.current = Step::None;
        } else if bus.can_read(protocol) {
            // A status read is slow on a backpack at 100 kHz. There it is made only if the step has
            // no other check, or if the sweep is about to write to a fragile controller.
            self.check.reads_counter = bus.reads_cheaply
                || self.current == Step::CheckOnly
                || (has_changes && bus.is_fragile(protocol));
            let reads_witness = match self.current {
                Step::None => has_changes && self.changes_need_witness(contents, bus, protocol),
                Step::CheckOnly => self.resting_cursor_needs_witness(protocol),
                Step::CheckAndRefresh => true,
            };
            let controllers = 1 + u8::from(protocol.geometry.is_dual());
            self.check.witnesses_to_read = if reads_witness { controllers } else { 0 };
        } else if has_expander::<L>() && self.current != Step::None {
            self.check.expander = Expander::ToRead;
        }
    }

    /// Whether a frame's changes have to wait for the surest check, although no step is due.
    fn changes_need_witness<L: Link, const COLS: usize, const ROWS: usize>(
        &self,
        contents: &mut Contents<COLS, ROWS>,
        bus: &BusFacts<L>,
        protocol: &Protocol,
    ) -> bool {
        // A status read covers only one of a 40x4's two controllers. And once the frame has
        // overwritten the witness, no later check can tell that a brown-out had blanked it.
        bus.is_fragile(protocol)
            || protocol.geometry.is_dual()
            || !self.check.witness_survives_frame(&mut contents.record)
    }

    /// Whether a step that only checks has to read the witness, although that hides the cursor.
    ///
    /// A reset sets the address counter to 0. With the cursor at (0, 0) it is 0 anyway, so a status
    /// read cannot detect the reset. Every second step then reads the witness.
    fn resting_cursor_needs_witness(&self, protocol: &Protocol) -> bool {
        self.frames % (2 * FRAMES_PER_STEP) == 0
            && protocol.address(FIRST) == Some(Address::ddram(0))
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
        // On a write-only bus, the halves of a byte may be swapped unnoticed. Any write can then harm
        // a fragile controller, so upkeep adds no writes.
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
            let with_set_up = false;
            bus.request_resync(protocol, with_set_up);
        }
    }

    /// Cancels the step that is due. The painter calls this before a repair or `init`,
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
        // To forget a register makes the protocol send it again.
        match turn {
            SHIFT_TURN => protocol.forget_shift(),
            SET_UP_TURN => {
                protocol.forget_display_control();
                self.has_cells_left = true;
            }
            FIRST_GLYPH_TURN..SET_UP_TURN => {
                let is_in_use = contents.slots.refresh(turn - FIRST_GLYPH_TURN);
                if !is_in_use {
                    return;
                }
            }
            _ if self.has_cells_left => self.cells_to_refresh = CELLS_PER_TURN,
            _ => return,
        }
        // A refresh arrives correctly only with the right function set and entry mode, so it sends
        // those first. Cells skip the function set on a bus that can read: the check has just
        // confirmed the bus width, and the set-up's turn has sent the line mode at most 7 turns ago.
        // On a 40x4 that turn may be 14 turns ago, which would slow recovery too much.
        let is_cells_turn = turn > SET_UP_TURN;
        if !(is_cells_turn && bus.can_read(protocol) && !protocol.geometry.is_dual()) {
            let with_set_up = turn == SET_UP_TURN;
            bus.request_resync(protocol, with_set_up);
        }
        protocol.forget_entry_mode();
        // This tells the painter that the sweep has something to send.
        contents.is_settled = false;
    }
}
