//! The test card: pages that show whether the wiring, the size and the ROM are right.
//!
//! ```
//! use hd44780_lcd::{profile, sim::Module, test_card, Screen};
//!
//! let module = Module::new(profile::LCD1602);
//! let mut screen = Screen::new(module.lcd());
//! let mut frame = profile::LCD1602.frame();
//! for page in test_card::pages(profile::LCD1602) {
//!     page.draw(&mut frame);
//!     screen.set_backlight(page.is_lit())?;
//!     screen.repair(&frame)?;
//!     println!("{}", page.caption()); // And wait a few seconds.
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::controller::config::Config;
use crate::frame::Frame;
use crate::text::rom;

/// The codes below it are the glyph slots.
const FIRST_ROM_CODE: u8 = 0x10;
/// A row of codes begins with the first one's number and a space.
const LABEL_WIDTH: u8 = 3;

/// One page of the test card.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Page {
    content: Content,
    columns: u8,
    rows: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Content {
    Rulers,
    DataLines,
    WhichRom,
    Glyphs,
    Dark,
    Lit,
    Codes { first: u8 },
}

/// The pages for a display of this size.
pub fn pages(profile: impl Into<Config>) -> impl Iterator<Item = Page> {
    use Content::{Codes, Dark, DataLines, Glyphs, Lit, Rulers, WhichRom};
    let config = profile.into();
    let (columns, rows) = (config.columns(), config.rows());
    let codes_a_page = codes_a_row(columns) * rows.clamp(1, 4);
    let firsts =
        core::iter::successors(Some(FIRST_ROM_CODE), move |first| first.checked_add(codes_a_page));
    [Rulers, DataLines, WhichRom, Glyphs, Dark, Lit]
        .into_iter()
        .chain(firsts.map(|first| Codes { first }))
        .map(move |content| Page { content, columns, rows })
}

/// As many as fit in a power of two.
fn codes_a_row(columns: u8) -> u8 {
    1 << columns.saturating_sub(LABEL_WIDTH).clamp(1, 16).ilog2()
}

impl Page {
    /// Replaces all that is in the frame.
    pub fn draw<const COLS: usize, const ROWS: usize>(&self, frame: &mut Frame<COLS, ROWS>) {
        frame.clear();
        match self.content {
            Content::Rulers => self.draw_rulers(frame),
            // Each of the two codes is the other's bits turned over.
            Content::DataLines => frame.print(0, 0, "U*U*U*U*"),
            Content::WhichRom => frame.print_raw(0, 0, &[0x5C, b' ', 0xB1, b' ', 0xE0]),
            Content::Glyphs => frame.print(0, 0, "▁▂▃▄▅▆▇€"),
            Content::Dark => frame.print(0, 0, "dark"),
            Content::Lit => frame.print(0, 0, "lit"),
            Content::Codes { first } => self.draw_codes(first, frame),
        }
    }

    /// Whether the backlight is to be on.
    pub fn is_lit(&self) -> bool {
        self.content != Content::Dark
    }

    /// What a working display shows.
    pub fn caption(&self) -> &'static str {
        match self.content {
            Content::Rulers => "each row: its letter, counting digits, and > at the edge",
            Content::DataLines => "U*U*U*U*; other signs mean swapped or loose data lines",
            Content::WhichRom => "A00: ¥ ｱ α, A02: \\ ± à, ST0B: \\ ¨ β, ST0T: ¢ Я Д",
            Content::Glyphs => "a staircase and a euro sign, from the glyph slots",
            Content::Dark => "the backlight is off",
            Content::Lit => "the backlight is on",
            Content::Codes { .. } => "the ROM, by hex code",
        }
    }

    fn draw_rulers<const COLS: usize, const ROWS: usize>(&self, frame: &mut Frame<COLS, ROWS>) {
        for (row, letter) in (0..self.rows).zip(b'A'..=b'Z') {
            for (column, digit) in (0..self.columns).zip((b'0'..=b'9').cycle()) {
                frame.set(column, row, char::from(digit));
            }
            frame.set(0, row, char::from(letter));
            frame.set(self.columns.saturating_sub(1), row, '>');
        }
    }

    fn draw_codes<const COLS: usize, const ROWS: usize>(
        &self,
        first: u8,
        frame: &mut Frame<COLS, ROWS>,
    ) {
        let mut codes = first..=u8::MAX;
        for row in 0..self.rows {
            for (place, code) in (0..codes_a_row(self.columns)).zip(&mut codes) {
                if place == 0 {
                    frame.set(0, row, hex_digit(code >> 4));
                    frame.set(1, row, hex_digit(code & 0x0F));
                }
                frame.set(LABEL_WIDTH + place, row, rom::raw(code));
            }
        }
    }
}

fn hex_digit(value: u8) -> char {
    char::from_digit(value.into(), 16).unwrap_or('?').to_ascii_uppercase()
}
