//! Shows a stream of bytes as a terminal would.

use crate::show::Page;
use anyhow::{bail, Result};
use hd44780_lcd::Console;
use std::io::Read;

pub type Show<'a> = &'a mut dyn FnMut(&Page) -> Result<()>;

/// A console's size is part of its type, so each size that is sold gets one.
pub fn follow(input: impl Read, columns: u8, rows: u8, show: Show<'_>) -> Result<()> {
    macro_rules! sizes {
        ($($columns:literal by $rows:literal),*) => {
            match (columns, rows) {
                $(($columns, $rows) => follow_on::<$columns, $rows>(input, show),)*
                _ => bail!(concat!("the standard input needs one of these sizes:", $(" ", $columns, "x", $rows),*)),
            }
        };
    }
    sizes!(
        8 by 1, 12 by 1, 16 by 1, 20 by 1, 24 by 1, 40 by 1, 8 by 2, 12 by 2, 16 by 2, 20 by 2,
        24 by 2, 40 by 2, 16 by 3, 16 by 4, 20 by 4, 40 by 4
    )
}

fn follow_on<const COLS: usize, const ROWS: usize>(
    mut input: impl Read,
    show: Show<'_>,
) -> Result<()> {
    let mut console = Console::<COLS, ROWS>::new();
    let mut page = Page::new();
    let mut bytes = [0; 4096];
    let mut owes_newline = false;
    loop {
        let count = input.read(&mut bytes)?;
        if count == 0 {
            return Ok(());
        }
        // A line's end waits for the next line, or the last row of a log would always be blank.
        if owes_newline {
            console.feed(b"\n");
        }
        owes_newline = bytes[count - 1] == b'\n';
        console.feed(&bytes[..count - usize::from(owes_newline)]);
        page.overlay(0, 0, console.frame());
        show(&page)?;
    }
}
