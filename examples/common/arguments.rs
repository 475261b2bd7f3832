//! Parses a display's size and ROM from the command line.

use hd44780_lcd::{Config, Rom};

/// Accepts `16x2`, `16X2` or `16×2`.
pub fn size(text: &str) -> Result<Config, String> {
    let numbers = text.split_once(['x', 'X', '×']).and_then(|(columns, rows)| {
        Some((columns.trim().parse().ok()?, rows.trim().parse().ok()?))
    });
    let (columns, rows) =
        numbers.ok_or(format!("invalid size '{text}': expected one such as 16x2"))?;
    Config::new(columns, rows).map_err(|error| format!("{text}: {error}"))
}

pub fn rom(name: &str) -> Result<Rom, String> {
    let mut roms = [Rom::A00, Rom::A02, Rom::ST0B, Rom::ST0T].into_iter();
    roms.find(|rom| format!("{rom:?}").eq_ignore_ascii_case(name.trim()))
        .ok_or(format!("unknown ROM '{name}': expected A00, A02, ST0B or ST0T"))
}
