//! The navigator keeps the user's position in a menu whose rows appear and disappear.

use crate::support::seeded::check;
use hd44780_lcd::menu::{Input, Key, Navigator, Number, Outcome, Rows};
use hd44780_lcd::Frame;
use proptest::prelude::*;

pub const PRESS: Input = Input::Key(Key::Enter);
pub const BACK: Input = Input::Key(Key::Back);
pub use Input::Turn;

pub struct Panel {
    pub navigator: Navigator,
    pub frame: Frame<16, 2>,
    pub now_ms: u32,
    pub pause_ms: u32,
    pub has_drawn: bool,
}

impl Panel {
    pub fn new() -> Self {
        Self {
            navigator: Navigator::new(),
            frame: Frame::new(),
            now_ms: u32::MAX - 700,
            pause_ms: 200,
            has_drawn: false,
        }
    }

    /// Calls `Navigator::run` once for each input, or once with no input if there are none. Returns
    /// the frame's text, and whether the user left the menu.
    pub fn work(
        &mut self,
        inputs: &[Input],
        mut list: impl FnMut(&mut Rows<'_>),
    ) -> (String, bool) {
        // The navigator ignores a press on a row that has not been drawn yet, so draw once first.
        if !std::mem::replace(&mut self.has_drawn, true) {
            self.navigator.run(&mut self.frame, None, self.now_ms, &mut list);
        }
        let mut has_exited = false;
        for input in inputs.iter().copied().map(Some).chain(inputs.is_empty().then_some(None)) {
            self.now_ms = self.now_ms.wrapping_add(if input.is_some() { self.pause_ms } else { 0 });
            has_exited |= self.navigator.run(&mut self.frame, input, self.now_ms, &mut list)
                == Outcome::Exited;
        }
        (self.frame.to_string().replace('\n', "|"), has_exited)
    }

    /// Operates a menu with one action for each label. Returns the frame's text, and the index of
    /// each action that was pressed.
    fn actions(&mut self, inputs: &[Input], labels: &[&str]) -> (String, Vec<usize>) {
        let mut pressed = Vec::new();
        let (text_shown, _) = self.work(inputs, |rows| {
            pressed.extend((0..labels.len()).filter(|&index| rows.action(labels[index])));
        });
        (text_shown, pressed)
    }
}

#[test]
fn a_knob_alone_leaves_a_submenu_and_the_top_list() {
    let mut panel = Panel::new();
    let list = |rows: &mut Rows<'_>| rows.submenu("More", |rows| _ = rows.action("Run"));
    assert_eq!(
        panel.work(&[PRESS, Turn(5)], list),
        (" Run            |>←More          ".into(), false)
    );
    assert_eq!(
        panel.work(&[PRESS, Turn(1)], list),
        (" More          →|>←Exit          ".into(), false)
    );
    assert_eq!(panel.work(&[PRESS], list), (">More          →| ←Exit          ".into(), true));
    assert!(panel.work(&[BACK], list).1);
    assert_eq!(panel.work(&[], |rows| rows.exit("Ende")).0, ">←Ende          |                ");
}

#[test]
fn the_selection_stays_on_its_row_and_a_press_reaches_no_other_row() {
    let mut panel = Panel::new();
    panel.actions(&[Turn(1)], &["a", "b", "c"]);
    assert_eq!(panel.actions(&[PRESS], &["x", "y", "a", "b", "c"]).1, [3]);
    assert_eq!(panel.actions(&[PRESS], &["b", "c"]).1, [0]);
    assert_eq!(
        panel.actions(&[PRESS], &["c"]),
        (">c              | ←Exit          ".into(), vec![])
    );
    assert_eq!(panel.actions(&[PRESS], &["d"]).1, []);
    assert_eq!(panel.actions(&[PRESS], &["d"]).1, [0]);
}

#[test]
fn rows_with_the_same_label_are_matched_by_their_order() {
    let mut panel = Panel::new();
    panel.actions(&[Turn(1)], &["net", "net", "z"]);
    assert_eq!(panel.actions(&[PRESS], &["a", "net", "net", "z"]).1, [2]);
    assert_eq!(panel.actions(&[PRESS], &["a", "net", "z"]).1, []);
}

#[test]
fn with_row_keys_a_change_of_language_keeps_the_position_and_the_edit() {
    let (mut panel, mut value) = (Panel::new(), 0);
    let mut work = |inputs: &[Input], [first, menu, inner, number]: [&str; 4]| {
        panel
            .work(inputs, |rows| {
                rows.action(first);
                rows.key(1).submenu(menu, |rows| {
                    rows.action(inner);
                    rows.key(1).number(number, &mut value, Number::new(0..=9));
                });
            })
            .0
    };
    work(&[Turn(1), PRESS, Turn(1), PRESS, Turn(3)], ["Run", "More", "Stop", "Hour"]);
    assert_eq!(work(&[], ["Los", "Mehr", "Halt", "Stunde"]), " Halt           | Stunde      >3↓");
    work(&[PRESS], ["Los", "Mehr", "Halt", "Stunde"]);
    assert_eq!(value, 3);
}

#[test]
fn an_edit_is_discarded_when_its_row_disappears() {
    for is_replaced in [false, true] {
        let (mut panel, mut values) = (Panel::new(), [0, 0, 0]);
        let mut work = |inputs: &[Input], shown: &[usize]| {
            panel.work(inputs, |rows| {
                for &index in shown {
                    rows.number(["a", "b", "c"][index], &mut values[index], Number::new(0..=9));
                }
            });
            panel.navigator.is_editing()
        };
        assert!(work(&[PRESS, Turn(5)], &[0, 2]));
        let shown: &[usize] = if is_replaced { &[1, 2] } else { &[2] };
        assert!(!work(&[], shown));
        assert!(!work(&[PRESS, PRESS], shown));
        assert_eq!(values, [0, 0, 0]);
    }
}

#[test]
fn a_confirmation_does_not_pass_to_a_row_that_replaces_its_row() {
    let mut panel = Panel::new();
    for (inputs, labels) in [(&[PRESS, Turn(1)][..], ["A", "B", "C"]), (&[PRESS], ["B", "C", "D"])]
    {
        panel.work(inputs, |rows| labels.iter().for_each(|label| assert!(!rows.confirm(label))));
    }
    assert!(!panel.navigator.is_editing());

    let mut panel = Panel::new();
    for (inputs, menu) in [(&[PRESS, PRESS, Turn(1)][..], "A"), (&[PRESS], "X")] {
        panel.work(inputs, |rows| rows.submenu(menu, |rows| assert!(!rows.confirm("Erase"))));
    }
    assert_eq!(panel.frame.to_string(), ">X             →\n ←Exit          ");
}

#[test]
fn back_restores_no_other_row() {
    let (mut panel, mut rpm, mut volume) = (Panel::new(), 3_000, 4);
    panel.work(&[PRESS, Turn(1)], |rows| {
        rows.number("Rpm", &mut rpm, Number::new(0..=5_000).live());
        rows.action("Stop");
    });
    let (_, has_exited) = panel.work(&[BACK], |rows| {
        rows.number("Volume", &mut volume, Number::new(0..=10).live());
        rows.action("Start");
    });
    assert_eq!((volume, has_exited), (4, false));
}

#[test]
fn a_row_that_has_not_been_drawn_ignores_a_press() {
    assert_eq!(Panel { has_drawn: true, ..Panel::new() }.actions(&[PRESS], &["a"]).1, []);

    let mut panel = Panel { navigator: Navigator::new().without_exit_row(), ..Panel::new() };
    panel.actions(&[], &[]);
    assert_eq!(panel.actions(&[PRESS], &["a", "b"]).1, []);
    panel.actions(&[Turn(1)], &["a", "b"]);
    panel.navigator.go_home();
    assert_eq!(panel.actions(&[PRESS], &["a", "b"]).1, []);
    assert_eq!(panel.actions(&[PRESS], &["a", "b"]).1, [0]);
}

#[test]
fn a_label_that_keeps_changing_does_not_trap_the_selection() {
    let mut panel = Panel::new();
    panel.actions(&[], &["12:00:00", "b"]);
    assert_eq!(panel.actions(&[Turn(1), PRESS], &["12:00:01", "b"]).1, [1]);
}

#[test]
fn a_press_just_after_a_single_detent_is_ignored_as_a_slip() {
    for (detents, gap_ms, expected) in [
        (&[1][..], 0, &[1][..]),
        (&[1], 1, &[]),
        (&[1], 40, &[]),
        (&[1], 41, &[1]),
        (&[2], 20, &[2]),
        (&[1, 1], 20, &[2]),
    ] {
        let (mut panel, labels) = (Panel { pause_ms: 20, ..Panel::new() }, ["a", "b", "c"]);
        panel.actions(&detents.iter().copied().map(Turn).collect::<Vec<_>>(), &labels);
        panel.pause_ms = gap_ms;
        assert_eq!(panel.actions(&[PRESS], &labels).1, expected, "{detents:?}, {gap_ms} ms");
    }
}

#[test]
fn a_slip_does_not_confirm() {
    for gap_ms in 1..=41 {
        let (mut panel, mut is_erased) = (Panel::new(), false);
        let mut list = |rows: &mut Rows<'_>| is_erased |= rows.confirm("Erase all");
        panel.work(&[PRESS, Turn(1)], &mut list);
        panel.pause_ms = gap_ms;
        panel.work(&[PRESS], &mut list);
        assert_eq!(is_erased, gap_ms == 41, "{gap_ms} ms");
    }
}

#[test]
fn a_press_after_a_slip_changes_nothing_in_any_edit() {
    use hd44780_lcd::menu::{Date, Text, TextBuffer, Time};
    let lists: [fn(&mut Rows<'_>) -> bool; 5] = [
        |rows| rows.number("a", &mut 5, Number::new(0..=9)),
        |rows| rows.choice("a", &mut 0, &["x", "y"]),
        |rows| rows.text("a", &mut TextBuffer::<4>::new(), Text::new()),
        |rows| rows.time("a", &mut Time::default()),
        |rows| rows.date("a", &mut Date { year: 2030, month: 1, day: 1 }),
    ];
    for list in lists {
        let mut panel = Panel::new();
        panel.work(&[PRESS, Turn(1)], |rows| assert!(!list(rows)));
        let before = panel.frame.clone();
        panel.pause_ms = 20;
        panel.work(&[PRESS], |rows| assert!(!list(rows)));
        assert_eq!(panel.frame, before);
    }
}

#[test]
fn the_idle_time_counts_from_0() {
    let mut navigator = Navigator::new();
    assert_eq!(navigator.idle_ms(20_000), 20_000);
    navigator.run(&mut Frame::<16, 2>::new(), None, 21_000, |_| {});
    assert_eq!(navigator.idle_ms(22_000), 22_000);
}

#[test]
fn a_submenu_that_vanishes_is_closed() {
    let mut panel = Panel::new();
    let mut work = |inputs: &[Input], menus: &[&str]| {
        panel.work(inputs, |rows| {
            menus.iter().for_each(|menu| rows.submenu(menu, |rows| assert!(!rows.action("Wipe"))))
        })
    };
    work(&[PRESS], &["a", "b"]);
    assert_eq!(work(&[PRESS], &["b"]).0, ">b             →| ←Exit          ");
}

#[test]
fn a_scrolled_list_is_as_it_was_after_a_submenu() {
    let mut panel = Panel::new();
    let list = |rows: &mut Rows<'_>| {
        ["a", "b", "c", "d"].iter().for_each(|menu| rows.submenu(menu, |_| {}))
    };
    let before = panel.work(&[Turn(3), Turn(-1)], list).0;
    assert_eq!(before, ">c            →↑| d            →↓");
    assert_eq!(panel.work(&[PRESS, PRESS], list).0, before);
}

#[test]
fn headings_are_skipped_and_come_into_view() {
    let mut panel = Panel::new();
    let list = |rows: &mut Rows<'_>| {
        for (heading, action) in [("ONE", "a"), ("TWO", "b")] {
            rows.heading(heading);
            rows.action(action);
        }
    };
    assert_eq!(panel.work(&[Turn(1)], list).0, "TWO            ↑|>b             ↓");
    assert_eq!(panel.work(&[Turn(-1)], list).0, "ONE             |>a             ↓");
}

