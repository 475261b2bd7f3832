//! The test card fits every size.

use crate::support::modules::all_profiles;
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{test_card, Config, Frame, Screen};

#[test]
fn the_card_begins_with_rulers_and_has_one_page_without_backlight() {
    let mut frame = LCD1602.frame();
    test_card::pages(LCD1602).next().unwrap().draw(&mut frame);
    assert_eq!(frame.to_string(), "A12345678901234>\nB12345678901234>");
    assert_eq!(test_card::pages(LCD1602).filter(|page| !page.is_lit()).count(), 1);
}

#[test]
fn on_every_size_the_card_shows_each_code_of_the_rom_once_after_its_number() {
    for size in all_profiles() {
        let Ok(config) = Config::new(size.columns(), size.rows()) else { continue };
        let module = Module::new(config);
        let (mut screen, mut frame) = (Screen::new(module.lcd()), Frame::<80, 4>::new());
        let codes_a_row =
            [16, 8, 4].into_iter().find(|count| count + 3 <= config.columns()).unwrap();
        let mut shown = Vec::new();
        for page in test_card::pages(config).filter(|page| page.caption().contains("hex")) {
            page.draw(&mut frame);
            screen.show(&frame).unwrap();
            for (row, text) in (0..).zip(module.rows()).filter(|(_, text)| !text.starts_with(' ')) {
                assert_eq!(text[..2], format!("{:02X}", module.code_at(3, row).unwrap()));
                shown.extend((0..codes_a_row).map(|place| module.code_at(3 + place, row).unwrap()));
            }
        }
        assert_eq!(shown, Vec::from_iter(0x10..=0xFF), "{config:?}");
    }
}
