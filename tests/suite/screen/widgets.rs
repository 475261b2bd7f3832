//! The widgets, checked by the dots on the display.

use super::drawing::drawn;
use crate::support::rig::ROMS;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{profile, widget, Frame, Rom, Screen};
use std::collections::HashSet;
use std::ops::RangeInclusive;

fn dark_dots(module: &Module) -> u32 {
    let glyphs = (0..16).flat_map(|column| [0, 1].map(|row| module.glyph_at(column, row).unwrap()));
    glyphs.flat_map(|glyph| *glyph.rows()).map(u8::count_ones).sum()
}

#[test]
fn bars_grow_one_line_of_dots_at_a_time_on_every_rom() {
    for rom in ROMS {
        let module = Module::new(profile::LCD1602.with_rom(rom));
        let mut screen = Screen::new(module.lcd());
        for value in 0..=75 {
            let mut frame = profile::LCD1602.frame();
            widget::bar(&mut frame, 0, 0, 15, value, 0..=75);
            widget::vertical_bar(&mut frame, 15, 0, 2, value, 0..=16);
            screen.show(&frame).unwrap();
            assert_eq!(dark_dots(&module), (value * 8 + value.min(16) * 5) as u32);
        }
    }
}

#[test]
fn any_value_and_range_is_safe() {
    for (value, start, end, expected) in [
        (-5, 0, 10, "  "),
        (99, 0, 10, "██"),
        (-5, -10, 0, "█ "),
        (3, 10, 0, "█▍"),
        (11, 10, 0, "  "),
        (5, 5, 5, "  "),
        (6, 5, 5, "██"),
        (0, i32::MIN, i32::MAX, "█ "),
        (i32::MAX - 1, i32::MIN, i32::MAX, "█▊"),
        (i32::MIN, i32::MAX, i32::MIN, "██"),
    ] {
        let bar =
            drawn(|frame| widget::bar(frame, 0, 0, 2, value, RangeInclusive::new(start, end)));
        assert_eq!(
            bar,
            format!("{expected}......|........|........"),
            "{value} in {start}..={end}"
        );
    }
    let untouched = drawn(|frame| {
        widget::bar(frame, 255, 0, 255, 1, 0..=1);
        widget::bar(frame, 0, 0, 0, 1, 0..=1);
        widget::vertical_bar(frame, 0, 255, 255, 1, 0..=1);
        widget::sparkline(frame, 9, 0, 3, std::iter::repeat(1), 0..=1);
        widget::big_digits(frame, 254, 0).print(&"8".repeat(99));
        widget::big_digits(frame, 0, 255).print("8");
        widget::marquee(frame, 0, 0, 0, "abc", u32::MAX);
    });
    assert_eq!(untouched, drawn(|_| ()));
}

#[test]
fn a_sparkline_stands_on_its_bottom_row() {
    let line = drawn(|frame| widget::sparkline(frame, 1, 1, 2, [0, 3, 8, 12, 16], 0..=16));
    assert_eq!(line, "........|.   ▄█..|. ▃███..");
}

#[test]
fn big_digits_differ_and_a_clock_fits_a_16x2() {
    let digit = |digit| drawn(|frame| write!(widget::big_digits(frame, 0, 0), "{digit}"));
    assert_eq!((0..10).map(digit).collect::<HashSet<_>>().len(), 10);
    assert_eq!(drawn(|f| widget::big_digits(f, 0, 1).print("-7")), "........| ▂▂ ▔▔█.|      █.");

    let module = Module::new(profile::LCD1602.with_rom(Rom::A02));
    let (mut screen, mut frame) = (Screen::new(module.lcd()), Frame::<16, 2>::new());
    write!(widget::big_digits(&mut frame, 0, 0), "{:02}:{:02}", 8, 59);
    screen.show(&frame).unwrap();
    assert_eq!(module.rows().join("\n"), frame.to_string());
    assert_eq!(module.rows()[1], "█▂█ █▂█·▂▂█ ▂▂█ ");
}

#[test]
fn a_marquee_loops_and_short_text_does_not_move() {
    let window = |text, step| {
        drawn(|frame| widget::marquee(frame, 1, 0, 4, text, step))
            .chars()
            .take(6)
            .collect::<String>()
    };
    let steps = [0, 1, 4, 6, 8].map(|step| window("cafe\u{301}s", step));
    assert_eq!(steps, [".café.", ".afés.", ".s   .", ".  ca.", ".café."]);
    assert_eq!([window("ab", 7), window("", 1)], [".ab  .", ".    ."]);
}