#[test]
fn lists_can_wrap_around() {
    let mut panel =
        Panel { navigator: Navigator::new().wrapping().without_exit_row(), ..Panel::new() };
    assert_eq!(panel.actions(&[Turn(-1), PRESS, Turn(5), PRESS], &["a", "b", "c"]).1, [2, 1]);
}

#[test]
fn the_closure_is_called_no_more_often_for_a_thousand_rows() {
    let calls = [10, 1_000].map(|count| {
        let (mut calls, mut pressed) = (0, None);
        Panel::new().work(&[Turn(count - 1), PRESS], |rows| {
            calls += 1;
            pressed = (0..count).filter(|row| rows.action(&row.to_string())).last().or(pressed);
        });
        assert_eq!(pressed, Some(count - 1));
        calls
    });
    assert_eq!(calls[0], calls[1]);
}

#[test]
fn the_firmware_knows_the_idle_time_and_can_return_the_menu_to_its_top() {
    let (mut panel, mut contrast) = (Panel::new(), 5);
    let mut list = |rows: &mut Rows<'_>| {
        rows.submenu("More", |rows| {
            _ = rows.number("Contrast", &mut contrast, Number::new(0..=9).live())
        });
    };
    panel.work(&[PRESS, PRESS, Turn(2)], &mut list);
    let pressed_at = panel.now_ms;
    panel.work(&[Turn(0)], &mut list);
    assert_eq!(panel.navigator.idle_ms(pressed_at.wrapping_add(30_000)), 30_000);
    panel.navigator.go_home();
    assert!(!panel.navigator.is_editing());
    assert_eq!(panel.work(&[], &mut list).0, ">More          →| ←Exit          ");
    assert_eq!(contrast, 5);
    panel.navigator.wake(7);
    assert_eq!(panel.navigator.idle_ms(9), 2);
}

