//! The rule for fallbacks: a character shows exactly, in a form with the same meaning, or as `?`.
//! It never shows in part, and no number reads as another number.
//!
//! Unicode's compatibility decompositions are the oracle.

use crate::support::rig::ROMS;
use hd44780_lcd::font::{CYRILLIC, GREEK, LATIN, SYMBOLS};
use hd44780_lcd::profile::LCD2004;
use hd44780_lcd::sim::{block_on, Module};
use hd44780_lcd::{frame, Align, AsyncHd44780, Console, Font, Frame, Glyph, Lite, Rom, Screen};
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::UnicodeNormalization;

type Page = Frame<20, 4>;

const ALL: &[Font] = &[LATIN, CYRILLIC, GREEK, SYMBOLS];

/// The ways in which text reaches the display.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Path {
    Lite,
    Screen,
    ScreenWithFonts,
    /// The user has reserved all slots, so the fonts can provide only their fallbacks.
    ScreenWithoutSlots,
    Driver,
    DriverWithPlainForms,
}

const FRAME_PATHS: [Path; 4] =
    [Path::Lite, Path::Screen, Path::ScreenWithFonts, Path::ScreenWithoutSlots];

fn page(text: &str) -> Page {
    let mut page = Page::new();
    page.print(0, 0, text);
    page
}

/// Shows a frame. Returns the display's text and, for a screen, the characters that `missing`
/// reports.
fn show_page(path: Path, rom: Rom, page: &Page) -> (String, Option<String>) {
    let display = LCD2004.with_rom(rom);
    let module = Module::new(display);
    if path == Path::Lite {
        Lite::new_4bit(module.gpio_4bit(), module.delay(), display).show(page).unwrap();
        return (module.text(), None);
    }
    let screen = Screen::new(module.lcd());
    let mut screen = if path == Path::Screen { screen } else { screen.with_fonts(ALL) };
    if path == Path::ScreenWithoutSlots {
        (0..8).for_each(|slot| screen.define_glyph(slot, &Glyph::default()).unwrap());
    }
    screen.show(page).unwrap();
    (module.text(), Some(screen.missing(page).collect()))
}

fn show(path: Path, rom: Rom, text: &str) -> (String, Option<String>) {
    if FRAME_PATHS.contains(&path) {
        return show_page(path, rom, &page(text));
    }
    let module = Module::new(LCD2004.with_rom(rom));
    let lcd = module.lcd();
    if path == Path::Driver { lcd } else { lcd.with_plain_forms() }.print(text).unwrap();
    (module.text(), None)
}

/// The Basic Multilingual Plane, without ASCII, ideographs, Hangul, private use and the characters
/// that take no cell.
fn characters() -> impl Iterator<Item = char> {
    let all = ('¡'..='\u{33FF}').chain('\u{A640}'..='\u{ABFF}').chain('\u{FB00}'..='\u{FFFD}');
    all.filter(|&character| frame::width(&character.to_string()) > 0)
}

/// The characters that a screen with all fonts can show on this ROM, exactly or as a fallback.
fn characters_with_a_form(rom: Rom) -> Vec<char> {
    let screen = Screen::new(Module::new(LCD2004.with_rom(rom)).lcd()).with_fonts(ALL);
    let mut page = Frame::<4, 1>::new();
    let has_form = |&character: &char| {
        page.field(0, 0, 4, Align::Left).print(&character.to_string());
        screen.missing(&page).next().is_none()
    };
    characters().filter(has_form).collect()
}

/// Normalises text for comparison: applies the compatibility decomposition, removes accents, and
/// maps characters that look alike to one form.
fn normalised(text: &str) -> String {
    let is_voicing_mark = |mark| matches!(mark, '\u{3099}' | '\u{309A}');
    let letters = text.nfkd().filter(|&part| is_voicing_mark(part) || !is_combining_mark(part));
    let folded = letters.map(|letter| match letter {
        'ぁ'..='ゖ' => char::from_u32(u32::from(letter) + 0x60).unwrap(),
        'ʼ' | 'ʾ' | '′' | '‵' => '\'',
        '⁄' | '∕' => '/',
        '·' | '・' => '.',
        'μ' => 'u',
        'Μ' => 'M',
        'Ω' => 'Q',
        '°' | '○' => 'o',
        '⓿' => '0',
        '❶'..='❾' => char::from_digit(u32::from(letter) - u32::from('❶') + 1, 10).unwrap(),
        other => other,
    });
    folded
        .filter(|&letter| letter != ' ')
        .collect::<String>()
        .replace("...", "..")
        .replace('"', "''")
}

