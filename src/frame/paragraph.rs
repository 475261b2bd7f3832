//! Word wrapping.

use super::field::Align;
use super::writer::{cells, Effect};
use super::Frame;
use crate::text::unicode::kana;

/// Where a line may break. No-break spaces are not among them.
const SPACES: [char; 2] = [' ', '\t'];

impl<const COLS: usize, const ROWS: usize> Frame<COLS, ROWS> {
    /// Fills a box of `width` by `height` cells with word-wrapped text, and blanks the rest of it.
    ///
    /// Lines break at spaces, after hyphens and at `\n` or `\r`; a word that is wider than the box is cut.
    /// The box is clipped to the frame first. It returns the text that did not fit, for the next
    /// page.
    ///
    /// ```
    /// let mut frame = hd44780_lcd::Frame::<12, 2>::new();
    /// let rest = frame.paragraph(0, 0, 12, 2, "Filter is due for cleaning today");
    /// assert_eq!(frame.to_string(), "Filter is   \ndue for     ");
    /// assert_eq!(rest, "cleaning today");
    /// ```
    pub fn paragraph<'t>(
        &mut self,
        column: u8,
        row: u8,
        width: u8,
        height: u8,
        mut text: &'t str,
    ) -> &'t str {
        let width = usize::from(width).min(COLS.saturating_sub(column.into()));
        let height = usize::from(height).min(ROWS.saturating_sub(row.into()));
        if width == 0 {
            return text;
        }
        for row in (row..=u8::MAX).take(height) {
            let (line, rest) = break_line(text, width);
            self.field(column, row, width as u8, Align::Left).print(line);
            text = rest;
        }
        text
    }
}

/// The first line, and the text from the start of the second.
fn break_line(text: &str, width: usize) -> (&str, &str) {
    let split = |at| text.split_at_checked(at).unwrap_or((text, ""));
    let mut used = 0;
    let mut last_break = None;
    let mut previous = ' ';
    let mut in_word = false;
    let mut after_hyphen = false;
    // Where the last letter began that a voicing mark may yet follow.
    let mut last_letter = 0;
    for (at, character) in text.char_indices() {
        if let Some(rest) = strip_line_end(split(at).1) {
            return (split(at).0, rest);
        }
        let Effect::Takes(first, second) = Effect::of(character) else { continue };
        let is_space = SPACES.contains(&character);
        // A word may go to the next line whole even if only an indent comes before it.
        let ends_indent = !is_space && SPACES.contains(&previous) && last_break.is_none() && at > 0;
        if after_hyphen
            || (is_space && in_word)
            || (ends_indent && first_word_fits(split(at).1, width))
        {
            last_break = Some(at);
        }
        if !kana::is_voicing_mark(first) {
            last_letter = at;
        }
        let needed = used + 1 + usize::from(second.is_some());
        // The first letter always stays, so that every line makes progress.
        if needed > width && last_letter > 0 && used > 0 {
            let (line, rest) = split(last_break.unwrap_or(last_letter));
            let rest = rest.trim_start_matches(SPACES);
            // A line that ends where a newline stands does not end twice.
            return (line, strip_line_end(rest).unwrap_or(rest));
        }
        // A hyphen at the start of a word is a minus sign.
        after_hyphen = character == '-' && in_word;
        used = needed;
        in_word = !is_space;
        previous = character;
    }
    (text, "")
}

/// The text after the `\n`, `\r\n` or `\r` that it begins with.
fn strip_line_end(text: &str) -> Option<&str> {
    text.strip_prefix("\r\n").or_else(|| text.strip_prefix(['\r', '\n']))
}

fn first_word_fits(text: &str, width: usize) -> bool {
    let word = text.split([' ', '\t', '\r', '\n']).next().unwrap_or(text);
    cells(word).take(width + 1).count() <= width
}
