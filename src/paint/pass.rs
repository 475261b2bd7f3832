//! A *pass* visits the cells in order, and writes those that its `Selection` includes. The phases
//! `Vacate`, `Paint` and `Rewrite` each make one pass.

use super::record::{CellPlace, CellState, Code, Record};
use crate::controller::address::Address;
use crate::controller::geometry::{Geometry, BOTH, FIRST, SECOND};
use crate::protocol::run::{Action, Run};
use crate::protocol::Protocol;
use crate::text::unicode::accents;
use core::cmp::Ordering;

/// Which cells a pass writes. A pass always writes the cells whose content is unknown.
#[derive(Debug, Clone, Copy)]
pub struct Selection {
    /// Whether the pass writes unchanged cells.
    pub takes_all: bool,
    /// Whether the pass writes changed cells. A cell whose glyph has not been uploaded yet has to
    /// wait.
    pub takes_changes: bool,
    /// The slots that do not hold their glyph yet.
    pub unready_slots: u8,
}

impl Selection {
    /// Counts the cells at the start of `cells` that the pass writes, up to the first one that it
    /// skips.
    fn count_taken(&self, cells: &[CellState]) -> usize {
        cells.iter().position(|cell| !self.takes(cell)).unwrap_or(cells.len())
    }

    fn takes(&self, cell: &CellState) -> bool {
        match cell.shown {
            shown if shown == cell.wanted => self.takes_all,
            Code::UNKNOWN => true,
            _ if self.has_to_wait(cell) => false,
            _ => self.takes_changes,
        }
    }

    fn has_to_wait(&self, cell: &CellState) -> bool {
        cell.wanted.slots() & self.unready_slots != 0
    }

    /// Returns the code that the pass writes to a cell.
    fn code_for(&self, cell: &CellState) -> Code {
        match cell.shown {
            _ if !self.has_to_wait(cell) => cell.wanted,
            // Until its glyph is uploaded, the cell shows its letter without the accent, or a
            // blank.
            Code::UNKNOWN => {
                accents::ascii_base(cell.letter.get()).map_or(Code::BLANK, Code::in_rom)
            }
            shown => shown,
        }
    }
}

/// The state that a pass borrows while it writes.
pub struct Canvas<'a, const COLS: usize, const ROWS: usize> {
    pub record: &'a mut Record<COLS, ROWS>,
    /// How many cells the last run wrote, per controller.
    pub cells_in_flight: &'a mut u8,
    pub protocol: &'a mut Protocol,
    /// Whether the bus is I2C, where setting an address takes longer than writing a cell.
    pub is_on_i2c: bool,
}

/// The next cell to visit, for each controller. A position past the last row means that the
/// controller is done.
#[derive(Debug, Clone, Copy)]
pub struct Pass([CellPlace; 2]);

impl Pass {
    pub const START: Self = Self([CellPlace::FIRST; 2]);

    /// Moves back by `count` cells and marks them as unknown, because their write may have failed.
    pub fn take_back<const COLS: usize, const ROWS: usize>(
        &mut self,
        count: u8,
        record: &mut Record<COLS, ROWS>,
    ) {
        for place in &mut self.0 {
            let end = place.column;
            place.column = end.saturating_sub(count);
            record.forget(place, end);
        }
    }

    /// Returns the next run, or `None` at the end of the pass.
    pub fn next_run<const COLS: usize, const ROWS: usize>(
        &mut self,
        selection: &Selection,
        canvas: &mut Canvas<'_, COLS, ROWS>,
        buffer: &mut [u8],
    ) -> Option<Run> {
        let geometry = &canvas.protocol.geometry;
        let [upper, lower] = &mut self.0;
        let upper_has_work = seek(upper, selection, canvas.record, geometry);
        // The frame's size is constant, so testing it lets the compiler drop the code for a second
        // controller from programs for smaller displays.
        let has_lower = ROWS >= 4 && COLS > 20 && geometry.is_dual();
        if has_lower {
            // The second controller drives rows 2 and 3.
            lower.row = lower.row.max(2);
        }
        let can_share = buffer.len() >= 2 && !canvas.is_on_i2c;
        if !has_lower
            || (upper_has_work && !can_share)
            || !seek(lower, selection, canvas.record, geometry)
        {
            return upper_has_work.then(|| canvas.write(upper, FIRST, selection, buffer));
        }
        // Write to the controller that is behind. When both are at the same address, they can share
        // a run.
        let order = |place: &CellPlace| (place.row % 2, place.column);
        Some(match order(upper).cmp(&order(lower)) {
            Ordering::Less if upper_has_work => canvas.write(upper, FIRST, selection, buffer),
            Ordering::Equal if upper_has_work => {
                canvas.write_in_turn(upper, lower, selection, buffer)
            }
            _ => canvas.write(lower, SECOND, selection, buffer),
        })
    }
}

