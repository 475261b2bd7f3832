//! A terminal that draws into a frame.

mod grid;
mod sequences;

use crate::frame::writer::write_methods;
use crate::frame::Frame;
use core::fmt;
use grid::Grid;

const BELL: u8 = 0x07;
const CANCEL: u8 = 0x18;
const SUBSTITUTE: u8 = 0x1A;
const ESCAPE: u8 = 0x1B;

/// A terminal of `COLS` by `ROWS` cells, for showing a log, the data from a UART or a panic
/// message.
///
/// ```
/// use hd44780_lcd::{profile, sim::Module, Console, Screen};
///
/// let module = Module::new(profile::LCD1602);
/// let mut screen = Screen::new(module.lcd());
/// let mut console = Console::<16, 2>::new();
///
/// console.feed(b"booting\n\x1b[32m[ ok ]\x1b[0m radio\n");
/// write!(console, "{} nodes", 3);
/// screen.show(console.frame())?;
/// assert_eq!(module.text(), "[ ok ] radio\n3 nodes");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// - A full row wraps when more text follows, and the text scrolls up after the last row. `\n`
///   moves to the start of the next row. `\r` moves to the start of the current row, and backspace
///   moves one cell back. Tab stops are eight cells apart.
/// - These `ESC [` sequences are supported: `A` to `H`, `d` and `f` move the cursor; `s` and `u`
///   save and restore the cursor; `J`, `K` and `X` erase; `P` and `@` delete and insert cells.
///   `ESC 7`, `ESC 8` and the reset `ESC c` are supported too.
/// - Colours, window titles, the bell and all other sequences draw nothing. A title that has no
///   terminator ends at the next newline. The cursor is not shown.
/// - An invalid UTF-8 sequence takes one cell, as U+FFFD. A combining accent merges with the letter
///   before it.
pub struct Console<const COLS: usize, const ROWS: usize> {
    /// The parser is created on first use, because its constructor is not `const`.
    parser: Option<vte::Parser<0>>,
    title: Title,
    grid: Grid<COLS, ROWS>,
}

/// A filter that keeps the text of a window title away from the parser. If another crate turns on
/// the parser's `std` feature, the parser would store that text without limit. The other control
/// strings (DCS, SOS, PM and APC) are treated like titles.
#[derive(Clone, Copy)]
enum Title {
    Outside,
    AfterEscape,
    Inside,
}

impl Title {
    /// Advances the filter by one input byte, and returns up to two bytes to pass to the parser.
    fn filter(&mut self, byte: u8) -> [Option<u8>; 2] {
        let before = *self;
        *self = match (before, byte) {
            (_, ESCAPE) => Self::AfterEscape,
            (_, CANCEL | SUBSTITUTE) | (Self::Inside, BELL | b'\n') => Self::Outside,
            (Self::Inside, _) => return [None; 2],
            (Self::AfterEscape, b']' | b'P' | b'X' | b'^' | b'_') => Self::Inside,
            (Self::AfterEscape, 0..=0x1F | 0x7F..) => Self::AfterEscape,
            _ => Self::Outside,
        };
        // Cancel the parser's string when a title ends. Otherwise a title without a terminator
        // would swallow the lines after it.
        let has_ended = matches!((before, *self), (Self::Inside, Self::Outside));
        [has_ended.then_some(CANCEL), Some(byte)]
    }
}

impl<const COLS: usize, const ROWS: usize> Console<COLS, ROWS> {
    /// Creates a blank console.
    pub const fn new() -> Self {
        Self { parser: None, title: Title::Outside, grid: Grid::new() }
    }

    /// Processes input bytes. The input may be split between calls at any point, even in the middle
    /// of a character or an escape sequence.
    pub fn feed(&mut self, bytes: &[u8]) {
        let parser = self.parser.get_or_insert_with(Default::default);
        for &byte in bytes {
            // The parser is slow, and within plain text it would only pass such a byte on.
            if self.grid.is_in_plain_text && matches!(byte, b' '..=b'~') {
                self.grid.write(byte.into());
                continue;
            }
            self.grid.is_in_plain_text = false;
            // Pass one byte at a time. When it is given several, the parser drops the character
            // that follows a character which was split between two calls.
            for &byte in self.title.filter(byte).iter().flatten() {
                parser.advance(&mut self.grid, &[byte]);
            }
        }
    }

    /// Returns the console's contents, to pass to [`Screen::show`](crate::Screen::show).
    pub fn frame(&self) -> &Frame<COLS, ROWS> {
        &self.grid.frame
    }

    fn print(&mut self, text: &str) {
        self.feed(text.as_bytes());
    }
}

impl<const COLS: usize, const ROWS: usize> Default for Console<COLS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLS: usize, const ROWS: usize> fmt::Debug for Console<COLS, ROWS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Console").field("frame", self.frame()).finish_non_exhaustive()
    }
}

write_methods!([const COLS: usize, const ROWS: usize] Console<COLS, ROWS>);

#[cfg(feature = "embedded-io")]
impl<const COLS: usize, const ROWS: usize> embedded_io::ErrorType for Console<COLS, ROWS> {
    type Error = core::convert::Infallible;
}

#[cfg(feature = "embedded-io")]
impl<const COLS: usize, const ROWS: usize> embedded_io::Write for Console<COLS, ROWS> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        self.feed(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}
