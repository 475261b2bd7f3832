//! Text in a frame.

use crate::support::seeded;
use hd44780_lcd::{Align, CursorStyle, Frame};
use proptest::prelude::*;

/// Fills an 8x3 frame with dots, calls `draw`, and returns the text with `|` between the rows.
pub fn drawn(draw: impl FnOnce(&mut Frame<8, 3>)) -> String {
    let mut frame = Frame::new();
    frame.print(0, 0, &"........\n".repeat(3));
    draw(&mut frame);
    frame.to_string().replace('\n', "|")
}

#[test]
fn text_clips_and_a_newline_returns_to_its_column() {
    assert_eq!(drawn(|f| f.print(5, 1, "abcde\r\nf\ng")), "........|.....abc|.....f..");
    assert_eq!(
        drawn(|f| f.print(0, 0, "\u{FEFF}a\x0B\x1B\tb\u{200D}")),
        "a b.....|........|........"
    );
    assert_eq!(drawn(|f| f.print(7, 0, "ee\u{301}")), ".......e|........|........");
    assert_eq!(drawn(|f| f.print(1, 0, "\u{301}q\u{301}")), ".q......|........|........");
    assert_eq!(drawn(|f| f.print(8, 0, &"x\n".repeat(300))), drawn(|_| ()));
    assert_eq!(
        drawn(|f| ufmt::uwrite!(f.at(0, 2), "{}", 42).unwrap()),
        "........|........|42......"
    );
}

#[test]
fn cells_are_set_and_read_one_by_one() {
    let mut frame = Frame::<2, 1>::new();
    for character in ['x', char::MAX, '🔋', ' '] {
        frame.set(1, 0, character);
        frame.set(1, 0, '\n');
        frame.set(2, 0, '!');
        assert_eq!(
            [0, 1, 2].map(|column| frame.get(column, 0)),
            [Some(' '), Some(character), None]
        );
    }
    frame.set_cursor(0, 0, CursorStyle::Blink);
    assert_eq!(format!("{frame:?}"), r#"Frame { rows: ["  "], cursor: Some((0, 0, Blink)) }"#);
    frame.set(0, 0, 'x');
    frame.clear();
    assert_eq!(frame, Frame::default());
}

#[test]
fn scrolling_up_blanks_the_last_row() {
    let log = drawn(|frame| {
        frame.print(0, 1, "one\ntwo");
        frame.scroll_up();
    });
    assert_eq!(log, "one.....|two.....|        ");
}

#[test]
fn fields_align_by_cells_and_blank_the_rest() {
    for (column, width, align, text, expected) in [
        (1, 5, Align::Left, "ab", ".ab   .."),
        (1, 5, Align::Center, "ab", ". ab  .."),
        (1, 5, Align::Right, "ab", ".   ab.."),
        (1, 5, Align::Right, "u\u{308}ガ\n", ".  üカ゛.."),
        (1, 3, Align::Right, "abee\u{301}", ".abe...."),
        (5, 5, Align::Right, "abc", ".....  a"),
        (1, 0, Align::Center, "abc", "........"),
        (0, 255, Align::Right, "abc", "        "),
    ] {
        let frame = drawn(|frame| write!(frame.field(column, 0, width, align), "{text}"));
        assert_eq!(frame, format!("{expected}|........|........"));
    }
}

#[test]
fn paragraphs_break_between_words() {
    for (text, expected, rest) in [
        ("one two three four", "one two |three   |four    ", ""),
        ("12345678 12345678\nx y", "12345678|12345678|x y     ", ""),
        ("a\r\n\r\nb\nc", "a       |        |b       ", "c"),
        ("extraordinarily so", "extraord|inarily |so      ", ""),
        ("re-entering at -12", "re-     |entering|at -12  ", ""),
        ("it is 21\u{A0}°C", "it is   |21\u{A0}°C   |        ", ""),
        ("cafe\u{301} olé x", "café olé|x       |        ", ""),
        ("  indent  and   more words", "  indent|and     |more    ", "words"),
    ] {
        assert_eq!(drawn(|frame| assert_eq!(frame.paragraph(0, 0, 8, 3, text), rest)), expected);
    }
    let clipped = drawn(|frame| assert_eq!(frame.paragraph(4, 1, 99, 99, "ab cd ef"), "ef"));
    assert_eq!(clipped, "........|....ab  |....cd  ");
}

#[test]
fn drawing_stays_inside_its_box_whatever_the_input() {
    let number = || prop_oneof![0..10_u8, any::<u8>()];
    let cases = ([number(), number(), number(), number()], "(.|[ \n\u{301}ガ-]){0,30}");
    seeded::check(3_000, cases, |([column, row, width, height], text)| {
        let (mut frame, mut rest) = (Frame::<8, 3>::new(), "");
        drawn(|dots| {
            rest = dots.paragraph(column, row, width, height, &text);
            if height > 0 {
                dots.field(column, row, width, Align::Center).print(&text);
            }
            frame = dots.clone();
        });
        assert!(text.ends_with(rest));
        for (x, y) in (0..8_u8).flat_map(|x| (0..3_u8).map(move |y| (x, y))) {
            let is_inside = x >= column && x - column < width && y >= row && y - row < height;
            assert!(is_inside || frame.get(x, y) == Some('.'));
        }
    });
}