/// Moves `place` forward to the next cell that `selection` writes on the same controller. Returns
/// whether there is such a cell.
fn seek<const COLS: usize, const ROWS: usize>(
    place: &mut CellPlace,
    selection: &Selection,
    record: &mut Record<COLS, ROWS>,
    geometry: &Geometry,
) -> bool {
    while place.row < geometry.rows {
        let cells = record.row_part(place, geometry.columns);
        if let Some(skipped) = cells.iter().position(|cell| selection.takes(cell)) {
            place.column += skipped as u8;
            return true;
        }
        *place = CellPlace { column: 0, row: next_row(place.row, geometry) };
    }
    false
}

/// Returns the row to visit after `row`. Rows are visited in RAM order, so that rows which are
/// adjacent in RAM need only one address command.
fn next_row(row: u8, geometry: &Geometry) -> u8 {
    const DONE: u8 = 4;
    let after_each_row = match geometry.rows {
        4 if geometry.is_dual() => [1, DONE, 3, DONE],
        4 => [2, 3, 1, DONE],
        _ => [1, 2, 3, DONE],
    };
    after_each_row[usize::from(row % 4)]
}

impl<const COLS: usize, const ROWS: usize> Canvas<'_, COLS, ROWS> {
    /// Returns the run that writes the cells from `place` on, or first a run that sets the modes or
    /// the address.
    fn write(
        &mut self,
        place: &mut CellPlace,
        enable: u8,
        selection: &Selection,
        buffer: &mut [u8],
    ) -> Run {
        self.prepare(place, enable, selection).unwrap_or_else(|| {
            let count = self.take(place, selection, buffer.len(), buffer, 1);
            self.protocol.access(Action::Data(count), enable, count)
        })
    }

    /// Like `write`, for cells at the same address on both controllers. The bytes alternate between
    /// the controllers, so each controller executes a write while the other receives a byte.
    fn write_in_turn(
        &mut self,
        upper: &mut CellPlace,
        lower: &mut CellPlace,
        selection: &Selection,
        buffer: &mut [u8],
    ) -> Run {
        self.prepare(upper, BOTH, selection).unwrap_or_else(|| {
            let below = self.record.row_part(lower, self.protocol.geometry.columns);
            let most = selection.count_taken(below).min(buffer.len() / 2);
            let count = self.take(upper, selection, most, buffer, 2);
            self.take(lower, selection, count.into(), buffer.get_mut(1..).unwrap_or_default(), 2);
            self.protocol.access(Action::DataInTurn(2 * count), BOTH, count)
        })
    }

    /// Returns the next run that is needed before a write at `place`, or `None` when the controller
    /// is ready. This may move `place` back by one cell.
    fn prepare(&mut self, place: &mut CellPlace, enable: u8, selection: &Selection) -> Option<Run> {
        if let Some(run) = self.protocol.hide_cursor_for_frame() {
            return Some(run);
        }
        let geometry = &self.protocol.geometry;
        let address_of = |column| Address::ddram(geometry.address(column, place.row));
        if self.is_on_i2c && !selection.takes_all && place.column > 0 {
            // Writing one unchanged cell again is quicker than sending an address to skip it.
            let before = CellPlace { column: place.column - 1, ..*place };
            if self.protocol.address(enable) == Some(address_of(before.column)) {
                *place = before;
                return None;
            }
        }
        let address = address_of(place.column);
        self.protocol.set_address(enable, address)
    }

    /// Collects the cell at `place` and the following cells that `selection` writes, up to `most`
    /// cells. Puts their bytes into every `step`th element of `buffer`, records the cells as shown,
    /// and moves `place` past them. Returns the number of cells.
    fn take(
        &mut self,
        place: &mut CellPlace,
        selection: &Selection,
        most: usize,
        buffer: &mut [u8],
        step: usize,
    ) -> u8 {
        let geometry = &self.protocol.geometry;
        let most = most.min(geometry.adjacent_cells(place.column).into());
        let cells = self.record.row_part(place, place.column + most as u8);
        let count = 1 + selection.count_taken(cells.get(1..).unwrap_or_default());
        for (along, cell) in cells.iter_mut().take(count).enumerate() {
            cell.shown = selection.code_for(cell);
            if let Some(byte) = buffer.get_mut(along * step) {
                *byte = cell.shown.byte(geometry);
            }
        }
        *self.cells_in_flight = count as u8;
        place.column += count as u8;
        count as u8
    }
}
