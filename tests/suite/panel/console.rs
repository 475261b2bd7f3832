//! The console, compared with the terminal emulator vt100 and with fixed cases.

use crate::support::seeded::check;
use hd44780_lcd::Console;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn shown(bytes: &[u8]) -> String {
    let mut console = Console::<8, 2>::new();
    console.feed(bytes);
    console.frame().to_string().lines().map(str::trim_end).collect::<Vec<_>>().join("|")
}

/// A fragment of input, and whether all terminals treat it in the same way after a full row.
fn fragment() -> impl Strategy<Value = (String, bool)> {
    let silent =
        vec!["\x1b[1;31m", "\x1b]0;títle\x07", "\x1b]2;x\x1b\\", "\x07", "\x1b[?25l", "\x1b(B"];
    let plain = vec!["\n", "\r", "\x08", "\x1b[K", "\x1b[2K", "\x1b[2J", "\x1b[H"];
    prop_oneof![
        4 => "[a-zЖé° ]{1,12}".prop_map(|text| (text, true)),
        1 => select(silent).prop_map(|text| (text.into(), true)),
        2 => select(plain).prop_map(|text| (text.into(), true)),
        1 => select(vec!["\t", "\x1b7", "\x1b8"]).prop_map(|text| (text.into(), false)),
        3 => "\x1b\\[[0-9]{0,2}[A-GdXP@]".prop_map(|text| (text, false)),
        1 => "\x1b\\[[0-2]?[JK]".prop_map(|text| (text, false)),
        1 => "\x1b\\[[0-5]?;[0-9]{0,2}H".prop_map(|text| (text, false)),
    ]
}

#[test]
fn the_console_matches_a_terminal_however_the_input_is_split() {
    check(1_000, (vec(fragment(), 0..60), 1..7_usize), |(fragments, chunk)| {
        let mut terminal = vt100::Parser::new(4, 20, 0);
        let mut input = String::new();
        for (text, is_agreed) in fragments {
            if is_agreed || terminal.screen().cursor_position().1 < 20 {
                terminal.process(text.replace('\n', "\r\n").as_bytes());
                input += &text;
            }
        }
        let mut console = Console::<20, 4>::new();
        input.as_bytes().chunks(chunk).for_each(|bytes| console.feed(bytes));
        for (ours, theirs) in console.frame().to_string().lines().zip(terminal.screen().rows(0, 20))
        {
            assert_eq!(ours.trim_end(), theirs.trim_end(), "{input:?}");
        }
    });
}

#[test]
fn a_full_row_and_a_newline_are_one_line_break() {
    assert_eq!(shown(b"12345678\nab"), "12345678|ab");
    assert_eq!(shown(b"x\n12345678\x1b[K"), "x|12345678");
    assert_eq!(shown(b"12345678\tab"), "12345678|ab");
}

#[test]
fn the_cursor_can_be_saved_and_the_console_can_be_reset() {
    assert_eq!(shown(b"ab\x1b[s\ncd\x1b[ux\x1b[2;4fy"), "abx|cd y");
    assert_eq!(shown(b"ab\ncd\x1bcx"), "x|");
}

#[test]
fn invalid_utf8_takes_one_cell() {
    for broken in [&b"\xFF"[..], b"\x80", b"\xBF", b"\xD0", b"\xE2\x82", b"\xF0\x9F\x94"] {
        assert_eq!(shown(&[b"a", broken, "bЖ".as_bytes()].concat()), "a\u{FFFD}bЖ|", "{broken:?}");
        assert_eq!(shown(&[broken, "Ж".as_bytes()].concat()), "\u{FFFD}Ж|", "{broken:?}");
        assert_eq!(shown(&[broken, b"\x1b[0m\nb"].concat()), "\u{FFFD}|b", "{broken:?}");
    }
}

#[test]
fn accents_and_voicing_marks_stay_with_their_letter() {
    assert_eq!(shown("1234567e\u{301}и\u{306}".as_bytes()), "1234567é|й");
    assert_eq!(shown("1234567ガ".as_bytes()), "1234567|カ゛");
}

#[test]
fn endless_sequences_and_noise_leave_the_console_working() {
    for start in ["\x1b]0;", "\x1b[", "\x1bP", "\x1b_"] {
        let input = format!("{start}{}\x1b\\ok", "1;".repeat(100_000));
        assert_eq!(shown(input.as_bytes()), "ok|", "{start:?}");
    }
    check(200, vec(prop_oneof![any::<u8>(), select(&b"\x1b[[99;HJKXP@"[..])], 0..2_000), |noise| {
        assert_eq!(shown(&[&noise[..], b"\x18\x1bcok"].concat()), "ok|");
        Console::<0, 0>::new().feed(&noise);
        Console::<1, 1>::new().feed(&noise);
    });
}

#[test]
fn write_and_uwrite_work_on_a_const_console() {
    const BLANK: Console<8, 1> = Console::new();
    let mut console = BLANK;
    write!(console, "{:>3}", 7);
    ufmt::uwrite!(console, " {}", -12).unwrap();
    assert_eq!(console.frame().to_string(), "  7 -12 ");
}

#[test]
fn the_console_accepts_bytes_through_embedded_io() {
    let mut console = hd44780_lcd::Console::<4, 2>::new();
    for byte in "é\nok".as_bytes().chunks(1) {
        embedded_io::Write::write_all(&mut console, byte).unwrap();
    }
    assert_eq!(console.frame().to_string(), "é   \nok  ");
}

#[test]
fn an_unterminated_control_string_swallows_only_its_own_line() {
    for opener in [']', 'P', 'X', '^', '_'] {
        let mut console = Console::<8, 2>::new();
        write!(console, "one\x1b{opener}0;lost\ntwo");
        let mut expected = Console::<8, 2>::new();
        expected.feed(b"one\ntwo");
        assert_eq!(console.frame(), expected.frame(), "{opener}");
    }
}
