//! Turns a stream of bytes into pages, as a terminal would.

use crate::page::Page;
use anyhow::{bail, Result};
use hd44780_lcd::Console;

/// It takes more bytes, and draws all that it then shows on the page.
pub type Terminal = Box<dyn FnMut(&[u8], &mut Page)>;

/// A console's size is part of its type, so each size that is sold gets one.
pub fn of_size(columns: u8, rows: u8) -> Result<Terminal> {
    macro_rules! sizes {
        ($($columns:literal by $rows:literal),*) => {
            match (columns, rows) {
                $(($columns, $rows) => Ok(terminal::<$columns, $rows>()),)*
                _ => bail!(concat!("the standard input needs one of these sizes:", $(" ", $columns, "x", $rows),*)),
            }
        };
    }
    sizes!(
        8 by 1, 12 by 1, 16 by 1, 20 by 1, 24 by 1, 40 by 1, 8 by 2, 12 by 2, 16 by 2, 20 by 2,
        24 by 2, 40 by 2, 16 by 3, 16 by 4, 20 by 4, 40 by 4
    )
}

fn terminal<const COLS: usize, const ROWS: usize>() -> Terminal {
    let mut console = Console::<COLS, ROWS>::new();
    let mut owes_newline = false;
    Box::new(move |bytes, page| {
        // A line's end waits for the next line, or the last row of a log would always be blank.
        if owes_newline {
            console.feed(b"\n");
        }
        owes_newline = bytes.ends_with(b"\n");
        console.feed(bytes.strip_suffix(b"\n").unwrap_or(bytes));
        page.overlay(0, 0, console.frame());
    })
}
