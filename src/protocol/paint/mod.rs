//! Brings the glass to a frame with the fewest bytes.
//!
//! The work goes in sweeps, each through all [`Phase`]s. `show` makes one. `poll` makes one over
//! many calls while the frame may change, and is done when a whole sweep finds nothing to do.

mod cells;
mod lookup;
mod slots;
mod verify;

use super::startup::Stage;
use super::{Action, Job, Link, Protocol, Step};
use crate::{CursorStyle, DisplayControl, EntryMode, Error, Font, Frame, Glyph};
use core::marker::PhantomData;
use slots::{GlyphSet, Slots};

/// In the record of the glass, a cell that may hold anything. It is an alias of slot 0 that is
/// never written.
const UNKNOWN: u8 = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Hand out the glyph slots.
    Plan,
    /// Rewrite the cells that show a slot which is about to change, so that none shows a wrong
    /// glyph meanwhile.
    Vacate,
    Upload,
    Paint,
    Cursor,
}

/// The record of what is on the glass, and the progress of the sweep.
#[derive(Debug)]
// The byte-sized fields come first: Thumb reaches only the first 32 bytes in one instruction.
#[repr(C)]
pub struct Painter<const COLS: usize, const ROWS: usize> {
    phase: Phase,
    /// For each controller, the RAM index that the sweep has reached.
    next_index: [u8; 2],
    /// The controller whose turn it is.
    turn: u8,
    /// The next row of the glyph that is being uploaded.
    next_row: u8,
    /// Whether `glass` holds anything yet. It is filled on first use, not copied in.
    recorded: bool,
    /// The sweeps that have ended in a later poll than they began in, since this was last reset.
    pub stale_sweeps: u8,
    slots: Slots,
    pub fonts: &'static [Font],
    /// A ROM code, a slot number, or `UNKNOWN`.
    glass: [[u8; COLS]; ROWS],
}

impl<const COLS: usize, const ROWS: usize> Painter<COLS, ROWS> {
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            phase: Phase::Plan,
            next_index: [0; 2],
            turn: 0,
            next_row: 0,
            recorded: false,
            stale_sweeps: 0,
            slots: Slots::EMPTY,
            fonts: &[],
            glass: [[0; COLS]; ROWS],
        }
    }

    /// Refuses a frame that does not cover the display.
    pub fn check<E>(protocol: &Protocol) -> Result<(), Error<E>> {
        let geometry = &protocol.config.geometry;
        let covers = COLS >= geometry.columns.into() && ROWS >= geometry.rows.into();
        covers.then_some(()).ok_or(Error::FrameTooSmall)
    }

    /// Forgets what a start-up that is due will void. It must come before any call that may run
    /// one. The glyphs keep their slots, so that a repair moves nothing on the glass.
    pub fn expect_start_up(&mut self, protocol: &Protocol) {
        if !self.is_current(protocol) {
            let blank = if protocol.warm { UNKNOWN } else { b' ' };
            self.glass.as_flattened_mut().fill(blank);
            (self.slots.loaded, self.recorded, self.phase) = (0, true, Phase::Plan);
        }
    }

    fn is_current(&self, protocol: &Protocol) -> bool {
        self.recorded && !protocol.interrupted && protocol.stage == Stage::Ready
    }

    /// Drops a sweep that `poll` has begun.
    pub fn start_over(&mut self) {
        self.phase = Phase::Plan;
    }

    /// The job of showing `frame` on the bus `L`.
    pub fn sweep<'a, L>(&'a mut self, frame: &'a Frame<COLS, ROWS>) -> Sweep<'a, L, COLS, ROWS> {
        Sweep { painter: self, frame, is_planned: false, link: PhantomData }
    }

    /// The first glyphs in reading order get the slots, whatever the frames before were.
    fn plan(&mut self, protocol: &Protocol, frame: &Frame<COLS, ROWS>) {
        let geometry = &protocol.config.geometry;
        let (mut wanted, mut count, mut on_glass) = (GlyphSet::EMPTY, 0, 0);
        for row in 0..geometry.rows {
            for column in 0..geometry.columns {
                if let Some(&mut slot @ ..UNKNOWN) = self.recorded_at(column, row) {
                    on_glass |= 1 << slot;
                }
                let Some(glyph) = self.glyph_at(protocol, frame, column, row) else { continue };
                if count < geometry.glyph_slots() && wanted.place(glyph).is_none() {
                    wanted.set(count, glyph);
                    count += 1;
                }
            }
        }
        self.slots.assign(&wanted, geometry.glyph_slots(), on_glass);
    }

    fn upload(&mut self, protocol: &mut Protocol) -> Option<Step> {
        let slot = (0..slots::MOST as u8).find(|slot| self.slots.pending() & (1 << slot) != 0)?;
        let glyph = self.slots.glyphs.get(slot)?;
        let step = protocol.write_glyph_row(slot, self.next_row, glyph.rows());
        self.next_row += u8::from(step.action == Action::Data);
        if self.next_row == protocol.config.geometry.glyph_rows() {
            self.next_row = 0;
            self.slots.loaded |= 1 << slot;
        }
        Some(step)
    }

    /// How many different glyphs in `frame` get no slot.
    pub fn fallback_count(&self, protocol: &Protocol, frame: &Frame<COLS, ROWS>) -> usize {
        let geometry = &protocol.config.geometry;
        let glyphs = (0..geometry.rows)
            .flat_map(|row| (0..geometry.columns).map(move |column| (column, row)))
            .filter_map(|(column, row)| self.glyph_at(protocol, frame, column, row));
        let is_first_use =
            |&(place, glyph): &(usize, &Glyph)| !glyphs.clone().take(place).any(|g| g == glyph);
        let different = glyphs.clone().enumerate().filter(is_first_use).count();
        different.saturating_sub(geometry.glyph_slots().into())
    }

    fn glyph_at(
        &self,
        protocol: &Protocol,
        frame: &Frame<COLS, ROWS>,
        column: u8,
        row: u8,
    ) -> Option<&'static Glyph> {
        lookup::glyph(frame.get(column, row)?, protocol.config.rom, self.fonts)
    }

    fn recorded_at(&mut self, column: u8, row: u8) -> Option<&mut u8> {
        self.glass.get_mut(usize::from(row))?.get_mut(usize::from(column))
    }
}