#[test]
fn any_input_on_any_rows_in_any_size_is_harmless() {
    use hd44780_lcd::menu::{Date, Text, TextBuffer, Time};
    fn list(rows: &mut Rows<'_>, shown: u16) {
        let has = |row: u8| shown >> row & 1 == 1;
        let all =
            Number::new(i32::MIN..=i32::MAX).with_step(u32::from(shown).pow(2)).with_places(200);
        _ = has(0) && rows.number("", &mut 5, all.wrapping());
        _ = has(1) && rows.number("a", &mut 5, all.live());
        _ = has(2) && rows.choice("a", &mut 99, &["x", ""][..usize::from(shown % 3)]);
        _ = has(3) && rows.date("a", &mut Date { year: 0, month: 77, day: 0 });
        _ = has(4) && rows.time("a", &mut Time { hour: 99, minute: 0 });
        _ = has(5) && rows.text("a", &mut TextBuffer::<1>::new(), Text::new().with_characters("é"));
        has(6).then(|| rows.heading("a"));
        has(7).then(|| rows.submenu("a", |rows| list(rows, shown)));
    }
    let input = prop_oneof![
        Just(PRESS),
        Just(PRESS),
        Just(BACK),
        (-2..3).prop_map(Turn),
        any::<i32>().prop_map(Turn)
    ];
    check(
        300,
        (proptest::collection::vec((input, 0..8_u16), 0..60), any::<u16>()),
        |(inputs, shown)| {
            let mut navigator = Navigator::new();
            for (input, change) in inputs {
                let list =
                    |rows: &mut Rows<'_>| list(rows, if change == 0 { shown / 3 } else { shown });
                navigator.run(&mut Frame::<0, 0>::new(), None, 0, list);
                navigator.run(&mut Frame::<1, 1>::new(), None, 0, list);
                let mut frame = Frame::<40, 4>::new();
                navigator.run(&mut frame, Some(input), 0, list);
                assert_eq!(frame.to_string().matches('>').count(), 1, "{frame}");
            }
        },
    );
}