/// Checks that a character on its own is shown completely, or as `?`.
fn is_complete(character: char, shown: &str) -> bool {
    let (meant, seen) =
        (normalised(&character.to_string()), normalised(shown.trim_start_matches('^')));
    let has_to_match =
        meant.chars().count() > 1 || meant.chars().all(|only| only.is_ascii_alphanumeric());
    // The ROM A00 has only lower-case umlauts. The driver writes a multiplication dot as `*`.
    let is_close = shown.starts_with(['ä', 'ö', 'ü']) && seen == meant.to_lowercase()
        || seen.replace('*', ".") == meant;
    shown.contains('?') || meant.is_empty() || !has_to_match || seen == meant || is_close
}

/// Checks that a character between the numbers 12 and 34 changes neither number.
fn keeps_numbers(character: char, shown: &str) -> bool {
    let Some(between) = shown.strip_prefix("12").and_then(|rest| rest.strip_suffix("34")) else {
        return false;
    };
    if "０１２３４５６７８９．，․".contains(character) {
        return between == "?" || between == normalised(&character.to_string());
    }
    let digits = |text: &str| normalised(text).replace(|other: char| !other.is_ascii_digit(), "");
    let is_digit = |end: char| end.is_ascii_digit();
    let is_exponent = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿⁱ⁺⁻".contains(character);
    !matches!(between, "" | "." | ",")
        && !between.starts_with(is_digit)
        && !between.ends_with(is_digit)
        && (between.contains('?') || digits(between) == digits(&character.to_string()))
        && (!is_exponent || between.starts_with(['^', '?']) || !between.is_ascii())
}

fn check_the_rule(rom: Rom) {
    let mut faults = Vec::new();
    let with_a_form = characters_with_a_form(rom);
    assert!(with_a_form.len() > 1_500);
    for path in FRAME_PATHS.into_iter().chain([Path::Driver, Path::DriverWithPlainForms]) {
        for group in with_a_form.chunks(4) {
            let text: Vec<_> = group.iter().map(|probe| format!("{probe} = 12{probe}34")).collect();
            let (shown, missing) = show(path, rom, &text.join("\n"));
            for (&character, row) in group.iter().zip(shown.lines()) {
                let (alone, in_number) = row.split_once(" = ").unwrap();
                if !is_complete(character, alone) || !keeps_numbers(character, in_number) {
                    faults.push(format!("{path:?}: {character} as {row}"));
                }
            }
            let has_question_mark = group.iter().any(|probe| "¿？⁇⁈⁉".contains(*probe));
            if let Some(missing) = missing.filter(|_| !has_question_mark) {
                assert_eq!(
                    shown.matches('?').count(),
                    missing.chars().count(),
                    "{path:?}: {shown}"
                );
            }
        }
    }
    assert!(faults.is_empty(), "on {rom:?}:\n{}", faults.join("\n"));
}

#[test]
fn every_fallback_follows_the_rule_on_every_rom_and_path() {
    ROMS.into_iter().for_each(check_the_rule);
}

#[test]
fn a_screen_without_fonts_shows_all_that_lite_shows() {
    let all: Vec<_> = characters().collect();
    for group in all.chunks(16) {
        let mut page = Page::new();
        for (place, &character) in (0..).zip(group) {
            page.set(place % 4 * 5, place / 4, character);
        }
        let [on_lite, on_screen] =
            [Path::Lite, Path::Screen].map(|path| show_page(path, Rom::A00, &page).0);
        let mut cells = on_lite.chars().zip(on_screen.chars());
        assert!(cells.all(|(lite, screen)| screen != '?' || lite == '?'), "{page}\n{on_screen}");
    }
}

#[test]
fn units_and_symbols_are_readable_on_every_path() {
    for (text, shown) in [
        ("CO₂ 21℃ 10³ lx", "CO2 21°C 10^3 lx"),
        ("70℉ №5 A™ ﬁx Ⅻ", "70°F No5 ATM fix XII"),
        ("10¹² 10⁻⁶ 2ⁿ s⁻¹", "10^12 10^-6 2^n s^-1"),
        ("PM₂.₅ C₆H₁₂O₆", "PM2.5 C6H12O6"),
        ("CO₂400 101₂ 2⁴8", "CO2 400 101_2 2^4 8"),
        ("①② 1…5 5㎞ 4㏀", "1 2 1..5 5km 4kΩ"),
    ] {
        for path in FRAME_PATHS.into_iter().chain([Path::DriverWithPlainForms]) {
            assert_eq!(show(path, Rom::A00, text).0, shown, "{path:?}");
        }
    }
}

#[test]
fn square_and_cubic_metres_keep_their_two_cells() {
    let text = "5 m² 8 µg/m³ 2㎡";
    assert_eq!(show(Path::Lite, Rom::A00, text).0, "5 m2 8 μg/m3 2m2");
    assert_eq!(show(Path::Screen, Rom::A00, text).0, "5 m² 8 μg/m³ 2m²");
    assert_eq!(show(Path::Lite, Rom::A02, text).0, "5 m² 8 µg/m³ 2m²");
    assert_eq!(show(Path::DriverWithPlainForms, Rom::A00, "m² m³").0, "m^2 m^3");
}

