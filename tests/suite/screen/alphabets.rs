//! How a screen chooses a ROM code, a glyph or a fallback for each character.

use crate::support::rig::{frame, ROMS};
use hd44780_lcd::font::{CYRILLIC, GREEK, LATIN, SYMBOLS};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{profile, rom, Font, Frame, Glyph, Rom, Screen};
use std::collections::HashSet;

const BOX: Glyph = Glyph::new([31, 17, 17, 17, 17, 17, 17, 31]);
const CROSS: Glyph = Glyph::new([17, 10, 4, 4, 4, 4, 10, 17]);

/// The letters of the Latin font that Unicode decomposes into two characters. A frame spells them
/// out in two cells.
const DIGRAPHS: &str = "ĲĳĿŀŉ";

fn show(rom: Rom, fonts: &'static [Font], text: &str) -> Module {
    let module = Module::new(profile::LCD4002.with_rom(rom));
    Screen::new(module.lcd()).with_fonts(fonts).show(&frame(text)).unwrap();
    module
}

fn takes_slot(module: &Module, column: u8) -> bool {
    module.code_at(column, 0).unwrap() < 8
}

#[test]
fn lookup_follows_the_documented_order() {
    const OWN: Font = Font::new(&[('🔋', CROSS), ('A', BOX), ('é', BOX), ('A', CROSS)]);
    let module = show(Rom::A00, &[LATIN, OWN, CYRILLIC], "A🔋éüАЖèñ");
    let glyphs = [0, 1, 2].map(|column| module.glyph_at(column, 0).unwrap());
    assert_eq!(glyphs, [BOX, CROSS, BOX]);
    assert_eq!(module.code_at(0, 0), module.code_at(2, 0), "one shape takes one slot");
    assert_eq!((module.code_at(3, 0), module.code_at(4, 0)), (Some(0xF5), Some(b'A')));
    assert!(takes_slot(&module, 5) && takes_slot(&module, 6) && !takes_slot(&module, 7));

    let plain = "é’–“Łß…ǅЖ字ё\u{A0}Ａ\u{2009}ΐ";
    assert_eq!(show(Rom::A00, &[], plain).text(), "e'-\"Lβ..Dz??e A ?");
}

#[test]
fn ascii_degree_euro_and_arrows_show_on_every_rom_without_fonts() {
    for rom in ROMS {
        for character in (' '..='~').chain("°€←↑→↓".chars()) {
            assert_eq!(show(rom, &[], &format!("{character}.")).text(), format!("{character}."));
        }
    }
}

#[test]
fn every_letter_of_the_fonts_alphabets_looks_different_from_the_others() {
    let latin: String = ('À'..='ſ')
        .filter(|c| !"×÷Đ".contains(*c) && !DIGRAPHS.contains(*c))
        .chain('A'..='Z')
        .chain('a'..='z')
        .collect();
    let cyrillic: String = ('А'..='я').chain("ЁёЄєІіЇїҐґЎўЂђЈјЉљЊњЋћЏџЃѓЅѕЌќ".chars()).collect();
    let greek: String = ('Ά'..='ώ').filter(|c| c.is_alphabetic()).collect();
    let missing = show(Rom::A00, &[], "?").glyph_at(0, 0);
    for alphabet in [latin, cyrillic, greek] {
        let mut seen = HashSet::from([missing]);
        for letter in alphabet.chars() {
            let module = show(Rom::A00, &[LATIN, CYRILLIC, GREEK], &letter.to_string());
            assert!(seen.insert(module.glyph_at(0, 0)), "{letter}");
        }
    }
}

#[test]
fn glyphs_beyond_the_eighth_get_fallbacks_whatever_the_previous_frame_was() {
    let crowded = frame("ąćęłńóśźżĄą");
    for before in ["", "żĄ", "Ążźśóńłę", "őűāēīōūė"] {
        let module = Module::new(profile::LCD1602);
        let mut screen = Screen::new(module.lcd()).with_fonts(&[LATIN]);
        screen.show(&frame(before)).unwrap();
        screen.show(&crowded).unwrap();
        assert_eq!(module.text(), "ąćęłńóśźzAą");
        assert_eq!(
            (screen.fallback_count(&crowded), screen.fallback_count(&frame(before))),
            (2, 0)
        );
    }
}

