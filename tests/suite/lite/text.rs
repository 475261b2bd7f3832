//! Text and frames on `Lite`.

use hd44780_lcd::profile::{CS1602H, LCD1601, LCD1602};
use hd44780_lcd::sim::{Delay, I2c, Module};
use hd44780_lcd::{bus::Pcf8574, rom, Config, CursorStyle, DisplayControl, Lite, Rom};

fn started(profile: impl Into<Config> + Copy) -> (Module, Lite<Pcf8574<I2c>, Delay>) {
    let module = Module::new(profile);
    let mut lcd = Lite::new(module.pcf8574(), module.delay(), profile);
    lcd.init().unwrap();
    (module, lcd)
}

#[test]
fn a_non_ascii_character_is_one_question_mark_and_text_does_not_wrap() {
    let (module, mut lcd) = started(LCD1602);
    lcd.print("é字🔋the row ends here").unwrap();
    assert_eq!(module.text(), "???the row ends");
}

#[test]
fn the_codes_macro_gives_the_codes_in_the_datasheets() {
    assert_eq!(rom::codes!(Rom::A00, "21°C"), &[0x32, 0x31, 0xDF, 0x43]);
    assert_eq!(rom::codes!(Rom::A00, "アｱ\u{A0}\x03\u{1000F8}"), &[0xB1, 0xB1, 0x20, 3, 0xF8]);
    assert_eq!(rom::codes!(Rom::A02, "ÿ🔔\\"), &[0xFF, 0x98, 0x5C]);
    assert_eq!(rom::codes!(CS1602H.config().rom(), "Жд а"), &[0xA3, 0xE3, 0x20, 0x61]);
    assert_eq!(rom::codes!(Rom::US2066C, "≥$"), &[0xF9, 0x24]);
    assert_eq!(rom::codes!(Rom::A00, ""), &[0_u8; 0]);
}

#[test]
fn a_frame_replaces_every_cell_without_a_clear() {
    let (module, mut lcd) = started(CS1602H);
    lcd.print("All of this goes").unwrap();
    let mut frame = CS1602H.frame();
    frame.print(0, 1, "Жди è 字");
    frame.set_cursor(2, 1, CursorStyle::Blink);
    module.take_transfers();
    lcd.show(&frame).unwrap();
    assert_eq!(module.text(), "\nЖди e ?");
    assert_eq!(module.cursors(), [(2, 1, CursorStyle::Blink)]);
    assert!(module.take_transfers().iter().all(|sent| sent.is_data || sent.byte != 0x01));

    frame.hide_cursor();
    lcd.show(&frame).unwrap();
    assert_eq!(module.cursors(), []);
    lcd.set_display(DisplayControl::empty()).and_then(|()| lcd.show(&frame)).unwrap();
    assert_eq!((module.text(), module.violations()), ("".into(), vec![]));
}

#[test]
fn a_frame_covers_both_halves_of_a_16x1() {
    let (module, mut lcd) = started(LCD1601);
    let mut frame = LCD1601.frame();
    frame.print(0, 0, "0123456789abcdef");
    lcd.show(&frame).unwrap();
    assert_eq!(module.text(), "0123456789abcdef");
}