pub struct Sweep<'a, L, const COLS: usize, const ROWS: usize> {
    painter: &'a mut Painter<COLS, ROWS>,
    frame: &'a Frame<COLS, ROWS>,
    /// Whether the sweep under way began with this frame, not with that of an earlier poll.
    is_planned: bool,
    link: PhantomData<fn(L)>,
}

impl<L: Link, const COLS: usize, const ROWS: usize> Job for Sweep<'_, L, COLS, ROWS> {
    fn next(&mut self, protocol: &mut Protocol) -> Option<Step> {
        let (painter, frame) = (&mut *self.painter, self.frame);
        loop {
            let step = match painter.phase {
                Phase::Plan => protocol.take_over(),
                Phase::Vacate | Phase::Paint => painter.next_cell::<L>(protocol, frame),
                Phase::Upload => painter.upload(protocol),
                Phase::Cursor => protocol.show_cursor(),
            };
            if step.is_some() {
                return step;
            }
            (painter.next_index, painter.next_row) = ([0; 2], 0);
            painter.phase = match painter.phase {
                Phase::Plan => {
                    painter.plan(protocol, frame);
                    self.is_planned = true;
                    if painter.slots.pending() == 0 {
                        Phase::Paint
                    } else {
                        Phase::Vacate
                    }
                }
                Phase::Vacate => Phase::Upload,
                Phase::Upload => Phase::Paint,
                Phase::Paint => {
                    protocol.adopt_cursor(frame.cursor());
                    Phase::Cursor
                }
                Phase::Cursor => Phase::Plan,
            };
            if painter.phase == Phase::Plan {
                if self.is_planned {
                    return None;
                }
                painter.stale_sweeps += 1;
            }
        }
    }
}

impl Protocol {
    /// The job of switching the display without touching the cursor.
    pub fn switch_display(&self, on: bool) -> impl Job {
        let mut control = self.confirmed.display;
        control.set(DisplayControl::DISPLAY, on);
        super::commands::set_display(control)
    }

    /// The next step towards the modes that frames need, whatever the driver was left in.
    fn take_over(&mut self) -> Option<Step> {
        (self.settings.entry, self.settings.shift) = (EntryMode::INCREMENT, 0);
        self.reconcile()
    }

    fn adopt_cursor(&mut self, cursor: Option<(u8, u8, CursorStyle)>) {
        let (settings, geometry) = (&mut self.settings, &self.config.geometry);
        settings.display &= DisplayControl::DISPLAY;
        if let Some((column, row, style)) = cursor {
            if column < geometry.columns && row < geometry.rows {
                settings.move_to(column, row);
                settings.display |= DisplayControl::from_bits_retain(style as u8);
            }
        }
    }

    fn show_cursor(&mut self) -> Option<Step> {
        if self.settings.shows_cursor() {
            self.park()
        } else {
            self.reconcile()
        }
    }
}
