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

/// A terminal of `COLS` by `ROWS` cells, for a log, a UART or a panic message.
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
/// - A full row wraps when more text follows, and the last row scrolls. `\n` also returns the
///   carriage. CR and backspace move back, and tab stops are eight cells apart.
/// - These `ESC [` sequences work: `A` to `H`, `d` and `f` move the cursor; `s` and `u` save and
///   restore it; `J`, `K` and `X` erase; `P` and `@` delete and insert cells. So do `ESC 7`,
///   `ESC 8` and the reset `ESC c`.
/// - Colours, titles, the bell and all other sequences draw nothing. A title ends with its line at
///   the latest. The cursor is not shown.
/// - Broken UTF-8 takes one cell, as U+FFFD, and an accent joins its letter.
pub struct Console<const COLS: usize, const ROWS: usize> {
    /// It is made on first use, since its constructor is not const.
    parser: Option<vte::Parser<0>>,
    title: Title,
    grid: Grid<COLS, ROWS>,
}

/// Keeps the text of a title from the parser. If another crate turns on the parser's `std` feature,
/// it would store that text without limit. The other control strings count as titles too.
#[derive(Clone, Copy)]
enum Title {
    Outside,
    AfterEscape,
    Inside,
}

impl Title {
    /// Follows the input, and returns what the parser needs for this byte.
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
        // A title that is never ended must not swallow the lines after it.
        let has_ended = matches!((before, *self), (Self::Inside, Self::Outside));
        [has_ended.then_some(CANCEL), Some(byte)]
    }
}

impl<const COLS: usize, const ROWS: usize> Console<COLS, ROWS> {
    /// A blank console.
    pub const fn new() -> Self {
        Self { parser: None, title: Title::Outside, grid: Grid::new() }
    }

    /// Takes bytes, which may be cut anywhere: in the middle of a character or a sequence too.
    pub fn feed(&mut self, bytes: &[u8]) {
        let parser = self.parser.get_or_insert_with(Default::default);
        for &byte in bytes {
            // The parser is slow, and within plain text it would only pass such a byte on.
            if self.grid.is_in_plain_text && matches!(byte, b' '..=b'~') {
                self.grid.write(byte.into());
                continue;
            }
            self.grid.is_in_plain_text = false;
            // Given several bytes, the parser drops the character after one that was cut in two.
            for &byte in self.title.filter(byte).iter().flatten() {
                parser.advance(&mut self.grid, &[byte]);
            }
        }
    }

    /// What it shows, for [`Screen::show`](crate::Screen::show).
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
