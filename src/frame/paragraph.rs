//! Word wrapping.

use super::field::Align;
use super::writer::Effect;
use super::Frame;

/// Where a line may break. No-break spaces are not among them.
const SPACES: [char; 2] = [' ', '\t'];

impl<const COLS: usize, const ROWS: usize> Frame<COLS, ROWS> {
    /// Fills a box of `width` by `height` cells with word-wrapped text, and blanks the rest of it.
    ///
    /// Lines break at spaces, after hyphens and at `\n`; a word that is wider than the box is cut.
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
    let (mut used, mut last_break, mut in_word) = (0, None, false);
    let mut after_hyphen = false;
    for (at, character) in text.char_indices() {
        if character == '\n' {
            return (split(at).0, split(at + 1).1);
        }
        let Effect::Takes(_, second) = Effect::of(character) else { continue };
        let is_space = SPACES.contains(&character);
        if after_hyphen || (is_space && in_word) {
            last_break = Some(at);
        }
        let needed = used + 1 + usize::from(second.is_some());
        // The first character always stays, so that every line makes progress.
        if needed > width && used > 0 {
            let (line, rest) = split(last_break.unwrap_or(at));
            let rest = rest.trim_start_matches(SPACES);
            // A line that ends where a newline stands does not end twice.
            return (line, rest.strip_prefix('\n').or(rest.strip_prefix("\r\n")).unwrap_or(rest));
        }
        // A hyphen at the start of a word is a minus sign.
        after_hyphen = character == '-' && in_word;
        (used, in_word) = (needed, !is_space);
    }
    (text, "")
}
