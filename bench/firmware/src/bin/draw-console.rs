//! Counts the cycles of `Console::feed`, for one short line and for a log that scrolls.

#![no_std]
#![no_main]

use board::drawing::{finish, LARGE, SMALL};
use core::hint::black_box;
use hd44780_lcd::Console;

/// 64 bytes with colours, UTF-8 and a line that wraps.
const LOG: &str =
    "\x1b[32m[ ok ]\x1b[0m link up\n\x1b[33m[warn]\x1b[m 41°C in the cabinet\r\n\x1b[K";
const _: () = assert!(LOG.len() == 64);

board::program!(u8, {
    let mut console = Console::<20, 4>::new();
    let mut feed = |text: &str| console.feed(black_box(text.as_bytes()));
    feed("Starting\n");
    board::measure(SMALL, || feed("radio ready\n"));
    board::measure(LARGE, || (0..16).for_each(|_| feed(LOG)));
    feed("12 of 12 nodes");
    finish(console.frame());
});
