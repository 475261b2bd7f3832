//! Writes one row, and leaves the others and their glyphs as they are.
//!
//! A new `Screen` knows nothing of the glass, and so writes all of it. This has one draw on a simulated
//! module, and copies the row from there.

use crate::page::{Page, FONTS};
use crate::reading::Reading;
use crate::wire::Delay;
use anyhow::Result;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Config, Glyph, Hd44780, Screen};

const SLOTS: u8 = 8;
/// The codes below this one show the slots, each twice.
const FIRST_ROM_CODE: u8 = 16;

/// The glyph slots that other rows than `row` may show. Where the glass cannot be read, that is all.
fn used_slots<Bus: Reading>(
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
pub fn write<Bus: Reading>(
    lcd: &mut Hd44780<Bus, Delay>,
    config: Config,
    row: u8,
    page: &Page,
) -> Result<()> {
    let mut drawn = draw(config, page, &[])?;
    // Reading is slow, so it is left out where the text needs no glyph.
    if drawn.iter().any(|&(code, _)| code < SLOTS) {
        drawn = draw(config, page, &used_slots(lcd, config, row)?)?;
    }
    for &(code, glyph) in drawn.iter().filter(|&(code, _)| *code < SLOTS) {
        lcd.define_glyph(code, &glyph)?;
    }
    lcd.set_cursor(0, row)?;
    Ok(lcd.print_raw(&drawn.iter().map(|&(code, _)| code).collect::<Vec<_>>())?)
}

/// The code and the dots of each cell of the row, when the `taken` slots cannot be used.
fn draw(config: Config, page: &Page, taken: &[u8]) -> Result<Vec<(u8, Glyph)>> {
    let module = Module::new(Config::new(config.columns(), 1)?.with_rom(config.rom()));
    let mut screen = Screen::new(module.lcd()).with_fonts(FONTS);
    taken.iter().try_for_each(|&slot| screen.define_glyph(slot, &Glyph::new([0; 8])))?;
    screen.show(page)?;
    let cell =
        |column| Some((module.code_at(column, 0)?, module.glyph_at(column, 0).unwrap_or_default()));
    Ok((0..config.columns()).filter_map(cell).collect())
}
