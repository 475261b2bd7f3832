//! One pass over the cells, which writes some of them.

use super::record::{CellState, Look, Place, Record};
use super::unconfirmed::Unconfirmed;
use crate::controller::address::Address;
use crate::controller::geometry::Geometry;
use crate::protocol::run::{Action, Run, BOTH, FIRST, SECOND};
use crate::protocol::Protocol;
use crate::text::unicode::accents;
use core::cmp::Ordering;

/// Which cells a pass writes.
#[derive(Debug, Clone, Copy)]
pub enum Rule {
    /// Before glyphs are uploaded: those that would show a wrong one meanwhile.
    Vacate {
        /// The slots that are about to be uploaded.
        pending: u8,
        /// Those among them that change their character.
        displaced: u8,
        /// Whether to write every changed cell that can be, as a repair's uploads take long.
        takes_changes: bool,
    },
    Changed,
    All,
}

impl Rule {
    /// What to write to a cell, if anything.
    #[inline(always)] // For most cells it is one comparison.
    fn look_for(self, cell: &CellState) -> Option<Look> {
        match self {
            Self::Changed if cell.shown == cell.wanted => None,
            Self::Changed | Self::All => Some(cell.wanted),
            Self::Vacate { takes_changes: false, .. } if cell.shown.is_code() => None,
            Self::Vacate { pending, displaced, takes_changes } => {
                Self::look_before_upload(cell, pending, displaced, takes_changes)
            }
        }
    }

    fn look_before_upload(
        cell: &CellState,
        pending: u8,
        displaced: u8,
        takes_changes: bool,
    ) -> Option<Look> {
        let is_changed = cell.shown != cell.wanted;
        let is_at_risk = cell.shown == Look::UNKNOWN || cell.shown.is_among(displaced);
        if !cell.wanted.is_among(pending) {
            return (is_at_risk || (takes_changes && is_changed)).then_some(cell.wanted);
        }
        // Until its glyph is there, the cell shows its bare letter or nothing.
        is_at_risk
            .then(|| accents::ascii_base(cell.letter.get()).map_or(Look::BLANK, Look::of_code))
    }
}

/// What a pass works with.
pub struct Canvas<'a, const COLS: usize, const ROWS: usize> {
    pub record: &'a mut Record<COLS, ROWS>,
    pub unconfirmed: &'a mut Unconfirmed,
    pub protocol: &'a mut Protocol,
    /// Whether the bus packs runs into transfers, where an address costs more than a cell.
    pub is_packed: bool,
}

/// The next cell to look at, on each controller. Past the last row, that controller is done.
#[derive(Debug, Clone, Copy)]
pub struct Pass([Place; 2]);

impl Pass {
    pub const START: Self = Self([Place::FIRST, Place { column: 0, row: 2 }]);

    /// The next run, or `None` at the end of the pass.
    pub fn next_run<const COLS: usize, const ROWS: usize>(
        &mut self,
        rule: Rule,
        canvas: &mut Canvas<'_, COLS, ROWS>,
        buffer: &mut [u8],
    ) -> Option<Run> {
        let geometry = &canvas.protocol.geometry;
        let [upper, lower] = &mut self.0;
        let upper_has_work = seek(upper, rule, canvas.record, geometry);
        // The test of the frame's size keeps this out of programs for smaller displays.
        let has_lower = ROWS >= 4 && COLS > 20 && geometry.is_dual;
        let can_share = buffer.len() >= 2 && !canvas.is_packed;
        if !has_lower
            || (upper_has_work && !can_share)
            || !seek(lower, rule, canvas.record, geometry)
        {
            return upper_has_work.then(|| canvas.write(upper, FIRST, rule, buffer));
        }
        // The controller that is behind catches up, so that the two can share a run.
        let order = |place: &Place| (place.row % 2, place.column);
        Some(match order(upper).cmp(&order(lower)) {
            Ordering::Less if upper_has_work => canvas.write(upper, FIRST, rule, buffer),
            Ordering::Equal if upper_has_work => canvas.write_in_turn(upper, lower, rule, buffer),
            _ => canvas.write(lower, SECOND, rule, buffer),
        })
    }
}

