//! Each kind of row, operated with a knob and with keys.

use super::navigator::{Panel, Turn, BACK, PRESS};
use hd44780_lcd::menu::{
    Date, Input, Integer, Key, Navigator, Number, Rows, Text, TextBuffer, Time,
};
use hd44780_lcd::{widget::Decimal, Frame};

const UP: Input = Input::Key(Key::Up);
const DOWN: Input = Input::Key(Key::Down);

/// Returns the value after the inputs, and each value for which the row returned `true`.
fn edited(mut value: i32, number: Number<'_>, pause_ms: u32, inputs: &[Input]) -> (i32, Vec<i32>) {
    let mut changes = Vec::new();
    Panel { pause_ms, ..Panel::new() }.work(inputs, |rows| {
        if rows.number("n", &mut value, number) {
            changes.push(value);
        }
    });
    (value, changes)
}

#[test]
fn a_value_changes_on_enter_and_a_live_one_at_once() {
    let number = Number::new(0..=50).with_step(5);
    assert_eq!(edited(10, number, 200, &[PRESS, Turn(2), UP, DOWN, DOWN, PRESS]), (15, vec![15]));
    assert_eq!(edited(10, number, 200, &[PRESS, Turn(2), BACK]), (10, vec![]));
    assert_eq!(
        edited(10, number.live(), 200, &[PRESS, Turn(1), Turn(1), PRESS]),
        (20, vec![15, 20])
    );
    assert_eq!(edited(10, number.live(), 200, &[PRESS, Turn(1), BACK]), (10, vec![15, 10]));
}

#[test]
fn a_number_can_wrap_around() {
    let whole = Number::new(i32::MIN..=i32::MAX);
    for (from, number, detents, to) in [
        (23, Number::new(0..=23), 1, 0),
        (0, Number::new(0..=23), -49, 23),
        (0, Number::new(0..=59).with_step(5), -1, 55),
        (100, Number::new(0..=100).with_step(10), 1, 0),
        (i32::MAX, whole, 1, i32::MIN),
    ] {
        assert_eq!(edited(from, number.wrapping(), 200, &[PRESS, Turn(detents), PRESS]).0, to);
    }
}

#[test]
fn only_a_fast_turn_on_a_wide_range_accelerates() {
    let turned = |most, pause_ms, input, count| {
        let inputs = [vec![PRESS], vec![input; count], vec![PRESS]].concat();
        edited(0, Number::new(0..=most), pause_ms, &inputs).0
    };
    assert_eq!(turned(8_000, 15, Turn(1), 150), 8_000);
    assert_eq!(turned(8_000, 100, Turn(1), 150), 150);
    assert_eq!(turned(100, 15, Turn(1), 60), 60);
    assert_eq!(turned(8_000, 15, UP, 150), 150);
    let back = [vec![PRESS], vec![Turn(1); 150], vec![Turn(-1), PRESS]].concat();
    assert_eq!(edited(0, Number::new(0..=8_000), 15, &back).0, 7_999);
}

#[test]
fn clockwise_raises_a_choice_and_a_confirmation_starts_on_no() {
    let (mut panel, mut mode, mut resets) = (Panel::new(), 0, 0);
    let mut list = |rows: &mut Rows<'_>| {
        rows.choice("Mode", &mut mode, &["eco", "day", "boost"]);
        resets += usize::from(rows.confirm_with("Reset", "nein", "ja"));
    };
    assert_eq!(
        panel.work(&[PRESS, Turn(1), DOWN, PRESS, Turn(1)], &mut list).0,
        " Mode     boost |>Reset         ↓"
    );
    assert_eq!(panel.work(&[PRESS], &mut list).0, " Mode     boost | Reset    >nein↓");
    assert_eq!(
        panel.work(&[PRESS, PRESS, Turn(1)], &mut list).0,
        " Mode     boost | Reset      >ja↓"
    );
    panel.work(&[PRESS, PRESS, Turn(1), BACK], &mut list);
    assert_eq!((mode, resets), (2, 1));
}

#[test]
fn readings_show_at_the_right() {
    let mut frame = Frame::<14, 4>::new();
    Navigator::new().run(&mut frame, Some(PRESS), 0, |rows| {
        rows.reading("Tank", format_args!("{:.1}\nl", 4.25_f32));
        rows.decimal("Air", Decimal::new(-5, 1), "°C");
        rows.status("Pump", "off");
    });
    assert_eq!(frame.to_string(), ">Tank     4.2l\n Air    -0.5°C\n Pump      off\n ←Exit        ");
}

