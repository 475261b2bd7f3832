//! Pages with more letters than there are slots.

use crate::support::rig::{frame, ROMS};
use hd44780_lcd::font::{CYRILLIC, GREEK, LATIN, SYMBOLS};
use hd44780_lcd::profile::{LCD2004, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Font, Frame, Glyph, Rom, Screen};
use unicode_normalization::UnicodeNormalization;

const ALL: &[Font] = &[LATIN, CYRILLIC, GREEK, SYMBOLS];

/// Returns the codes that show `text` on ROM A00, when the user has reserved all but `free` slots.
/// The code of a slot is its number.
fn codes(fonts: &'static [Font], free: u8, text: &str) -> Vec<u8> {
    let module = Module::new(LCD4004);
    let mut screen = Screen::new(module.lcd()).with_fonts(fonts);
    (free..8).for_each(|slot| screen.define_glyph(slot, &Glyph::new([0; 8])).unwrap());
    screen.show(&frame(text)).unwrap();
    (0..text.nfc().count() as u8).map(|column| module.code_at(column, 0).unwrap()).collect()
}

fn missing(rom: Rom, fonts: &'static [Font], text: &str) -> String {
    let lcd = Module::new(LCD4004.with_rom(rom)).lcd();
    Screen::new(lcd).with_fonts(fonts).missing(&frame(text)).collect()
}

#[test]
fn a_letter_without_a_slot_gets_the_best_available_fallback() {
    assert_eq!(codes(ALL, 1, "йи"), [0, 0], "its base letter's glyph");
    assert_eq!(codes(ALL, 1, "ήη"), [0, 0]);
    assert_eq!(codes(ALL, 1, "дД"), [0, 0], "its other case");
    assert_eq!(codes(ALL, 0, "вкмнт"), b"BKMHT");
    assert_eq!(codes(ALL, 0, "Збпг"), b"36\xF7r", "a look-alike; F7 is the ROM's pi");
    assert_eq!(codes(ALL, 0, "лф"), b"lf", "its transliteration");
}

#[test]
fn icons_get_slots_before_letters_and_accents_come_last() {
    assert_eq!(codes(ALL, 1, "éж▍")[2], 0);
    assert_eq!(codes(ALL, 1, "éвж"), [b'e', b'B', 0]);
    assert_eq!(codes(ALL, 1, "éв"), [b'e', 0]);
}

#[test]
fn ascii_without_a_plain_form_keeps_its_slot_against_letters() {
    for sign in ['\\', '~'] {
        assert_eq!(codes(ALL, 1, &format!("ж{sign}"))[1], 0, "{sign}");
    }
}

#[test]
fn no_page_loses_a_letter_on_any_rom() {
    for text in [
        "Съешь ещё этих мягких\nфранцузских булок,\nЖЁЛТЫЙ ЩИТ ЮГА\nда выпей же чаю",
        "Ґанок, їжак і єнот\nЂак, љубав, њива, џеп\nӘке, ғалым, қыз, үй\nӨң, ұлы, һәм, ўсход",
        "Ξεκίνα το ψήσιμο\nΦΩΣ ΚΑΙ ΘΕΡΜΟΤΗΤΑ\nζέστη, χιόνι, βροχή\nΔύο λεπτά γύρω",
        "Nhiệt độ bàn in\nĐang chờ người dùng\nXəbər, STRAẞE, lǚ\nHủy bỏ, thử lại ạ",
    ] {
        for rom in ROMS {
            assert_eq!(missing(rom, ALL, text), "", "{rom:?}");
        }
    }
}

#[test]
fn every_letter_that_unicode_decomposes_to_ascii_falls_back_to_that_letter() {
    for letter in ('\u{C0}'..='\u{24F}').chain('\u{1E00}'..='\u{1EFF}') {
        let decomposed: String = letter.to_string().nfd().collect();
        // The ROM has these, which are closer than the bare letter.
        let is_in_rom =
            ["a\u{308}", "o\u{308}", "u\u{308}", "n\u{303}", "A\u{308}", "O\u{308}", "U\u{308}"]
                .iter()
                .any(|own| decomposed.starts_with(own));
        if decomposed.starts_with(|base: char| base.is_ascii()) && !is_in_rom {
            let base = [decomposed.as_bytes()[0]];
            assert_eq!(codes(&[LATIN], 0, &letter.to_string()), base, "{letter}");
            assert_eq!(missing(Rom::A00, &[LATIN], &decomposed), "", "{letter}");
        }
    }
}

