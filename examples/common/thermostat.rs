//! A thermostat's page. Drawing code needs only a frame, and no HAL types.

use hd44780_lcd::widget::{self, Decimal};
use hd44780_lcd::{font, Align, Font, Frame, Glyph};

const FLAME: Glyph = Glyph::from_art("..#.. ..#.. .##.. .###. ##.## #...# .###.");
pub const FONTS: &[Font] = &[Font::new(&[('🔥', FLAME)]), font::LATIN];

/// The target temperature, in tenths of a degree.
pub const TARGET: i32 = 220;

pub fn page(tenths: i32) -> Frame<20, 4> {
    let mut frame = Frame::new();
    frame.print(0, 0, "Łódź");
    write!(frame.field(8, 0, 12, Align::Right).or_hashes(), "→ {}°C", Decimal::new(TARGET, 1));
    write!(widget::big_digits(&mut frame, 0, 1), "{}°C", Decimal::new(tenths, 1));
    if tenths < TARGET {
        frame.print(15, 2, "🔥 on");
    }
    widget::bar(&mut frame, 0, 3, 20, tenths, 150..=250);
    frame
}