#[test]
fn text_is_entered_erased_masked_and_cancelled() {
    let (mut panel, mut buffer, mut changes) = (Panel::new(), TextBuffer::<4>::new(), 0);
    assert!(buffer.set("a") && !buffer.set("ééé"));
    let mut work = |inputs: &[Input], text: Text<'_>| {
        let (text_shown, _) =
            panel.work(inputs, |rows| changes += usize::from(rows.text("Key", &mut buffer, text)));
        (text_shown.split('|').next().unwrap().to_owned(), buffer.as_str().to_owned())
    };
    let text = Text::new().with_characters("abé");
    assert_eq!(work(&[PRESS], text), (" Key      >a[OK]".into(), "a".into()));
    assert_eq!(work(&[Turn(3), PRESS, Turn(1)], text), (" Key        >aé←".into(), "a".into()));
    assert_eq!(
        work(&[PRESS, UP, UP, PRESS], text.masked()),
        (" Key        >**b".into(), "a".into())
    );
    assert_eq!(
        work(&[PRESS, PRESS, PRESS], text.masked()),
        (">Key        ****".into(), "abbb".into())
    );
    assert_eq!(
        work(&[PRESS, Turn(-1), PRESS, BACK], text),
        (">Key        abbb".into(), "abbb".into())
    );
    assert_eq!(changes, 1);
}

#[test]
fn a_time_is_edited_field_by_field() {
    let (mut panel, mut time) = (Panel::new(), Time { hour: 23, minute: 5 });
    let (text_shown, _) = panel.work(&[PRESS, Turn(1)], |rows| _ = rows.time("At", &mut time));
    assert_eq!((&text_shown[..16], panel.frame.cursor().unwrap().0), (" At       >00:05", 12));
    panel.work(&[PRESS, Turn(-6), PRESS], |rows| _ = rows.time("At", &mut time));
    assert_eq!(time, Time { hour: 0, minute: 59 });
}

#[test]
fn a_day_is_limited_to_the_length_of_its_month() {
    for (year, months, day) in
        [(2027, 1, 28), (2028, 1, 29), (2100, 1, 28), (2000, 1, 29), (2027, 2, 31), (2027, 3, 30)]
    {
        let mut date = Date { year, month: 1, day: 31 };
        let inputs = [vec![PRESS, PRESS], vec![Turn(1); months], vec![PRESS, PRESS]].concat();
        Panel::new().work(&inputs, |rows| _ = rows.date("On", &mut date));
        assert_eq!(date, Date { year, month: 1 + months as u8, day });
    }
}

#[test]
fn on_eight_columns_a_date_shows_the_field_that_is_edited() {
    let (mut navigator, mut frame) = (Navigator::new(), Frame::<8, 1>::new());
    let mut date = Date { year: 2030, month: 12, day: 31 };
    navigator.run(&mut frame, None, 0, |rows| _ = rows.date("On", &mut date));
    for (expected, cursor) in [(">2030-1↓", 4), (">030-12↓", 6), (">-12-31↓", 6)] {
        navigator.run(&mut frame, Some(PRESS), 0, |rows| _ = rows.date("On", &mut date));
        assert_eq!((frame.to_string(), frame.cursor().unwrap().0), (expected.into(), cursor));
    }
}

#[test]
fn waking_before_each_input_does_not_speed_a_slow_knob_up() {
    let (mut panel, mut value) = (Panel { pause_ms: 1_000, ..Panel::new() }, 0);
    for input in [&[PRESS][..], &[Turn(1); 20], &[PRESS]].concat() {
        panel.navigator.wake(panel.now_ms.wrapping_add(panel.pause_ms));
        panel.work(&[input], |rows| _ = rows.number("n", &mut value, Number::new(0..=8_000)));
    }
    assert_eq!(value, 20);
}

#[test]
fn a_field_that_the_user_has_not_changed_follows_the_firmware() {
    let at = |hour, minute| Time { hour, minute };
    for (inputs, expected) in [(&[PRESS][..], at(12, 8)), (&[PRESS, Turn(1)], at(13, 8))] {
        let (mut panel, mut time) = (Panel::new(), at(12, 7));
        panel.work(inputs, |rows| _ = rows.time("At", &mut time));
        time.minute = 8;
        panel.work(&[PRESS, PRESS], |rows| _ = rows.time("At", &mut time));
        assert_eq!(time, expected);
    }

    let mut panel = Panel::new();
    panel.work(&[PRESS], |rows| _ = rows.date("On", &mut Date { year: 2030, month: 1, day: 1 }));
    let mut date = Date { year: 0, month: 0, day: 0 };
    panel.work(&[PRESS; 3], |rows| assert!(!rows.date("On", &mut date)));

    for (number, last) in [(Number::new(0..=9), PRESS), (Number::new(0..=9).live(), BACK)] {
        let mut panel = Panel::new();
        panel.work(&[PRESS], |rows| _ = rows.number("n", &mut 3, number));
        let (text_shown, _) = panel.work(&[], |rows| _ = rows.number("n", &mut 44, number));
        assert_eq!(&text_shown[..16], " n           >44");
        panel.work(&[last], |rows| assert!(!rows.number("n", &mut 44, number)));
    }
}

