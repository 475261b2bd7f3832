//! What the display shows with and without the feature `unicode`. CI runs these tests in both
//! builds.

use hd44780_lcd::menu::Navigator;
use hd44780_lcd::{font, profile, sim::Module, widget, Font, Frame, Lite, Rom, Screen};

type Page = Frame<20, 4>;

fn on_lite(rom: Rom, frame: &Page) -> String {
    let display = profile::LCD2004.with_rom(rom);
    let module = Module::new(display);
    let mut lcd = Lite::new(module.pcf8574(), module.delay(), display);
    lcd.init().and_then(|()| lcd.show(frame)).unwrap();
    module.text()
}

fn on_screen(rom: Rom, fonts: &'static [Font], frame: &Page) -> String {
    let module = Module::new(profile::LCD2004.with_rom(rom));
    let screen = Screen::new(module.lcd());
    if fonts.is_empty() { screen } else { screen.with_fonts(fonts) }.show(frame).unwrap();
    module.text()
}

fn page(text: &str) -> Page {
    let mut frame = Page::new();
    frame.print(0, 0, text);
    frame
}

#[test]
fn the_roms_own_letters_show() {
    for (rom, text) in [
        (Rom::A00, "Küche 21°C ｶﾀｶﾅ"),
        (Rom::A02, "Café à 21°C {a\\b~}"),
        (Rom::ST0T, "Съешь ещё этих\nФРАНЦУЗСКИХ булок"),
    ] {
        assert_eq!(on_lite(rom, &page(text)), text);
        assert_eq!(on_screen(rom, &[], &page(text)), text);
    }
}

#[test]
fn a_font_covers_its_whole_alphabet() {
    assert_eq!(on_screen(Rom::A00, &[font::CYRILLIC], &page("Ждите, сопло")), "Ждите, сопло");
    assert_eq!(on_screen(Rom::A00, &[font::LATIN], &page("Łódź")), "Łódź");
}

#[test]
fn menus_bars_and_borders_show() {
    let mut frame = Page::new();
    Navigator::new().run(&mut frame.region::<8, 2>(0, 0), None, 0, |rows| {
        rows.submenu("Settings", |_| {});
        rows.exit("End");
        rows.action("More");
    });
    widget::bar(&mut frame, 0, 3, 4, 45, 0..=100);
    frame.overlay_with_border(9, 0, &Frame::<1, 1>::new());
    assert_eq!(on_lite(Rom::A00, &frame), ">Set. →  +-+\n ←End  ↓ | |\n         +-+\n█▊");
    assert_eq!(on_lite(Rom::ST0T, &frame), ">Set. >  +-+\n <End  ↓ ! !\n         +-+\n█▊");
    assert_eq!(on_screen(Rom::A00, &[], &frame), ">Set. →  +-+\n ←End  ↓ | |\n         +-+\n█▊");
}

#[test]
fn a_border_is_all_ascii_on_a_rom_that_has_only_its_corners() {
    let frame = page("┌─┐\n└─┘");
    assert_eq!(on_lite(Rom::ST0B, &frame), "+-+\n+-+");
    assert_eq!(on_screen(Rom::ST0B, &[], &frame), "+-+\n+-+");
}

#[test]
fn temperatures_are_spelled_out_and_no_number_changes() {
    let frame = page("21℃ 70℉ 1…5\n10³ 10⁻⁶ №1");
    let rest = if cfg!(feature = "unicode") { "10^3 10^-6 No1" } else { "10? 10?? ?1" };
    let expected = format!("21°C 70°F 1..5\n{rest}");
    assert_eq!(on_lite(Rom::A00, &frame), expected);
    assert_eq!(on_screen(Rom::A00, &[], &frame), expected);
    assert_eq!(on_screen(Rom::A00, &[font::LATIN], &frame).replace('³', "?"), expected);
}

#[test]
fn without_the_feature_a_character_never_shows_as_a_wrong_letter() {
    let frame = page("é Ł А ’ ガ ｶ\u{3099} a\u{200B}b");
    let expected =
        if cfg!(feature = "unicode") { "e L A ' ｶﾞ ｶﾞ ab" } else { "? ? ? ? ? ｶﾞ ab" };
    assert_eq!(on_lite(Rom::A00, &frame), expected);
    assert_eq!(on_screen(Rom::A00, &[], &frame), expected);
}
