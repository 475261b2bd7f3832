//! The pages of the test card, which shows whether the wiring, the size and the ROM are right.
//! The simulator, Pico and Linux examples all show these.

use hd44780_lcd::{rom, Config, Frame};

/// Large enough for any display; a screen clips it.
pub type Card = Frame<80, 4>;

pub struct Page {
    pub frame: Card,
    pub backlight: bool,
    /// What a working display shows.
    pub expect: &'static str,
}

pub fn pages(config: Config) -> impl Iterator<Item = Page> {
    let (columns, rows) = (config.columns(), config.rows());
    let page = |frame, backlight, expect| Page { frame, backlight, expect };
    let first = [
        page(
            rulers(columns, rows),
            true,
            "each row: its letter, counting digits, and > at the edge",
        ),
        page(text("U*U*U*U*"), true, "U*U*U*U*; other signs mean swapped or loose data lines"),
        page(identity(), true, "A00: ¥ ｱ α, A02: \\ ± à, ST0B: \\ ¨ β, ST0T: ¢ Я Д"),
        page(text("▁▂▃▄▅▆▇€"), true, "a staircase and a euro sign, from the glyph slots"),
        page(text("dark"), false, "the backlight is off"),
        page(text("lit"), true, "the backlight is on"),
    ];
    // After a label of three cells, as many codes a row as fit in a power of two.
    let per_row = 1 << columns.saturating_sub(3).clamp(1, 16).ilog2();
    let starts = (0x10..=0xFF).step_by(usize::from(per_row) * usize::from(rows));
    let codes = starts.map(move |start| codes(start, per_row, rows));
    first.into_iter().chain(codes.map(move |frame| page(frame, true, "the ROM, by hex code")))
}

fn text(text: &str) -> Card {
    let mut card = Card::new();
    card.print(0, 0, text);
    card
}

fn rulers(columns: u8, rows: u8) -> Card {
    let mut card = Card::new();
    for row in 0..rows {
        for column in 0..columns {
            card.set(column, row, char::from(b'0' + column % 10));
        }
        card.set(0, row, char::from(b'A' + row));
        card.set(columns - 1, row, '>');
    }
    card
}

/// Three codes that differ on each of the four ROMs.
fn identity() -> Card {
    let mut card = Card::new();
    card.print_raw(0, 0, &[0x5C, b' ', 0xB1, b' ', 0xE0]);
    card
}

fn codes(start: u8, per_row: u8, rows: u8) -> Card {
    let mut card = Card::new();
    for (row, first) in (0..rows).zip((start..=0xFF).step_by(per_row.into())) {
        write!(card.at(0, row), "{first:02X}");
        for (column, code) in (3..3 + per_row).zip(first..=0xFF) {
            card.set(column, row, rom::raw(code));
        }
    }
    card
}
