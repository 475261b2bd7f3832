//! Brings the glass to a frame with the fewest bytes.
//!
//! The work goes in sweeps, each through all [`Phase`]s. `show` makes one. `poll` makes one over
//! many calls while the frame may change, and is done when a whole sweep finds nothing to do.

mod cells;
mod lookup;
mod slots;
mod verify;

use super::settings::Cursor;
use super::step::{Action, Link, Step};
use super::{Job, Protocol};
use crate::controller::instruction::{DisplayControl, EntryMode};
use crate::error::Error;
use crate::frame::{CursorStyle, Frame};
use crate::text::font::Font;
use crate::text::glyph::Glyph;
use cells::Progress;
use core::marker::PhantomData;
use core::num::NonZeroU8;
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
    progress: [Progress; 2],
    phase: Phase,
    /// The controller whose turn it is.
    turn: u8,
    /// The next row of the glyph that is being uploaded.
    next_row: u8,
    /// What every cell holds, until the next plan writes that into `glass`.
    all_cells: Option<NonZeroU8>,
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
            progress: [Progress::NONE; 2],
            turn: 0,
            next_row: 0,
            all_cells: NonZeroU8::new(UNKNOWN),
            slots: Slots::EMPTY,
            fonts: &[],
            glass: const { [[0; COLS]; ROWS] },
        }
    }

    /// Refuses a frame that does not cover the display.
    pub fn check<E>(protocol: &Protocol) -> Result<(), Error<E>> {
        let geometry = &protocol.geometry;
        let covers = COLS >= geometry.columns.into() && ROWS >= geometry.rows.into();
        covers.then_some(()).ok_or(Error::FrameTooSmall)
    }

    /// Forgets what a start-up that is due will void. It must come before any call that may run
    /// one. The glyphs keep their slots, so that a repair moves nothing on the glass.
    pub fn expect_start_up(&mut self, protocol: &Protocol) {
        if protocol.is_starting() {
            self.all_cells = NonZeroU8::new(if protocol.warm { UNKNOWN } else { b' ' });
            (self.slots.loaded, self.phase) = (0, Phase::Plan);
        }
    }

    /// Drops a sweep that `poll` has begun.
    pub fn start_over(&mut self) {
        self.phase = Phase::Plan;
    }

    /// The job of showing `frame` on the bus `L`.
    pub fn sweep<'a, L>(&'a mut self, frame: &'a Frame<COLS, ROWS>) -> Sweep<'a, L, COLS, ROWS> {
        Sweep {
            painter: self,
            frame,
            is_planned: false,
            ended_stale_sweep: false,
            link: PhantomData,
        }
    }

    /// The first glyphs in reading order get the slots, whatever the frames before were.
    #[inline(never)] // Smaller than inlined, on Thumb.
    fn plan(&mut self, protocol: &Protocol, frame: &Frame<COLS, ROWS>) {
        let geometry = &protocol.geometry;
        let (mut wanted, mut count, mut on_glass) = (GlyphSet::EMPTY, 0, 0);
        let all_cells = self.all_cells.take();
        for row in 0..geometry.rows {
            for column in 0..geometry.columns {
                let Some(held) = self.recorded_at(column, row) else { continue };
                *held = all_cells.map_or(*held, NonZeroU8::get);
                if *held < UNKNOWN {
                    on_glass |= 1 << *held;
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
        if self.next_row == protocol.geometry.glyph_rows() {
            self.next_row = 0;
            self.slots.loaded |= 1 << slot;
        }
        Some(step)
    }

    /// How many different glyphs in `frame` get no slot.
    pub fn fallback_count(&self, protocol: &Protocol, frame: &Frame<COLS, ROWS>) -> usize {
        let geometry = &protocol.geometry;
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
        lookup::glyph(frame.get(column, row)?, protocol.rom, self.fonts)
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
    /// Whether a sweep that began in an earlier poll has ended.
    pub ended_stale_sweep: bool,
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
            (painter.progress, painter.next_row) = ([Progress::NONE; 2], 0);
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
                self.ended_stale_sweep = true;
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
        let (settings, geometry) = (&mut self.settings, &self.geometry);
        settings.display &= DisplayControl::DISPLAY;
        if let Some((column, row, style)) = cursor {
            if geometry.shows(column, row) {
                settings.cursor = Cursor::at(column, row);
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
