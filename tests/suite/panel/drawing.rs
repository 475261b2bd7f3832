//! Regions, overlays and text boxes.

use crate::support::seeded::check;
use hd44780_lcd::{frame, widget, CursorStyle::Blink, Frame};
use proptest::prelude::*;

fn dotted() -> Frame<6, 3> {
    let mut frame = Frame::new();
    frame.print(0, 0, "......\n......\n......");
    frame
}

#[test]
fn a_region_clips_at_its_own_edges_and_at_the_frames() {
    let mut frame = dotted();
    frame.region::<2, 1>(1, 0).print(0, 0, "abc\ndef");
    widget::bar(&mut frame.region::<4, 4>(4, 2), 0, 0, 9, 1, 0..=1);
    frame.region::<3, 3>(255, 255).print(0, 0, "off");
    frame.region::<3, 1>(0, 1).set(1, 0, 'x');
    assert_eq!(frame.to_string(), ".ab...\n.x....\n....██");
}

#[test]
fn a_region_has_its_own_origin_for_the_cursor() {
    let mut frame = dotted();
    frame.region::<2, 2>(3, 1).set_cursor(1, 0, Blink);
    assert_eq!(frame.cursor(), Some((4, 1, Blink)));
    assert_eq!(frame.region::<3, 3>(2, 0).cursor(), Some((2, 1, Blink)));
    frame.region::<2, 3>(0, 0).clear();
    assert_eq!(frame.cursor(), Some((4, 1, Blink)));
    frame.region::<1, 1>(4, 1).hide_cursor();
    assert_eq!(frame.cursor(), None);
}

#[test]
fn an_overlay_covers_cells_and_the_cursor_under_it() {
    let mut pop_up = Frame::<2, 1>::new();
    pop_up.set(0, 0, '!');
    let mut frame = dotted();
    frame.set_cursor(3, 0, Blink);
    frame.overlay(0, 2, &pop_up);
    assert_eq!(frame.cursor(), Some((3, 0, Blink)));
    frame.overlay_with_border(3, 0, &pop_up);
    assert_eq!((frame.to_string(), frame.cursor()), ("...┌──\n...│! \n! .└──".into(), None));
}

#[test]
fn a_text_box_wraps_like_a_paragraph_however_the_text_is_split() {
    let line = " {0,4}([a-cé-]|ガ|カ\u{3099}|e\u{301})([a-c -]|ガ|カ\u{3099}|e\u{301}){0,25}";
    let lines = proptest::collection::vec((line, "\n|\r|\r\n|\n\n"), 0..3);
    check(3_000, (lines, 2..12_u8, 0..6_u8), |(lines, width, height)| {
        let text: String = lines.into_iter().map(|(line, end)| line + &end).collect();
        let mut expected = Frame::<10, 5>::new();
        expected.print(0, 0, &"##########\n".repeat(5));
        let mut frame = expected.clone();
        expected.paragraph(1, 1, width, height, &text);
        let mut text_box = frame.text_box(1, 1, width, height);
        text.chars().for_each(|character| write!(text_box, "{character}"));
        assert_eq!(frame, expected, "{text:?}");
    });
}

#[test]
fn an_indented_word_goes_to_the_next_row_only_if_it_fits_there() {
    for (text, expected) in
        [(" Temperature", " Tempera\nture    "), (" Pressure", "        \nPressure")]
    {
        let mut frame = Frame::<8, 2>::new();
        write!(frame.text_box(0, 0, 8, 2), "{text}");
        assert_eq!(frame.to_string(), expected);
    }
    let mut frame = Frame::<8, 1>::new();
    assert_eq!(frame.paragraph(0, 0, 8, 1, " Temperature"), "ture");
    assert_eq!(frame.to_string(), " Tempera");
}

#[test]
fn a_text_box_of_any_position_and_size_draws_only_inside_its_bounds() {
    let edge = || prop_oneof![0..4_u8, 250..=255_u8];
    check(
        500,
        (edge(), edge(), edge(), edge(), "[aガ \n-]{0,30}"),
        |(x, y, width, height, text)| {
            let mut frame = dotted();
            frame.text_box(x, y, width, height).print(&text);
            for (column, row) in (0..6).flat_map(|column| (0..3).map(move |row| (column, row))) {
                let is_inside = column >= x && column - x < width && row >= y && row - y < height;
                assert_eq!(frame.get(column, row) != Some('.'), is_inside);
            }
        },
    );
}

#[test]
fn widths_and_positions_count_cells() {
    assert_eq!(["", "a\u{200B}b", "ab\nガガ", "и\u{306}"].map(frame::width), [0, 2, 4, 1]);
    let mut frame = dotted();
    let mut writer = frame.at(1, 0);
    writer.print("abc\nガ");
    assert_eq!(writer.position(), (3, 1));
}
