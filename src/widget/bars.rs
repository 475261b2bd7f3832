//! Values as lengths.

use crate::frame::Frame;
use crate::text::table::{table, Table};
use core::ops::RangeInclusive;

/// A cell with none to all of its dot columns dark.
const FROM_LEFT: Table<char> = table!(char, &[' ', '▎', '▍', '▋', '▊', '█']);
/// A cell with none to all of its dot rows dark.
const FROM_BOTTOM: Table<char> = table!(char, &[' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█']);

/// A bar of `width` cells that fills from the left, one dot at a time, and blanks the rest.
///
/// It is empty up to the start of `range` and full from its end; in between it rounds down. A
/// range may run backwards. A range of one value is full only above that value.
pub fn bar<const COLS: usize, const ROWS: usize>(
    frame: &mut Frame<COLS, ROWS>,
    column: u8,
    row: u8,
    width: u8,
    value: i32,
    range: RangeInclusive<i32>,
) {
    for (column, piece) in (column..=u8::MAX).zip(pieces(FROM_LEFT, width, value, &range)) {
        frame.set(column, row, piece);
    }
}

/// A bar of `height` cells, with its top at `row`, that fills from the bottom as [`bar`] does
/// from the left.
pub fn vertical_bar<const COLS: usize, const ROWS: usize>(
    frame: &mut Frame<COLS, ROWS>,
    column: u8,
    row: u8,
    height: u8,
    value: i32,
    range: RangeInclusive<i32>,
) {
    for (row, piece) in (row..=u8::MAX).zip(pieces(FROM_BOTTOM, height, value, &range).rev()) {
        frame.set(column, row, piece);
    }
}

/// A [`vertical_bar`] for each value, from `column` to the right.
pub fn sparkline<const COLS: usize, const ROWS: usize>(
    frame: &mut Frame<COLS, ROWS>,
    column: u8,
    row: u8,
    height: u8,
    values: impl IntoIterator<Item = i32>,
    range: RangeInclusive<i32>,
) {
    for (column, value) in (column..=u8::MAX).zip(values) {
        vertical_bar(frame, column, row, height, value, range.clone());
    }
}

/// A bar's cells, from its foot.
fn pieces(
    steps: Table<char>,
    cells: u8,
    value: i32,
    range: &RangeInclusive<i32>,
) -> impl DoubleEndedIterator<Item = char> {
    let dots_a_cell = steps.len() - 1;
    let dark = share(value, range, usize::from(cells) * dots_a_cell);
    (0..usize::from(cells))
        .map(move |cell| steps.get(dark.saturating_sub(cell * dots_a_cell)).unwrap_or('█'))
}

/// How many of `dots` a value fills.
fn share(value: i32, range: &RangeInclusive<i32>, dots: usize) -> usize {
    let (start, end) = (*range.start(), *range.end());
    let has_begun = if start <= end { value > start } else { value < start };
    let (filled, span) = (value.abs_diff(start), end.abs_diff(start));
    match (has_begun, filled < span) {
        (false, _) => 0,
        (true, false) => dots,
        (true, true) => (u64::from(filled) * dots as u64 / u64::from(span)) as usize,
    }
}
