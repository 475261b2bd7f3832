//! The job that takes the painter through its phases.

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

pub struct Sweep<'a, const COLS: usize, const ROWS: usize> {
    is_packed: bool,
    is_polled: bool,
    /// Whether this call has begun a comparison. Only then can it say that the glass is right.
    has_compared: bool,
    /// Whether a sweep that began in an earlier `poll` has ended.
    pub ended_stale_sweep: bool,
    painter: &'a mut Painter<COLS, ROWS>,
    frame: &'a Frame<COLS, ROWS>,
}

impl<'a, const COLS: usize, const ROWS: usize> Sweep<'a, COLS, ROWS> {
    /// The job of showing `frame` on the bus `L`.
    pub fn new<L: Link>(
        painter: &'a mut Painter<COLS, ROWS>,
        frame: &'a Frame<COLS, ROWS>,
        runner: Runner,
    ) -> Self {
        let is_packed = L::PACING == Pacing::Wire;
        let is_polled = runner == Runner::Polled;
        Self { is_packed, is_polled, has_compared: false, ended_stale_sweep: false, painter, frame }
    }

    /// The next run of the pass that belongs to the phase.
    fn write_cells(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        let Painter { phase, pass, repair, slots, record, unconfirmed, .. } = &mut *self.painter;
        let (pass, rule) = match phase {
            Phase::Vacate => {
                let pending = slots.pending();
                let displaced = slots.displaced & pending;
                (pass, Rule::Vacate { pending, displaced, takes_changes: repair.is_some() })
            }
            Phase::Paint => (pass, Rule::Changed),
            _ => (repair.as_mut()?, Rule::All),
        };
        let mut canvas = Canvas { record, unconfirmed, protocol, is_packed: self.is_packed };
        pass.next_run(rule, &mut canvas, buffer)
    }

    /// The next run that uploads a pending glyph, from the slot of `upload` on.
    fn upload(
        &mut self,
        mut upload: Upload,
        protocol: &mut Protocol,
        buffer: &mut [u8],
    ) -> Option<Run> {
        let Painter { phase, slots, unconfirmed, .. } = &mut *self.painter;
        while upload.slot < MOST_SLOTS {
            let bit = 1 << upload.slot;
            if upload.rows_done > 0 || slots.pending() & bit != 0 {
                let rows = slots.glyph(upload.slot).rows();
                let is_first_run = upload.rows_done == 0;
                let run = protocol
                    .hide_cursor_for_frame()
                    .or_else(|| upload.next(rows, protocol, buffer));
                // A slot counts as loaded from its first row on. If the user changes the glyph
                // after that, it is pending again, for the next sweep.
                if is_first_run && upload.rows_done > 0 {
                    slots.loaded |= bit;
                    slots.displaced &= !bit;
                }
                if run.is_some() {
                    unconfirmed.note_slot(upload.slot);
                    *phase = Phase::Upload(upload);
                    return run;
                }
            }
            upload = Upload::to(upload.slot + 1);
        }
        None
    }

    /// Moves on to a phase, and ends the step.
    fn go_to(&mut self, phase: Phase) -> Option<Run> {
        self.painter.phase = phase;
        self.painter.pass = Pass::START;
        Some(Run::YIELD)
    }
}

impl<const COLS: usize, const ROWS: usize> Job for Sweep<'_, COLS, ROWS> {
    /// Each call is one step, which hands out a run or does a bounded amount of computing.
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        self.painter.take_damage(protocol);
        if let Some(run) = self.painter.go_on_checking(protocol) {
            return Some(run);
        }
        loop {
            let painter = &mut *self.painter;
            match painter.phase {
                Phase::Compare(from) => {
                    self.has_compared |= from == Place::FIRST;
                    if let Some(rest) = painter.compare(self.frame, from, protocol) {
                        painter.phase = Phase::Compare(rest);
                    } else if core::mem::take(&mut painter.has_work) {
                        painter.phase = Phase::Plan;
                    } else {
                        painter.phase = Phase::Cursor(self.frame.cursor());
                        continue;
                    }
                    if self.is_polled {
                        return Some(Run::YIELD);
                    }
                }
                Phase::Plan if !painter.planner.is_done() => {
                    painter.plan_a_step(protocol, self.is_polled);
                    if self.is_polled {
                        return Some(Run::YIELD);
                    }
                }
                Phase::Plan => {
                    painter.is_new = false;
                    painter.pass = Pass::START;
                    painter.phase =
                        if painter.slots.pending() == 0 { Phase::Paint } else { Phase::Vacate };
                }
                Phase::Vacate => {
                    let run = self.write_cells(protocol, buffer);
                    return run.or_else(|| self.go_to(Phase::Upload(Upload::to(0))));
                }
                Phase::Upload(upload) => {
                    return self
                        .upload(upload, protocol, buffer)
                        .or_else(|| self.go_to(Phase::Paint));
                }
                Phase::Paint => {
                    return self
                        .write_cells(protocol, buffer)
                        .or_else(|| self.go_to(Phase::Rewrite));
                }
                Phase::Rewrite => {
                    if let Some(run) = self.write_cells(protocol, buffer) {
                        return Some(run);
                    }
                    // The repair is over only when its last cells have arrived.
                    if !self.painter.unconfirmed.is_empty() {
                        return Some(Run::YIELD);
                    }
                    self.painter.repair = None;
                    self.painter.phase = Phase::Cursor(self.frame.cursor());
                }
                Phase::Cursor(cursor) => {
                    let run = place_cursor(cursor, protocol);
                    if run.is_some() {
                        return run;
                    }
                    self.painter.phase = Phase::Compare(Place::FIRST);
                    if self.has_compared {
                        return None;
                    }
                    self.ended_stale_sweep = true;
                }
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
