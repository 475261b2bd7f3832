//! Checks the driver's and the simulator's ROM tables against the lists in `tests/data`.

use hd44780_lcd::sim::Module;
use hd44780_lcd::{profile, rom, Rom};
use std::collections::HashMap;

const LISTS: [(Rom, &str); 8] = [
    (Rom::A00, include_str!("../../data/a00.txt")),
    (Rom::A02, include_str!("../../data/a02.txt")),
    (Rom::ST0B, include_str!("../../data/st0b.txt")),
    (Rom::ST0T, include_str!("../../data/st0t.txt")),
    (Rom::ST7032, include_str!("../../data/st7032.txt")),
    (Rom::US2066A, include_str!("../../data/us2066a.txt")),
    (Rom::WS0010_WE1, include_str!("../../data/ws0010we1.txt")),
    (Rom::WS0010_RU, include_str!("../../data/ws0010ru.txt")),
];

/// Parses a list into codes and their characters. The first character is the code's exact match.
fn codes(list: &str) -> impl Iterator<Item = (u8, Vec<char>)> + '_ {
    list.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let mut numbers = line.split(' ').map(|hex| u32::from_str_radix(hex, 16).unwrap());
        (numbers.next().unwrap() as u8, numbers.map(|n| char::from_u32(n).unwrap()).collect())
    })
}

#[test]
fn listed_characters_have_their_codes_and_all_others_have_none() {
    for (rom, list) in LISTS {
        let mut expected = HashMap::new();
        for (code, characters) in codes(list) {
            expected.insert(characters[0], code);
            for &other in &characters[1..] {
                expected.entry(other).or_insert(code);
            }
        }
        expected.extend((0..=255).map(|code| (rom::raw(code), code)));
        for character in '\0'..=char::MAX {
            let code = expected.get(&character).copied();
            assert_eq!(rom.encode(character), code, "{character:?} on {rom:?}");
        }
    }
}

#[test]
fn every_listed_character_prints_and_has_a_picture() {
    let module = Module::new(profile::LCD1602);
    module.lcd().print_raw(&[0xFE]).unwrap();
    let no_picture = module.glyph_at(0, 0);
    for (rom, list) in LISTS {
        let module = Module::new(profile::LCD1602.with_rom(rom));
        let mut lcd = module.lcd();
        for (code, characters) in codes(list) {
            // The katakana makes the simulator read A00's 0xDF as a voicing mark, not as a degree
            // sign.
            write!(lcd, "\rｱ{}", characters[0]).unwrap();
            assert_eq!(module.code_at(1, 0), Some(code));
            assert_eq!(module.text().chars().nth(1).unwrap_or(' '), characters[0]);
            assert_ne!(module.glyph_at(1, 0), no_picture, "{characters:?} on {rom:?}");
        }
    }
}

#[test]
fn the_us2066s_rom_c_is_the_st7032s_with_two_signs_swapped() {
    for character in '\0'..='\u{FFFF}' {
        let twin = match character {
            '≤' => '≥',
            '≥' => '≤',
            other => other,
        };
        assert_eq!(Rom::US2066C.encode(character), Rom::ST7032.encode(twin));
    }
}

#[test]
fn a_custom_rom_works_on_every_driver() {
    use hd44780_lcd::{font, profile::LCD1602, rom, sim::Module, Lite, Rom, Screen};
    // This ROM has `b` at another code, and other characters at the ASCII codes of `b` and `|`.
    const OWN: Rom = Rom::new(&[('א', 0xA0), ('ב', b'b'), ('b', 0xA1), ('₪', b'|')]);
    assert_eq!(rom::codes!(OWN, "aאבb₪"), &[0x61, 0xA0, 0x62, 0xA1, 0x7C]);
    let display = LCD1602.with_rom(OWN);
    let mut frame = display.frame();
    frame.print(0, 0, "aאבb₪|é");

    let module = Module::new(display);
    module.lcd().print("aאבb₪|é").unwrap();
    assert_eq!(module.text(), "aאבb₪??");
    Screen::new(module.lcd()).with_fonts(&[font::LATIN]).show(&frame).unwrap();
    assert_eq!(module.text(), "aאבb₪|é");
    let mut lite = Lite::new_4bit(module.gpio_4bit(), module.delay(), display);
    lite.init().and_then(|()| lite.show(&frame)).unwrap();
    assert_eq!(module.text(), "aאבb₪!e");
}