#[test]
fn ok_is_reported_for_an_unchanged_or_empty_text() {
    for text in ["", "secret"] {
        let (mut buffer, mut accepted) = (TextBuffer::<8>::new(), 0);
        buffer.set(text);
        Panel::new().work(&[PRESS, PRESS, PRESS, BACK], |rows| {
            accepted += usize::from(rows.text("Key", &mut buffer, Text::new()));
        });
        assert_eq!((accepted, buffer.as_str()), (1, text));
    }
}

#[test]
fn texts_compare_by_what_was_accepted() {
    let (mut panel, mut buffer) = (Panel::new(), TextBuffer::<8>::new());
    panel.work(&[PRESS, Turn(1), PRESS], |rows| _ = rows.text("Key", &mut buffer, Text::new()));
    assert_eq!(buffer, TextBuffer::new());
    panel.work(&[Turn(-1), PRESS], |rows| _ = rows.text("Key", &mut buffer, Text::new()));
    assert_ne!(buffer, TextBuffer::new());
    assert_eq!(buffer, "a");
}

#[test]
fn a_fast_turn_accelerates_among_many_characters() {
    let offered = |text, pause_ms| {
        let (mut panel, mut buffer) = (Panel { pause_ms, ..Panel::new() }, TextBuffer::<8>::new());
        let inputs = [&[PRESS][..], &[Turn(1); 10]].concat();
        panel.work(&inputs, |rows| _ = rows.text("Key", &mut buffer, text));
        panel.frame.get(15, 0).unwrap()
    };
    assert_eq!(offered(Text::new(), 200), 'j');
    // Four detents move by one character, four by two, and two by four: 20 in all.
    assert_eq!(offered(Text::new(), 15), 't');
    assert_eq!(offered(Text::new().with_characters("0123456789"), 15), '9');
}

#[test]
fn an_edit_stays_within_the_values_type() {
    fn turned<T: Integer>(mut value: T, number: Number<'_>, inputs: &[Input]) -> T {
        Panel::new().work(inputs, |rows| _ = rows.number("n", &mut value, number));
        value
    }
    let wide = Number::new(-1_000..=1_000);
    assert_eq!(turned(250_u8, wide, &[PRESS, Turn(9), PRESS]), 255);
    assert_eq!(turned(250_u8, wide.wrapping(), &[PRESS, Turn(9), PRESS]), 3);
    assert_eq!(turned(-120_i8, wide, &[PRESS, Turn(-9), PRESS]), -128);
    assert_eq!(turned(2_u64, wide, &[PRESS, Turn(-9), PRESS]), 0);
    assert_eq!(turned(i64::MIN, wide, &[PRESS, Turn(1), PRESS]), -999);
    assert_eq!(turned(u32::MAX, wide.live(), &[PRESS, Turn(-1), BACK]), u32::MAX);

    let (mut mode, names) = (254_u8, ["x"; 300]);
    Panel::new().work(&[PRESS, Turn(9), PRESS], |rows| _ = rows.choice("c", &mut mode, &names));
    assert_eq!(mode, 255);
}

#[test]
fn one_value_can_have_a_name() {
    let (mut panel, mut minutes) = (Panel::new(), 0_u16);
    let number = Number::new(0..=60).with_unit(" min").with_name(0, "Off");
    for (inputs, row) in [(&[][..], ">Timer       Off"), (&[PRESS, Turn(1)], " Timer    >1 min")] {
        assert_eq!(
            &panel.work(inputs, |rows| _ = rows.number("Timer", &mut minutes, number)).0[..16],
            row
        );
    }
}

