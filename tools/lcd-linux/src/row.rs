//! Writes one row, and leaves the other rows and their glyphs as they are.
//!
//! A new `Screen` does not know what the display shows, so it writes all rows. This module
//! therefore lets a `Screen` draw on a simulated display, and copies one row from there.

use crate::page::{Page, FONTS};
use crate::read_back::ReadBack;
use crate::wire::Delay;
use anyhow::Result;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Config, Glyph, Hd44780, Screen};

const SLOTS: u8 = 8;
/// The character codes below this one show the eight glyph slots. Each slot has two codes.
const FIRST_ROM_CODE: u8 = 16;

/// Returns the glyph slots that the other rows may be using. If the bus cannot read, that is every
/// slot.
fn used_slots<Bus: ReadBack>(
    lcd: &mut Hd44780<Bus, Delay>,
    config: Config,
    row: u8,
) -> Result<Vec<u8>> {
    let mut slots = Vec::new();
    for other in (0..config.rows()).filter(|&other| other != row) {
        let Some(codes) = Bus::codes(lcd, other, config.columns())? else {
            return Ok((0..SLOTS).collect());
        };
        slots.extend(
            codes.into_iter().filter(|&code| code < FIRST_ROM_CODE).map(|code| code % SLOTS),
        );
    }
    Ok(slots)
}

/// Writes the first row of `page` to `row`.
pub fn write<Bus: ReadBack>(
    lcd: &mut Hd44780<Bus, Delay>,
    config: Config,
    row: u8,
    page: &Page,
) -> Result<()> {
    let mut drawn = draw(config, page, &[])?;
    // Reading is slow, so it is skipped if the text needs no glyph.
    if drawn.iter().any(|&(code, _)| code < SLOTS) {
        drawn = draw(config, page, &used_slots(lcd, config, row)?)?;
    }
    for &(code, glyph) in drawn.iter().filter(|&(code, _)| *code < SLOTS) {
        lcd.define_glyph(code, &glyph)?;
    }
    lcd.set_cursor(0, row)?;
    Ok(lcd.print_raw(&drawn.iter().map(|&(code, _)| code).collect::<Vec<_>>())?)
}

/// Returns the character code and the glyph of each cell of the row, without using the `taken`
/// slots.
fn draw(config: Config, page: &Page, taken: &[u8]) -> Result<Vec<(u8, Glyph)>> {
    let module = Module::new(Config::new(config.columns(), 1)?.with_rom(config.rom()));
    let mut screen = Screen::new(module.lcd()).with_fonts(FONTS);
    taken.iter().try_for_each(|&slot| screen.define_glyph(slot, &Glyph::new([0; 8])))?;
    screen.show(page)?;
    let cell =
        |column| Some((module.code_at(column, 0)?, module.glyph_at(column, 0).unwrap_or_default()));
    Ok((0..config.columns()).filter_map(cell).collect())
}
