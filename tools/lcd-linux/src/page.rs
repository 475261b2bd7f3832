//! What the glass is to show.

use anstream::{adapter::strip_str, eprintln};
use hd44780_lcd::{font, Font, Frame};

/// Large enough for any display; a screen clips it.
pub type Page = Frame<80, 4>;

pub const FONTS: &[Font] = &[font::LATIN, font::CYRILLIC, font::GREEK];

/// Each line of the arguments keeps its row, and only the last may wrap.
pub fn of_arguments(arguments: &[String], columns: u8, rows: u8) -> Page {
    let plain: Vec<_> = arguments.iter().map(|text| strip_str(text).to_string()).collect();
    let text = plain.join("\n");
    let (mut page, mut rest) = (Page::new(), text.trim_end_matches('\n'));
    for row in 0..rows {
        let Some((line, after)) = rest.split_once('\n') else {
            rest = page.paragraph(0, row, columns, rows - row, rest);
            break;
        };
        page.print(0, row, line);
        if !Page::new().paragraph(0, 0, columns, 1, line).trim().is_empty() {
            eprintln!("was cut: {line}");
        }
        rest = after;
    }
    if !rest.trim().is_empty() {
        eprintln!("did not fit: {rest}");
    }
    page
}