#[test]
fn narrow_rows_mark_truncated_text_and_never_truncate_a_number() {
    let list = |rows: &mut Rows<'_>| {
        rows.status("IP", "192.168.178.123");
        rows.decimal("Duration zone 1", Decimal::new(15, 0), " min");
        rows.status("Gateway", "192.168.178.1");
        rows.decimal("Total", Decimal::new(123_456_789, 1), " kWh");
        rows.decimal("Total", Decimal::new(-1_234_567_890, 9), "");
        rows.decimal("Total", Decimal::new(1, 12), "");
    };
    let (mut navigator, mut frame) = (Navigator::new().without_exit_row(), Frame::<16, 6>::new());
    navigator.run(&mut frame, None, 77_000, list);
    let expected = [
        ">IP 192.168.178…",
        " Duratio… 15 min",
        " Ga… 192.168.17…",
        " Tot… 12345678.9",
        " T… -1.234567890",
        " T… ############",
    ];
    assert_eq!(frame.to_string(), expected.join("\n"));
    navigator.run(&mut frame, None, 77_000 + 6 * 256, list);
    assert!(frame.to_string().starts_with(">192.168.178.123"));
}

#[test]
fn enter_stores_only_the_name_that_was_drawn() {
    for (rescan, expected) in [
        (&["home", "cafe", "office"][..], Some("office")),
        (&["office", "home"], Some("office")),
        (&["office", "office"], Some("office")),
        (&["home", "cafe"], None),
        (&["home"], None),
    ] {
        for inputs in [&[PRESS][..], &[Turn(0), PRESS]] {
            let (mut panel, mut index, mut stored) = (Panel::new(), u8::MAX, None);
            let mut work = |inputs: &[Input], names: &[&'static str]| {
                let mut list = |rows: &mut Rows<'_>| {
                    if rows.choice("Net", &mut index, names) {
                        stored = Some(names[usize::from(index)]);
                    }
                };
                panel.work(inputs, &mut list).0
            };
            assert!(work(&[PRESS, Turn(1)], &["home", "office"]).contains(">office"));
            work(inputs, rescan);
            // `Turn(0)` draws a frame with the new list before the press.
            let drawn_instead = rescan.last().copied().filter(|_| inputs.len() > 1);
            assert_eq!(stored, expected.or(drawn_instead), "{rescan:?}, {inputs:?}");
        }
    }
}

#[test]
fn a_range_that_shrinks_is_drawn_before_enter_stores_its_limit() {
    let (mut panel, mut value) = (Panel::new(), 0);
    let mut work = |inputs: &[Input], most| {
        let range = Number::new(0..=most);
        let (text, _) = panel.work(inputs, |rows| _ = rows.number("n", &mut value, range));
        (text[..16].to_owned(), value)
    };
    assert_eq!(work(&[PRESS, Turn(80)], 99), (" n           >80".into(), 0));
    assert_eq!(work(&[PRESS], 50), (" n           >50".into(), 0));
    assert_eq!(work(&[PRESS], 50), (">n            50".into(), 50));
}

#[test]
fn a_live_value_keeps_its_edited_value_when_its_row_disappears() {
    let (mut panel, mut value) = (Panel::new(), 4);
    let number = Number::new(0..=9).live();
    panel.work(&[PRESS, Turn(2)], |rows| _ = rows.number("n", &mut value, number));
    panel.work(&[], |_| {});
    panel.work(&[BACK], |rows| _ = rows.number("n", &mut value, number));
    assert_eq!(value, 6);
}

#[test]
fn enter_adds_only_the_character_that_was_drawn() {
    let (mut panel, mut buffer) = (Panel::new(), TextBuffer::<4>::new());
    let mut work = |inputs: &[Input], characters| {
        let text = Text::new().with_characters(characters);
        panel.work(inputs, |rows| _ = rows.text("Key", &mut buffer, text)).0[..16].to_owned()
    };
    assert_eq!(work(&[PRESS, Turn(2)], "abc"), " Key          >b");
    assert_eq!(work(&[PRESS], "123"), " Key          >2");
    assert_eq!(work(&[PRESS], "123"), " Key         >22");
}

#[test]
fn a_time_and_a_date_can_be_formatted() {
    for (year, month, day, hour, minute) in
        [(2030, 1, 9, 6, 30), (1999, 12, 31, 0, 0), (u16::MAX, 255, 255, 255, 255)]
    {
        let (date, time) = (Date { year, month, day }, Time { hour, minute });
        let expected = (format!("{year}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}"));
        assert_eq!((date.to_string(), time.to_string()), expected);
        assert_eq!(
            format!("{date:12}|{time:*>8}"),
            format!("{:12}|{:*>8}", expected.0, expected.1)
        );
        let mut frame = Frame::<24, 1>::new();
        ufmt::uwrite!(frame.at(0, 0), "{} {}", date, time).unwrap();
        assert_eq!(frame.to_string().trim_end(), format!("{} {}", expected.0, expected.1));
    }
}