#[test]
fn compatibility_forms_fall_back_to_what_unicode_gives() {
    for sign in ('①'..='⑨').chain('₀'..='₉').chain('Ａ'..='Ｚ').chain("²³".chars()) {
        let plain: String = sign.to_string().nfkd().collect();
        assert_eq!(codes(&[LATIN], 0, &sign.to_string()), plain.as_bytes(), "{sign}");
    }
    assert_eq!(missing(Rom::A00, &[LATIN], "¿℃№㎡½™©ﬁ"), "");
    assert_eq!(codes(&[], 0, "ひらな"), codes(&[], 0, "ヒラナ"));
}

#[test]
fn symbols_have_glyphs_and_fall_back_to_ascii() {
    assert!(codes(&[SYMBOLS], 8, "│┌▶✓±♪♥🔔").iter().all(|&code| code < 8));
    assert_eq!(codes(&[], 8, "│┌─▶◀"), b"|+-><");
    assert_eq!(codes(&[SYMBOLS], 0, "│┌─▶◀"), b"|+-><");
}

#[test]
fn missing_lists_what_shows_as_a_question_mark_in_reading_order() {
    assert_eq!(missing(Rom::A00, &[], "Ошиб?\n字"), "шиб字");
    assert_eq!(missing(Rom::A00, &[CYRILLIC], "Ошиб?\n字"), "字");
}

#[test]
fn what_shows_does_not_depend_on_earlier_frames() {
    let page = frame("Подогрев стола\nЖдём сопло\nЯчейка фильтра");
    let looks = ["", "Щука и цапля\nэто юг"].map(|earlier| {
        let module = Module::new(LCD2004);
        let mut screen = Screen::new(module.lcd()).with_fonts(ALL);
        screen.show(&frame(earlier)).and_then(|()| screen.show(&page)).unwrap();
        (0..60).map(|cell| module.glyph_at(cell % 20, cell / 20)).collect::<Vec<_>>()
    });
    assert_eq!(looks[0], looks[1]);
}

#[test]
fn the_simulator_reads_a_word_in_one_script() {
    let module = Module::new(LCD2004);
    Screen::new(module.lcd()).with_fonts(ALL).show(&frame("Пока, Kiel")).unwrap();
    assert_eq!(module.text(), "Пока, Kiel");
}

#[test]
fn the_plain_driver_has_plain_forms_on_request() {
    let module = Module::new(LCD2004);
    module.lcd().print("it’s – “x”").unwrap();
    assert_eq!(module.text(), "it?s ? ?x?");
    module.lcd().with_plain_forms().print("it’s – “x”").unwrap();
    assert_eq!(module.text(), "it's - \"x\"");
}

#[test]
fn a_true_glyph_replaces_a_roms_rough_match_only_if_a_slot_is_spare() {
    for (rom, character, rough_code) in [
        (Rom::ST0T, '°', 0xEF),
        (Rom::A00, 'ß', 0xE2),
        (Rom::A00, 'Ö', 0xEF),
        (Rom::A02, 'Ф', 0xD8),
    ] {
        let module = Module::new(LCD2004.with_rom(rom));
        let mut screen = Screen::new(module.lcd()).with_fonts(ALL);
        screen.show(&frame(&format!("{character}ąćęłńśź"))).unwrap();
        assert!(module.code_at(0, 0) < Some(8), "{character}");
        let crowded = frame(&format!("{character}ąćęłńśźż"));
        screen.show(&crowded).unwrap();
        assert_eq!(module.code_at(0, 0), Some(rough_code));
        assert!(module.text().ends_with("ąćęłńśźż") && screen.fallback_count(&crowded) == 0);
    }
}

