//! The test card: pages that you show on the display, to check by eye that the wiring, the size and
//! the character ROM are what your program expects.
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
//!     println!("{}", page.caption()); // Then wait a few seconds.
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::controller::config::Config;
use crate::frame::Frame;
use crate::text::rom;

/// The codes below this one show the custom glyphs.
const FIRST_ROM_CODE: u8 = 0x10;
/// A row of codes begins with a label: its first code in hex, and a space.
const LABEL_WIDTH: u8 = 3;

/// One page of the test card.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Page {
    content: Content,
    columns: u8,
    rows: u8,
}

// The derive would show the private types of the fields in the documentation, as bounds.
#[cfg(feature = "defmt")]
impl defmt::Format for Page {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { content, columns, rows } = self;
        defmt::write!(f, "Page {{ content: {}, columns: {}, rows: {} }}", content, columns, rows);
    }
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

/// Returns the pages of the test card for a display of this size.
pub fn pages(profile: impl Into<Config>) -> impl Iterator<Item = Page> {
    use Content::{Codes, Dark, DataLines, Glyphs, Lit, Rulers, WhichRom};
    let config = profile.into();
    let (columns, rows) = (config.columns(), config.rows());
    let codes_per_page = codes_per_row(columns) * rows.clamp(1, 4);
    let first_codes = core::iter::successors(Some(FIRST_ROM_CODE), move |first| {
        first.checked_add(codes_per_page)
    });
    [Rulers, DataLines, WhichRom, Glyphs, Dark, Lit]
        .into_iter()
        .chain(first_codes.map(|first| Codes { first }))
        .map(move |content| Page { content, columns, rows })
}

/// The largest power of two that fits after the label, up to 16.
fn codes_per_row(columns: u8) -> u8 {
    1 << columns.saturating_sub(LABEL_WIDTH).clamp(1, 16).ilog2()
}

impl Page {
    /// Draws the page, replacing the whole content of the frame.
    pub fn draw<const COLS: usize, const ROWS: usize>(&self, frame: &mut Frame<COLS, ROWS>) {
        frame.clear();
        match self.content {
            Content::Rulers => self.draw_rulers(frame),
            // The codes 0x55 and 0x2A have alternating bits, so neighbouring data lines differ.
            Content::DataLines => frame.print(0, 0, "U*U*U*U*"),
            Content::WhichRom => frame.print_raw(0, 0, &[0x5C, b' ', 0xB1, b' ', 0xE0]),
            Content::Glyphs => frame.print(0, 0, "▁▂▃▄▅▆▇€"),
            Content::Dark => frame.print(0, 0, "dark"),
            Content::Lit => frame.print(0, 0, "lit"),
            Content::Codes { first } => self.draw_codes(first, frame),
        }
    }

    /// Whether the backlight should be on while this page is shown.
    pub fn is_lit(&self) -> bool {
        self.content != Content::Dark
    }

    /// Describes what a working display shows for this page.
    pub fn caption(&self) -> &'static str {
        match self.content {
            Content::Rulers => {
                "each row shows its letter, counting digits, and > in the last column"
            }
            Content::DataLines => "U*U*U*U*; other characters mean swapped or loose data lines",
            Content::WhichRom => "A00: ¥ ｱ α, A02: \\ ± à, ST0B: \\ ¨ β, ST0T: ¢ Я Д",
            Content::Glyphs => "a staircase and a euro sign, drawn with custom glyphs",
            Content::Dark => "the backlight is off",
            Content::Lit => "the backlight is on",
            Content::Codes { .. } => "every character of the ROM, by hex code",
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
            for (place, code) in (0..codes_per_row(self.columns)).zip(&mut codes) {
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
