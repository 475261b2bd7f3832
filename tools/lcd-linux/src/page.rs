//! The text that the display should show, and its layout from the command's arguments.

use anstream::{adapter::strip_str, eprintln};
use hd44780_lcd::{font, frame, Font, Frame};

/// A frame that is large enough for any display. A `Screen` clips it to the real size.
pub type Page = Frame<80, 4>;

pub const FONTS: &[Font] = &[font::LATIN, font::CYRILLIC, font::GREEK];

/// Gives each line of the arguments a row. Only the last line may wrap, and only into rows that are
/// free. A line that is still too long shows its beginning, with a warning.
pub fn from_arguments(arguments: &[String], columns: u8, rows: u8) -> Page {
    let lines = lines_of(arguments);
    let mut page = Page::new();
    for (row, line) in (0..rows).zip(&lines) {
        let (mut row, mut rest) = (row, line.as_str());
        if usize::from(row) + 1 == lines.len() && row + 1 < rows {
            // Word wrapping would drop a whole word from the bottom row, so that row is cut instead.
            rest = page.paragraph(0, row, columns, rows - 1 - row, line);
            row = rows - 1;
        }
        page.print(0, row, rest);
        if frame::width(rest.trim_end()) > columns.into() {
            eprintln!("was cut: {line}");
        }
    }
    for line in lines.iter().skip(rows.into()).filter(|line| !line.trim().is_empty()) {
        eprintln!("did not fit: {line}");
    }
    page
}

/// Splits the arguments into lines without terminal colours. A line ends in LF, CR LF or CR. A line
/// end at the end of an argument starts no further line, and blank lines at the very end are dropped.
fn lines_of(arguments: &[String]) -> Vec<String> {
    let mut lines = Vec::new();
    for argument in arguments {
        let text = strip_str(argument).to_string().replace("\r\n", "\n").replace('\r', "\n");
        lines.extend(text.strip_suffix('\n').unwrap_or(&text).split('\n').map(String::from));
    }
    while lines.last().is_some_and(|line| line.trim().is_empty()) {
        lines.pop();
    }
    lines
}