#[test]
fn the_tall_font_has_four_slots_and_clipped_cells_use_no_slot() {
    let module = Module::new(profile::LCD0801.with_tall_font());
    let mut screen = Screen::new(module.lcd()).with_fonts(&[LATIN]);
    let frame = frame("ąćęłń   óśź\nżż");
    screen.show(&frame).unwrap();
    assert_eq!((module.text(), screen.fallback_count(&frame)), ("ąćęłn".into(), 1));
}

#[test]
fn icons_get_slots_first_and_otherwise_fall_back_to_the_rom_or_a_question_mark() {
    const OWN: Font = Font::new(&[('🔋', CROSS), ('x', BOX)]);
    let module = show(Rom::A00, &[OWN, LATIN], "ąćęłńóśź🔋x").with_fonts(&[OWN]);
    assert_eq!(module.text(), "ąćęłńósz🔋x");
    assert_eq!(show(Rom::A00, &[OWN], "▁▂▃▄▅▆▇▎🔋x").text(), "▁▂▃▄▅▆▇▎?x");
}

#[test]
fn decomposed_text_gives_the_same_frame_as_composed() {
    let pairs =
        include_str!("../../data/decompositions.txt").lines().filter(|l| !l.starts_with('#'));
    let mut count = 0;
    for (composed, decomposed) in pairs.filter_map(|line| line.split_once(' ')) {
        let mut from_parts = Frame::<40, 4>::new();
        let mut writer = from_parts.at(0, 0);
        decomposed.chars().chain(['x']).for_each(|character| write!(writer, "{character}"));
        assert_eq!(from_parts, frame(&format!("{composed}x")), "{composed}");
        count += 1;
    }
    assert!(count > 200);
}

#[test]
fn a_frame_keeps_each_letter_of_the_fonts_as_it_is() {
    let letters = [LATIN, CYRILLIC, GREEK].iter().flat_map(Font::glyphs).map(|entry| entry.0);
    for letter in letters.filter(|&letter| !DIGRAPHS.contains(letter)) {
        assert_eq!(frame(&letter.to_string()).get(0, 0), Some(letter));
    }
}

#[test]
fn voiced_katakana_take_two_cells_and_the_others_one() {
    assert_eq!(show(Rom::A00, &[], "ガラス パン ヴ ッヅ").text(), "ｶﾞﾗｽ ﾊﾟﾝ ｳﾞ ｯﾂﾞ");
    let listed = include_str!("../../data/decompositions.txt");
    for letter in ('ァ'..='ヶ').filter(|&letter| !listed.contains(&format!("\n{letter} "))) {
        assert_eq!(frame(&format!("{letter}x")).get(1, 0), Some('x'), "{letter}");
    }
}

#[test]
fn raw_rom_codes_pass_through_but_undefined_slots_show_a_question_mark() {
    let module = Module::new(profile::LCD1602);
    let mut frame = profile::LCD1602.frame();
    frame.print_raw(0, 0, &[0xE7, 0x10, 0x00, 0x0F]);
    assert_eq!(frame.get(0, 0), Some(rom::raw(0xE7)));
    Screen::new(module.lcd()).show(&frame).unwrap();
    assert_eq!(
        [0, 1, 2, 3].map(|column| module.code_at(column, 0).unwrap()),
        [0xE7, 0x10, b'?', b'?']
    );
}

#[test]
fn the_emoji_heart_takes_the_glyph_of_the_card_suit_unless_it_has_its_own() {
    const SUIT: Font = Font::new(&[('♥', BOX)]);
    const BOTH: Font = Font::new(&[('♥', BOX), ('❤', CROSS)]);
    let text = "❤\u{FE0F}♥";
    assert_eq!(show(Rom::A00, &[SYMBOLS], text).text(), "♥♥");
    assert_eq!(show(Rom::A00, &[SUIT], text).glyph_at(0, 0), Some(BOX));
    assert_eq!(show(Rom::A00, &[BOTH], text).glyph_at(0, 0), Some(CROSS));
}