#[test]
fn a_unit_does_not_turn_into_another_on_a_rom_without_greek() {
    assert_eq!(show(Path::ScreenWithoutSlots, Rom::ST0T, "5μA 5µA 4kΩ").0, "5uA 5uA 4kQ");
}

#[test]
fn a_ligature_is_never_shown_as_its_first_letter() {
    assert_eq!(show(Path::Lite, Rom::ST0T, "Maße sœur Æble").0, "Ma?e s?ur ?ble");
    assert_eq!(show(Path::Screen, Rom::ST0T, "Maße sœur Æble").0, "Maße sœur Æble");
    assert_eq!(show(Path::DriverWithPlainForms, Rom::ST0T, "Maße sœur").0, "Masse soeur");
}

#[test]
fn the_default_driver_shows_temperatures_on_every_rom() {
    for rom in ROMS {
        assert_eq!(show(Path::Driver, rom, "21℃ 70℉"), show(Path::Driver, rom, "21°C 70°F"));
    }
}

#[test]
fn the_driver_keeps_an_exponent_raised_only_if_the_rom_has_all_of_it() {
    assert_eq!(show(Path::DriverWithPlainForms, Rom::A02, "10¹² 10¹⁴").0, "10¹² 10^14");
}

#[test]
fn an_exponent_may_be_written_in_parts_and_ends_where_the_cursor_moves() {
    let module = Module::new(LCD2004);
    let mut lcd = module.lcd().with_plain_forms();
    "10¹²".chars().for_each(|part| write!(lcd, "{part}").unwrap());
    lcd.set_cursor(0, 1).and_then(|()| lcd.print("5")).unwrap();
    assert_eq!(module.text(), "10^12\n5");

    let mut console = Console::<6, 2>::new();
    "10¹²\n5".bytes().for_each(|byte| console.feed(&[byte]));
    assert_eq!(console.frame().to_string(), "10^12 \n5     ");
}

#[test]
fn the_async_driver_spells_as_the_blocking_one_does() {
    let module = Module::new(LCD2004);
    let mut lcd = AsyncHd44780::new_4bit(module.gpio_4bit(), module.delay(), LCD2004);
    block_on(lcd.print("21℃ ÄÖÜ\n")).unwrap();
    block_on(write!(lcd.with_plain_forms(), "CO₂{} 10¹² №", 400)).unwrap();
    assert_eq!(module.text(), "21°C äöü\nCO2 400 10^12 No");
}

#[test]
fn a_number_that_is_drawn_beside_a_symbol_does_not_join_it() {
    let mut page = page("CO₂\n  ³");
    page.print(3, 0, "1200");
    page.print(0, 1, "10");
    assert_eq!(show_page(Path::Lite, Rom::A00, &page).0, "CO?1200\n10?");
    let on_screen = show_page(Path::Screen, Rom::A00, &page);
    assert_eq!(on_screen, ("CO?1200\n10³".into(), Some("₂".into())));
}

#[test]
fn a_letter_looks_like_a_digit_only_in_a_word_and_away_from_numbers() {
    let module = Module::new(LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(&[CYRILLIC]);
    (0..8).for_each(|slot| screen.define_glyph(slot, &Glyph::default()).unwrap());
    // In the first three frames, only an ASCII character changes.
    for (text, shown) in [
        (" час", " 4ac"),
        ("1час", "1hac"),
        (" час", " 4ac"),
        ("12ч 3 ч 5б", "12h 3 h 5b"),
        ("3.Заказ", "3.ZaKa3"),
    ] {
        screen.show(&page(text)).unwrap();
        assert_eq!(module.text(), shown);
    }
}

#[test]
fn a_symbol_that_does_not_fit_is_not_cut() {
    let mut page = Page::new();
    page.print(18, 0, "5㎜");
    page.field(0, 1, 3, Align::Left).print("1㎒");
    page.field(0, 2, 3, Align::Left).or_hashes().print("21℃");
    page.paragraph(0, 3, 2, 1, "℡");
    let (shown, missing) = show_page(Path::Screen, Rom::A00, &page);
    assert_eq!(shown.split_whitespace().collect::<Vec<_>>(), ["5?", "1?", "###", "?"]);
    assert_eq!(missing.unwrap(), "㎜㎒℡");
}

#[test]
fn a_wrapped_symbol_stays_in_one_row() {
    let mut page = Frame::<4, 2>::new();
    assert_eq!(page.paragraph(0, 0, 4, 2, "12㎒34"), "4");
    assert_eq!(page.to_string(), "12  \nMHz3");
    assert_eq!(page.paragraph(0, 0, 3, 1, "CO₂400"), "400");

    let mut console = Console::<4, 2>::new();
    write!(console, "12㎒");
    assert_eq!(console.frame().to_string(), "12  \nMHz ");
    assert_eq!(frame::width("12㎒ 10¹²"), 11);
}