/// Moves `place` to the next cell that `rule` writes on its controller. Returns whether there is one.
fn seek<const COLS: usize, const ROWS: usize>(
    place: &mut Place,
    rule: Rule,
    record: &mut Record<COLS, ROWS>,
    geometry: &Geometry,
) -> bool {
    while place.row < geometry.rows {
        let mut cells = &*record.rest_of_row(*place, geometry);
        while let [cell, later @ ..] = cells {
            if rule.look_for(cell).is_some() {
                place.column = geometry.columns - cells.len() as u8;
                return true;
            }
            cells = later;
        }
        *place = Place { column: 0, row: next_row(place.row, geometry) };
    }
    false
}

/// Four rows go in the order of the RAM, so that cells in a row there need only one address.
fn next_row(row: u8, geometry: &Geometry) -> u8 {
    match row {
        1 if geometry.is_dual => geometry.rows,
        _ if geometry.rows < 4 || geometry.is_dual => row + 1,
        0 => 2,
        2 => 1,
        1 => 3,
        _ => geometry.rows,
    }
}

impl<const COLS: usize, const ROWS: usize> Canvas<'_, COLS, ROWS> {
    /// The next run towards writing the cells from `place` on.
    fn write(&mut self, place: &mut Place, enable: u8, rule: Rule, buffer: &mut [u8]) -> Run {
        self.prepare(place, enable).unwrap_or_else(|| {
            let count = self.take(place, rule, buffer.len(), buffer, 1);
            self.protocol.access(Action::Data(count), enable, count)
        })
    }

    /// Like `write`, for cells at the same address on both controllers. Each then works while the
    /// other gets its byte.
    fn write_in_turn(
        &mut self,
        upper: &mut Place,
        lower: &mut Place,
        rule: Rule,
        buffer: &mut [u8],
    ) -> Run {
        self.prepare(upper, BOTH).unwrap_or_else(|| {
            let below = self.record.rest_of_row(*lower, &self.protocol.geometry);
            let most = below
                .iter()
                .take(buffer.len() / 2)
                .take_while(|cell| rule.look_for(cell).is_some())
                .count();
            let count = self.take(upper, rule, most, buffer, 2);
            self.take(lower, rule, count.into(), buffer.get_mut(1..).unwrap_or_default(), 2);
            self.protocol.access(Action::DataInTurn(2 * count), BOTH, count)
        })
    }

    /// The next run that has to come before a write at `place`, which it may move a cell back.
    fn prepare(&mut self, place: &mut Place, enable: u8) -> Option<Run> {
        if self.unconfirmed.is_full() {
            return Some(Run::YIELD);
        }
        if let Some(run) = self.protocol.hide_cursor_for_frame() {
            return Some(run);
        }
        self.protocol.follow_to_second_line(enable);
        let geometry = &self.protocol.geometry;
        let address_of = |column| Address::ddram(geometry.address(column, place.row));
        if self.is_packed && place.column > 0 {
            // Writing an unchanged cell again is cheaper than the address that skips it.
            let before = Place { column: place.column - 1, ..*place };
            if self.protocol.address(enable) == Some(address_of(before.column)) {
                *place = before;
                return None;
            }
        }
        let address = address_of(place.column);
        self.protocol.set_address(enable, address)
    }

    /// Takes the cell at `place` and those after it that `rule` writes, `most` in all. It puts
    /// their bytes into every `step`th place of `buffer`, records them as shown, moves `place` on,
    /// and returns their number.
    fn take(
        &mut self,
        place: &mut Place,
        rule: Rule,
        most: usize,
        buffer: &mut [u8],
        step: usize,
    ) -> u8 {
        let geometry = &self.protocol.geometry;
        let most = most.min(geometry.stretch(place.column).into());
        let cells = self.record.rest_of_row(*place, geometry);
        let mut count = 0;
        while let (true, Some(cell), Some(byte)) =
            (count < most, cells.get_mut(count), buffer.get_mut(count * step))
        {
            match rule.look_for(cell) {
                Some(look) => cell.shown = look,
                None if count > 0 => break,
                None => {}
            }
            *byte = cell.shown.byte(geometry);
            count += 1;
        }
        self.unconfirmed.note_cells(*place, count as u8);
        *place = place.right_by(count as u8);
        count as u8
    }
}
