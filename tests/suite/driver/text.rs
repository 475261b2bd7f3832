//! How `print`, `write!` and `uwrite!` handle text.

use hd44780_lcd::sim::{HalError, Module};
use hd44780_lcd::{
    profile, rom, CursorStyle, DisplayControl, EntryMode, Error, Glyph, Lite, Rom, Screen,
};
use std::fmt;

/// Checks what an 8x2 shows for a text, printed first in one call and then one character at a time.
#[track_caller]
fn shows(text: &str, expected: &str) {
    let characters: Vec<_> = text.chars().map(String::from).collect();
    for calls in [vec![text.to_owned()], characters] {
        let module = Module::new(profile::LCD0802);
        let mut lcd = module.lcd();
        calls.iter().for_each(|part| lcd.print(part).unwrap());
        assert_eq!(module.text(), expected);
    }
}

#[test]
fn rows_end_by_wrapping_or_by_a_newline_but_not_twice() {
    shows("12345678\nab", "12345678\nab");
    shows("12345678\r\nab", "12345678\nab");
    shows("123456789", "12345678\n9");
    shows("12345678\rab", "ab345678");
    shows("one\ntwo\n3", "3ne\ntwo");
}

#[test]
fn text_beyond_the_last_cell_is_dropped() {
    shows("The train from platform 9", "The trai\nn from p");
    shows("top\nlast            ", "top\nlast");
    shows("top\n1234567890\nT", "Top\n12345678");
    shows("top\n1234567890\rab", "top\nab345678");

    let module = Module::new(profile::LCD2004);
    let mut lcd = module.lcd();
    lcd.set_display(DisplayControl::DISPLAY | DisplayControl::CURSOR).unwrap();
    lcd.print(&"x".repeat(99)).unwrap();
    assert_eq!((lcd.cursor(), module.cursors()), ((19, 3), vec![(19, 3, CursorStyle::Underline)]));
}

/// How a text shows on `Hd44780`, with `Lite::show` and on a `Screen`. Slots 0 and 1 hold arrows.
fn on_every_driver(rom: Rom, text: &str) -> [String; 3] {
    let display = profile::LCD1602.with_rom(rom);
    let arrows = ["4 14 21 4 4 4 4", "4 4 4 4 21 14 4"].map(Glyph::from_art);
    let modules = [(); 3].map(|()| Module::new(display));
    let (mut lcd, mut screen) = (modules[0].lcd(), Screen::new(modules[2].lcd()));
    let mut lite = Lite::new(modules[1].pcf8574(), modules[1].delay(), display);
    for (slot, arrow) in (0..).zip(&arrows) {
        lcd.define_glyph(slot, arrow).unwrap();
        lite.define_glyph(slot, arrow).unwrap();
        screen.define_glyph(slot, arrow).unwrap();
    }
    let mut frame = display.frame();
    frame.print(0, 0, text);
    lcd.print(text).and(lite.show(&frame)).and(screen.show(&frame)).unwrap();
    modules.map(|module| module.text())
}

#[test]
fn the_first_nine_control_characters_show_glyph_slots_on_every_driver() {
    assert_eq!(on_every_driver(Rom::A00, "a\0\x01\x08b"), ["a↑↓↑b"; 3]);
    assert_eq!(rom::codes!(Rom::A00, "\x07\x08"), &[7, 0]);
}

#[test]
fn a_mistyped_look_alike_shows_as_the_intended_sign() {
    assert_eq!(on_every_driver(Rom::A00, "19ºC 19˚C −3‑4\u{212A}"), ["19°C 19°C -3-4K"; 3]);
    assert_eq!(rom::codes!(Rom::A00, "º−"), &[0xDF, b'-']);
    for rom in
        [Rom::A00, Rom::A02, Rom::ST0B, Rom::ST0T, Rom::ST7032, Rom::US2066A, Rom::WS0010_WE1]
    {
        assert_eq!(
            on_every_driver(rom, "˚ \u{2126} \u{212B}"),
            on_every_driver(rom, "° Ω Å"),
            "{rom:?}"
        );
        assert_eq!(rom.encode('µ'), rom.encode('μ'), "{rom:?}");
    }
    // This ROM has the ordinal sign itself.
    assert_eq!(on_every_driver(Rom::A02, "Nº 5"), ["Nº 5"; 3]);
}

#[test]
fn capital_umlauts_show_as_the_small_ones_on_the_rom_a00() {
    assert_eq!(on_every_driver(Rom::A00, "ÄÖÜ Öl")[..2], ["äöü öl"; 2]);
    assert_eq!(on_every_driver(Rom::A02, "ÄÖÜ Öl"), ["ÄÖÜ Öl"; 3]);
}

#[test]
fn the_emoji_heart_shows_as_the_card_suit_does() {
    assert_eq!(on_every_driver(Rom::A02, "I ❤\u{FE0F} U ❤"), ["I ♥ U ♥"; 3]);
    assert_eq!(rom::codes!(Rom::A02, "❤\u{FE0F}!"), &[0x9D, b'!']);
}

#[test]
fn invisible_and_non_ascii_characters_take_the_right_number_of_cells() {
    shows("\u{FEFF}a\tb\u{A0}c\u{202F}d", "a b c d");
    shows("u\u{308}\u{200D}\u{AD}\u{200B}\u{FE0F}\u{E0067}x", "ux");
    shows("a\x0B\x1B\x7F\u{85}b", "ab");
    shows("é👍🏽\\~字", "?????");
    shows("5µΩ 20°", "5μΩ 20°");
    shows("アｱ¥→", "ｱｱ¥→");
}

#[test]
fn right_to_left_text_wraps_to_the_last_column() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD0802);
    let mut lcd = module.lcd();
    lcd.set_entry_mode(EntryMode::empty())?;
    lcd.set_cursor(1, 0)?;
    lcd.print("abcd")?;
    assert_eq!(module.text(), "ba\n      dc");
    Ok(())
}

#[test]
fn shift_mode_wraps_around_within_one_line() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD0802);
    let mut lcd = module.lcd();
    lcd.set_cursor(7, 0)?;
    lcd.set_entry_mode(EntryMode::INCREMENT | EntryMode::SHIFT)?;
    lcd.print(&"0123456789".repeat(9))?;
    // The cell under the cursor still holds the character that was written 40 characters earlier.
    assert_eq!(module.text(), "34567890");
    Ok(())
}

#[test]
fn write_returns_the_underlying_error() {
    struct Fails;
    impl fmt::Display for Fails {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    assert_eq!(write!(lcd, "{:>3}", 7), Ok(()));
    assert_eq!(ufmt::uwrite!(lcd, "/{}", 8), Ok(()));
    assert_eq!(fmt::Write::write_char(&mut lcd, 'ö'), Ok(()));
    assert_eq!(write!(lcd, "!{Fails}?"), Err(Error::Format));
    assert_eq!(module.text(), "  7/8ö!");
    module.fail_hal_call(0);
    assert_eq!(write!(lcd, "{}", 1), Err(Error::Bus(HalError::Injected)));
}
