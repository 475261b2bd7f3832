//! Turns a stream of bytes into pages, as a terminal would.

use crate::page::Page;
use anyhow::{bail, Result};
use hd44780_lcd::Console;

/// A function that takes the next bytes of the stream, and draws the terminal's contents on the page.
pub type Terminal = Box<dyn FnMut(&[u8], &mut Page)>;

/// A console's size is part of its type, so each common display size needs a console of its own.
pub fn of_size(columns: u8, rows: u8) -> Result<Terminal> {
    macro_rules! sizes {
        ($($columns:literal by $rows:literal),*) => {
            match (columns, rows) {
                (_, 1) => Ok(single_row()),
                $(($columns, $rows) => Ok(scrolling::<$columns, $rows>()),)*
                _ => bail!(concat!(
                    "the standard input needs --row, a display with one row, or one of these sizes:",
                    $(" ", $columns, "x", $rows),*
                )),
            }
        };
    }
    let terminal: Result<Terminal> = sizes!(
        8 by 2, 12 by 2, 16 by 2, 20 by 2, 24 by 2, 40 by 2, 16 by 3, 16 by 4, 20 by 4, 40 by 4
    );
    terminal.map(with_delayed_newline)
}

/// Long lines wrap, and the bottom row scrolls.
fn scrolling<const COLS: usize, const ROWS: usize>() -> Terminal {
    let mut console = Console::<COLS, ROWS>::new();
    Box::new(move |bytes, page| {
        console.feed(bytes);
        page.overlay(0, 0, console.frame());
    })
}

/// Shows the beginning of the latest line, since wrapping in a single row would leave only its end.
///
/// A console always wraps. So this one is much wider than any display, and the rest of a line is
/// skipped once the line has reached the console's right half.
fn single_row() -> Terminal {
    /// Moves to column 128, erases from there, and returns to column 0.
    const ERASE_RIGHT_HALF: &[u8] = b"\x1b[129G\x1b[K\r";
    let mut console = Console::<255, 1>::new();
    let mut is_skipping = false;
    Box::new(move |bytes, page| {
        for &byte in bytes {
            if is_skipping && matches!(byte, b'\r' | b'\n') {
                console.feed(ERASE_RIGHT_HALF);
                is_skipping = false;
            }
            if !is_skipping {
                console.feed(&[byte]);
                is_skipping = (128..255).any(|column| console.frame().get(column, 0) != Some(' '));
            }
        }
        page.overlay(0, 0, console.frame());
    })
}

/// Holds a final newline back until more text comes. Otherwise a log's bottom row would always be blank.
fn with_delayed_newline(mut terminal: Terminal) -> Terminal {
    let mut owes_newline = false;
    Box::new(move |bytes, page| {
        if owes_newline {
            terminal(b"\n", page);
        }
        owes_newline = bytes.ends_with(b"\n");
        terminal(bytes.strip_suffix(b"\n").unwrap_or(bytes), page);
    })
}
