//! One pass over the cells, which writes some of them.

use super::record::{CellPlace, CellState, Code, Record};
use crate::controller::address::Address;
use crate::controller::geometry::{Geometry, BOTH, FIRST, SECOND};
use crate::protocol::run::{Action, Run};
use crate::protocol::Protocol;
use crate::text::unicode::accents;
use core::cmp::Ordering;

/// Which cells a pass writes. It always writes those that are unknown.
#[derive(Debug, Clone, Copy)]
pub struct Selection {
    pub takes_all: bool,
    /// Whether it writes the cells that have changed, unless they wait for their glyph.
    pub takes_changes: bool,
    /// The slots that do not hold their glyph yet.
    pub unready_slots: u8,
}

impl Selection {
    /// How many cells at the start it takes.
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

    /// What a cell shows once it has been written.
    fn code_for(&self, cell: &CellState) -> Code {
        match cell.shown {
            _ if !self.has_to_wait(cell) => cell.wanted,
            // Until its glyph is there, the cell shows its bare letter or nothing.
            Code::UNKNOWN => {
                accents::ascii_base(cell.letter.get()).map_or(Code::BLANK, Code::in_rom)
            }
            shown => shown,
        }
    }
}

/// What a pass works with.
pub struct Canvas<'a, const COLS: usize, const ROWS: usize> {
    pub record: &'a mut Record<COLS, ROWS>,
    /// How many cells the last run has, on each controller that it goes to.
    pub cells_in_flight: &'a mut u8,
    pub protocol: &'a mut Protocol,
    /// Whether the bus is I2C, where an address costs more than a cell.
    pub is_on_i2c: bool,
}

/// The next cell to look at, on each controller. Past the last row, that controller is done.
#[derive(Debug, Clone, Copy)]
pub struct Pass([CellPlace; 2]);

impl Pass {
    pub const START: Self = Self([CellPlace::FIRST; 2]);

    /// Goes back over the last `count` cells, which may not have arrived.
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

    /// The next run, or `None` at the end of the pass.
    pub fn next_run<const COLS: usize, const ROWS: usize>(
        &mut self,
        selection: &Selection,
        canvas: &mut Canvas<'_, COLS, ROWS>,
        buffer: &mut [u8],
    ) -> Option<Run> {
        let geometry = &canvas.protocol.geometry;
        let [upper, lower] = &mut self.0;
        let upper_has_work = seek(upper, selection, canvas.record, geometry);
        // The test of the frame's size keeps this out of programs for smaller displays.
        let has_lower = ROWS >= 4 && COLS > 20 && geometry.is_dual();
        if has_lower {
            // The lower controller's rows begin with the third.
            lower.row = lower.row.max(2);
        }
        let can_share = buffer.len() >= 2 && !canvas.is_on_i2c;
        if !has_lower
            || (upper_has_work && !can_share)
            || !seek(lower, selection, canvas.record, geometry)
        {
            return upper_has_work.then(|| canvas.write(upper, FIRST, selection, buffer));
        }
        // The controller that is behind catches up, so that the two can share a run.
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

/// Moves `place` to the next cell that `selection` writes on its controller. Returns whether there is one.
fn seek<const COLS: usize, const ROWS: usize>(
    place: &mut CellPlace,
    selection: &Selection,
    record: &mut Record<COLS, ROWS>,
    geometry: &Geometry,
) -> bool {
    while place.row < geometry.rows {
        let cells = record.row_part(place, geometry.columns);
        if let Some(left_alone) = cells.iter().position(|cell| selection.takes(cell)) {
            place.column += left_alone as u8;
            return true;
        }
        *place = CellPlace { column: 0, row: next_row(place.row, geometry) };
    }
    false
}

/// Rows go in the order of the RAM, so that cells in a row there need only one address.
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
    /// Writes the cells from `place` on, once the modes and the address are set.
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

    /// Like `write`, for cells at the same address on both controllers. Each then works while the
    /// other gets its byte.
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

    /// The next run that has to come before a write at `place`, which it may move a cell back.
    fn prepare(&mut self, place: &mut CellPlace, enable: u8, selection: &Selection) -> Option<Run> {
        if let Some(run) = self.protocol.hide_cursor_for_frame() {
            return Some(run);
        }
        let geometry = &self.protocol.geometry;
        let address_of = |column| Address::ddram(geometry.address(column, place.row));
        if self.is_on_i2c && !selection.takes_all && place.column > 0 {
            // Writing an unchanged cell again is cheaper than the address that skips it.
            let before = CellPlace { column: place.column - 1, ..*place };
            if self.protocol.address(enable) == Some(address_of(before.column)) {
                *place = before;
                return None;
            }
        }
        let address = address_of(place.column);
        self.protocol.set_address(enable, address)
    }

    /// Takes the cell at `place` and those after it that `selection` writes, `most` in all. It puts
    /// their bytes into every `step`th place of `buffer`, records them as shown, moves `place` on,
    /// and returns their number.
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
