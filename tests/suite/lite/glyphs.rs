//! The arrows and the bar that `Lite::show` draws with glyphs.

use crate::support::rig::frame;
use hd44780_lcd::profile::{LCD1601, LCD1602};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{widget, Glyph, Instruction, Lite, Rom};
use std::time::Duration;

const HEART: Glyph = Glyph::from_art("..... .#.#. ##### ##### .###. ..#..");

#[test]
fn a_bar_keeps_its_full_resolution_while_both_arrows_show() {
    let module = Module::new(LCD1602);
    let mut lcd = Lite::new(module.pcf8574(), module.delay(), LCD1602);
    for percent in 0..=100 {
        let mut page = frame("12 m↓ no↑");
        widget::bar(&mut page, 0, 1, 10, percent, 0..=100);
        lcd.show(&page).unwrap();
        let dots = |column| module.glyph_at(column, 1).unwrap().rows()[0].count_ones();
        assert_eq!((0..10).map(dots).sum::<u32>(), percent as u32 / 2);
        assert_eq!(module.rows()[0].trim_end(), "12 m↓ no↑");
    }
    assert_eq!(module.violations(), []);
}

#[test]
fn only_the_glyphs_in_use_are_loaded_and_a_brown_out_does_not_lose_them() {
    let module = Module::new(LCD1602);
    let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD1602);
    lcd.show(&frame("↓ and ↓")).unwrap();
    module.power_cycle();
    module.advance(Duration::from_millis(50));
    module.take_transfers();
    lcd.show(&frame("↓ and ↓")).unwrap();
    assert_eq!(module.text(), "↓ and ↓");
    assert_eq!(module.take_transfers().iter().filter(|transfer| transfer.is_data).count(), 32 + 8);
}

#[test]
fn show_does_not_overwrite_a_slot_that_the_user_defined() {
    let module = Module::new(LCD1602);
    let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD1602);
    lcd.define_glyph(7, &HEART).and_then(|()| lcd.show(&frame("\x07 12 m↓ ↑"))).unwrap();
    assert_eq!(module.text(), "♥ 12 m_ ↑");

    lcd.execute(Instruction::SetCgramAddress(6 * 8)).unwrap();
    HEART.rows().iter().for_each(|&dots| lcd.execute(Instruction::WriteData(dots)).unwrap());
    lcd.show(&frame("\x06 ↑")).unwrap();
    assert_eq!(module.text(), "♥ ^");
}

#[test]
fn a_rom_with_arrows_needs_no_slot_and_the_tall_font_has_none_for_them() {
    let european = LCD1602.with_rom(Rom::A02);
    let module = Module::new(european);
    Lite::new_4bit(module.gpio_4bit(), module.delay(), european).show(&frame("↑↓")).unwrap();
    assert_eq!([module.code_at(0, 0), module.code_at(1, 0)], [Some(0x18), Some(0x19)]);

    let tall = LCD1601.with_tall_font();
    let module = Module::new(tall);
    Lite::new_4bit(module.gpio_4bit(), module.delay(), tall).show(&frame("↑↓")).unwrap();
    assert_eq!(module.text(), "^_");
}
