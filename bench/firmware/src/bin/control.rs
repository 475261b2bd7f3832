//! A control case that links a panic and `core::fmt`. The benchmark must detect both.

#![no_std]
#![no_main]

use core::fmt::Write;

struct Sink;

impl Write for Sink {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        core::hint::black_box(text.as_bytes()[1]);
        Ok(())
    }
}

board::program!(u8, {
    let _ = write!(Sink, "{:>9}", board::text());
});