#[test]
fn a_graph_gives_up_its_finer_heights_before_a_letter_is_transliterated() {
    let module = Module::new(LCD2004);
    let mut page = frame("Подъём температуры\nЖди, юля");
    hd44780_lcd::widget::sparkline(&mut page, 0, 3, 1, 0..=8, 0..=8);
    let mut screen = Screen::new(module.lcd()).with_fonts(&[CYRILLIC]);
    screen.show(&page).unwrap();
    for (column, row, letter) in [(2, 0, 'д'), (17, 0, 'ы'), (2, 1, 'и'), (5, 1, 'ю'), (7, 1, 'я')]
    {
        assert_eq!(module.glyph_at(column, row), CYRILLIC.get(letter), "{letter}");
    }

    page.print(0, 1, "Жди     ");
    screen.show(&page).unwrap();
    let height = |column| {
        module.glyph_at(column, 3).unwrap().rows().iter().filter(|&&dots| dots == 0x1F).count()
    };
    assert!((0..=8).all(|value| height(value).abs_diff(value.into()) <= 1), "{module}");
}

#[test]
fn decomposed_letters_look_like_composed_ones() {
    let module = Module::new(LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(ALL);
    let in_fonts = ALL.iter().flat_map(Font::glyphs).map(|entry| entry.0);
    for letter in in_fonts.map(String::from) {
        let [composed, decomposed] = [letter.clone(), letter.nfd().collect()].map(|text| {
            screen.show(&frame(&text)).unwrap();
            module.glyph_at(0, 0)
        });
        assert_eq!(decomposed, composed, "{letter}");
    }
}

#[test]
fn a_decomposed_vowel_with_two_marks_loses_only_its_tone() {
    let module = Module::new(LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(ALL);
    for (with_tone, without) in "ấầẩẫậắặếệốộớứ".chars().zip("âââââăăêêôôơư".chars())
    {
        screen.show(&frame(&format!("{}{without}", with_tone.nfd()))).unwrap();
        assert_eq!(module.glyph_at(0, 0), module.glyph_at(1, 0), "{with_tone}");
    }
}

#[test]
fn a_plain_form_does_not_change_the_meaning() {
    for (text, shown) in [
        ("1½ 2¾ 5‰ ~5", "1? 2? 5? ?5"),
        ("ガス パン カ\u{3099}ス がす", "ｶﾞｽ ﾊﾟﾝ ｶﾞｽ ｶﾞｽ"),
        ("≤3 ≠4 ±5 10² 1…5", "<=3 !=4 +-5 10^2 1..5"),
        ("5㎞ 20℃ ﬁx Œuf", "5km 20°C fix OEuf"),
    ] {
        let module = Module::new(LCD4004);
        module.lcd().with_plain_forms().print(text).unwrap();
        assert_eq!(module.text(), shown);
    }
    assert_eq!(codes(&[LATIN], 0, "1½≠‰"), b"1???");
    assert!(codes(&[LATIN], 8, "½≠").iter().all(|&code| code < 8));
}

fn pop_up(text: &str) -> Frame<20, 4> {
    let (mut page, mut inside) = (Frame::new(), Frame::<5, 1>::new());
    inside.print(0, 0, text);
    page.overlay_with_border(0, 0, &inside);
    page
}

#[test]
fn a_border_that_cannot_have_all_its_glyphs_is_ascii_and_leaves_the_slots_to_letters() {
    let module = Module::new(LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(ALL);
    for (text, shown, without_slot) in [
        ("Жди", "+-----+\n|Жди  |\n+-----+", 6),
        ("Да", "┌─────┐\n│Да   │\n└─────┘", 0),
        ("Ждите", "+-----+\n|Ждите|\n+-----+", 6),
    ] {
        screen.show(&pop_up(text)).unwrap();
        assert_eq!((&*module.text(), screen.fallback_count(&pop_up(text))), (shown, without_slot));
    }
    assert_eq!(module.glyph_at(4, 1), CYRILLIC.get('т'));
}

#[test]
fn a_border_is_all_glyphs_or_all_ascii_on_any_rom_with_any_number_of_slots() {
    for (rom, fonts) in ROMS.into_iter().flat_map(|rom| [(rom, ALL), (rom, &[])]) {
        for taken in 0..=8 {
            let module = Module::new(LCD2004.with_rom(rom));
            let mut screen = Screen::new(module.lcd()).with_fonts(fonts);
            (0..taken).for_each(|slot| screen.define_glyph(slot, &Glyph::default()).unwrap());
            screen.show(&pop_up("")).unwrap();
            let has_glyphs = !fonts.is_empty() && taken <= 2;
            let shown = module.text().replace([' ', '\n'], "");
            assert!(
                shown.chars().all(|character| character.is_ascii() != has_glyphs),
                "{rom:?}: {shown}"
            );
        }
    }
}
