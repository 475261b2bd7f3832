//! Bar graphs and sparklines.

use crate::frame::Frame;
use crate::text::table::{table, Table};
use core::ops::RangeInclusive;

/// The characters for a cell with 0 to 5 columns of dots filled, from the left.
const FROM_LEFT: Table<char> = table!(char, &[' ', '▎', '▍', '▋', '▊', '█']);
/// The characters for a cell with 0 to 8 rows of dots filled, from the bottom.
const FROM_BOTTOM: Table<char> = table!(char, &[' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█']);

/// Draws a horizontal bar of `width` cells. The bar fills from the left in steps of one dot, and
/// the unfilled part is blanked.
///
/// The bar is empty for values up to the start of `range`, and full for values from the end of
/// `range` on. In between, its length is rounded down. The range may be descending, such as
/// `100..=0`. If the range has only one value, the bar is full above that value and empty
/// otherwise.
pub fn bar<const COLS: usize, const ROWS: usize>(
    frame: &mut Frame<COLS, ROWS>,
    column: u8,
    row: u8,
    width: u8,
    value: i32,
    range: RangeInclusive<i32>,
) {
    for (column, character) in (column..=u8::MAX).zip(bar_cells(FROM_LEFT, width, value, &range)) {
        frame.set(column, row, character);
    }
}

/// Draws a vertical bar of `height` cells, with its top cell in `row`. The bar fills from the
/// bottom, and treats `value` and `range` as [`bar`] does.
pub fn vertical_bar<const COLS: usize, const ROWS: usize>(
    frame: &mut Frame<COLS, ROWS>,
    column: u8,
    row: u8,
    height: u8,
    value: i32,
    range: RangeInclusive<i32>,
) {
    for (row, cell) in (row..=u8::MAX).zip(bar_cells(FROM_BOTTOM, height, value, &range).rev()) {
        frame.set(column, row, cell);
    }
}

/// Draws a [`vertical_bar`] for each value, from `column` to the right.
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

/// Returns the characters of a bar's cells, starting at the end that fills first.
fn bar_cells(
    steps: Table<char>,
    cells: u8,
    value: i32,
    range: &RangeInclusive<i32>,
) -> impl DoubleEndedIterator<Item = char> {
    let dots_per_cell = steps.len() - 1;
    let dark = filled_dots(value, range, usize::from(cells) * dots_per_cell);
    (0..usize::from(cells))
        .map(move |cell| steps.get(dark.saturating_sub(cell * dots_per_cell)).unwrap_or('█'))
}

/// Returns how many of a bar's `dots` are filled for `value`.
fn filled_dots(value: i32, range: &RangeInclusive<i32>, dots: usize) -> usize {
    let (start, end) = (*range.start(), *range.end());
    let has_begun = if start <= end { value > start } else { value < start };
    let (filled, span) = (value.abs_diff(start), end.abs_diff(start));
    match (has_begun, filled < span) {
        (false, _) => 0,
        (true, false) => dots,
        (true, true) => (u64::from(filled) * dots as u64 / u64::from(span)) as usize,
    }
}
