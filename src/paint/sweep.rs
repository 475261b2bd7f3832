//! The job that takes the painter through its phases.

use super::budget::Budget;
use super::pass::{Canvas, Pass, Rule};
use super::record::Place;
use super::slots::MOST_SLOTS;
use super::{Painter, Phase};
use crate::controller::instruction::DisplayControl;
use crate::frame::{CursorStyle, Frame};
use crate::protocol::call::Runner;
use crate::protocol::glyphs::Upload;
use crate::protocol::link::{Link, Pacing};
use crate::protocol::run::Run;
use crate::protocol::{Job, News, Protocol};
use core::marker::PhantomData;

/// The job of showing a frame on the bus `L`.
pub struct Sweep<'a, L, const COLS: usize, const ROWS: usize> {
    link: PhantomData<fn(L)>,
    budget: Budget,
    /// Whether this call has begun a comparison. Only then can it say that the glass is right.
    has_compared: bool,
    /// Whether a sweep that began in an earlier `poll` has ended.
    pub ended_stale_sweep: bool,
    painter: &'a mut Painter<COLS, ROWS>,
    frame: &'a Frame<COLS, ROWS>,
}

impl<'a, L: Link, const COLS: usize, const ROWS: usize> Sweep<'a, L, COLS, ROWS> {
    pub fn new(
        painter: &'a mut Painter<COLS, ROWS>,
        frame: &'a Frame<COLS, ROWS>,
        runner: Runner,
    ) -> Self {
        let budget = if runner == Runner::Polled { Budget::BRIEF } else { Budget::UNLIMITED };
        Self {
            link: PhantomData,
            budget,
            has_compared: false,
            ended_stale_sweep: false,
            painter,
            frame,
        }
    }

    /// The next run of the phase, or `None` at its end.
    #[inline(never)] // Inside the runner's loop it takes 1000 bytes more on an AVR, and 90 on Thumb.
    fn run_of_phase(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        match self.painter.phase {
            Phase::Compare | Phase::Plan => {
                self.has_compared |=
                    self.painter.phase == Phase::Compare && self.painter.compared == Place::FIRST;
                let ended = self.painter.look_up(self.frame, protocol, self.budget);
                ended.is_none().then_some(Run::YIELD)
            }
            Phase::Vacate | Phase::Paint | Phase::Rewrite => self.write_cells(protocol, buffer),
            Phase::Upload => self.upload(protocol, buffer),
            Phase::Cursor => place_cursor(self.painter.cursor, protocol),
        }
    }

    /// Moves on to the next phase that has work.
    fn end_phase(&mut self) {
        let painter = &mut *self.painter;
        painter.compared = Place::FIRST;
        painter.pass = Pass::START;
        painter.upload = Upload::to(0);
        painter.cursor = self.frame.cursor();
        painter.phase = match painter.phase {
            Phase::Compare if painter.is_settled => Phase::Cursor,
            Phase::Compare => {
                painter.is_settled = true;
                Phase::Plan
            }
            Phase::Plan => {
                painter.has_begun = true;
                if painter.slots.pending() == 0 {
                    Phase::Paint
                } else {
                    Phase::Vacate
                }
            }
            Phase::Vacate => Phase::Upload,
            Phase::Upload => Phase::Paint,
            // A repair is over only when its last cells have arrived.
            Phase::Rewrite if painter.unconfirmed.is_empty() => {
                painter.is_repairing = false;
                Phase::Cursor
            }
            Phase::Paint | Phase::Rewrite if painter.is_repairing => Phase::Rewrite,
            Phase::Paint | Phase::Rewrite => Phase::Cursor,
            Phase::Cursor => Phase::Compare,
        };
    }

    /// The next run of the pass that belongs to the phase.
    fn write_cells(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        let Painter { phase, is_repairing, pass, repair, slots, record, unconfirmed, .. } =
            &mut *self.painter;
        let rule = Rule {
            takes_all: *phase == Phase::Rewrite,
            // The uploads of a repair take long, so changed cells go before them where they can.
            takes_changes: *phase == Phase::Paint || *is_repairing,
            pending: if *phase == Phase::Vacate { slots.pending() } else { 0 },
        };
        let pass = if rule.takes_all { repair } else { pass };
        let mut canvas =
            Canvas { record, unconfirmed, protocol, is_packed: L::PACING == Pacing::Wire };
        pass.next_run(&rule, &mut canvas, buffer)
    }

    /// The next run that uploads a pending glyph.
    fn upload(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        let Painter { upload, slots, unconfirmed, .. } = &mut *self.painter;
        if let Some(run) = protocol.hide_cursor_for_frame() {
            return Some(run);
        }
        while upload.slot < MOST_SLOTS {
            let bit = 1 << upload.slot;
            let is_new = upload.rows_done == 0;
            if !is_new || slots.pending() & bit != 0 {
                if let Some(run) = upload.next(slots.glyph(upload.slot).rows(), protocol, buffer) {
                    // A slot counts as loaded from its first row on. If the user changes the glyph
                    // after that, it is pending again, for the next sweep.
                    if is_new && upload.rows_done > 0 {
                        slots.loaded |= bit;
                    }
                    unconfirmed.note_slot(upload.slot);
                    return Some(run);
                }
            }
            *upload = Upload::to(upload.slot + 1);
        }
        None
    }
}

impl<L: Link, const COLS: usize, const ROWS: usize> Job for Sweep<'_, L, COLS, ROWS> {
    /// Each call is one step, which hands out a run or does a bounded amount of computing.
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        self.painter.take_damage(protocol);
        if let Some(run) = self.painter.go_on_checking(protocol) {
            return Some(run);
        }
        loop {
            let ended = self.painter.phase;
            if let Some(run) = self.run_of_phase(protocol, buffer) {
                return Some(run);
            }
            self.end_phase();
            match ended {
                Phase::Cursor if self.has_compared => return None,
                Phase::Cursor => self.ended_stale_sweep = true,
                // A frame that has not changed is done in one step.
                Phase::Compare if self.painter.phase == Phase::Cursor => {}
                _ => return Some(Run::YIELD),
            }
        }
    }

    fn hear(&mut self, news: News) -> bool {
        if let News::Delivered(_) = news {
            self.painter.unconfirmed.confirm();
        }
        self.painter.inspection.hear(news)
    }
}

fn place_cursor(cursor: Option<(u8, u8, CursorStyle)>, protocol: &mut Protocol) -> Option<Run> {
    match cursor {
        Some((column, row, style)) if protocol.geometry.shows(column, row) => {
            let style = DisplayControl::from_bits_retain(style as u8);
            protocol.show_cursor_for_frame(column, row, style)
        }
        _ => protocol.hide_cursor_for_frame(),
    }
}
