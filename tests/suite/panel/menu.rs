//! The menu, worked key by key.

use crate::support::seeded::check;
use hd44780_lcd::menu::Event::{self, Changed, Chosen, Exited};
use hd44780_lcd::menu::Key::{self, Back, Down, Enter, Up};
use hd44780_lcd::menu::{Item, Menu};
use hd44780_lcd::{CursorStyle, Frame};
use proptest::prelude::*;

const HEAT: usize = 0;
const FAN: usize = 1;
const MODE: usize = 2;
const START: usize = 3;

const ITEMS: &[Item<usize>] = &[
    Item::number("Heat", HEAT, -10..=300, 5, 1).with_unit("°C"),
    Item::toggle("Fan", FAN),
    Item::submenu("More", &[Item::choice("Mode", MODE, &["eco", "boost"])]),
    Item::action("Start the whole programme", START),
];

struct Panel {
    menu: Menu<'static, usize>,
    values: [i32; 3],
}

impl Panel {
    fn new(values: [i32; 3]) -> Self {
        Self { menu: Menu::new(ITEMS), values }
    }

    fn press(&mut self, keys: &[Key]) -> Vec<Event<usize>> {
        let mut events = Vec::new();
        for &key in keys {
            let event = self.menu.press(key, |id| self.values[id]);
            if let Some(Changed(id, value)) = event {
                self.values[id] = value;
            }
            events.extend(event);
        }
        events
    }

    fn frame<const COLS: usize, const ROWS: usize>(&mut self, step: u32) -> Frame<COLS, ROWS> {
        let mut frame = Frame::new();
        self.menu.draw(&mut frame, step, |id| self.values[id]);
        frame
    }

    fn small(&mut self, step: u32) -> String {
        self.frame::<16, 2>(step).to_string()
    }
}

#[test]
fn it_scrolls_only_when_the_selection_leaves_the_glass() {
    let mut panel = Panel::new([215, 0, 0]);
    assert_eq!(panel.small(0), ">Heat    21.5°C \n Fan        [ ]↓");
    panel.press(&[Down, Down]);
    assert_eq!(panel.small(0), " Fan        [ ]↑\n>More         →↓");
    panel.press(&[Up]);
    assert_eq!(panel.small(0), ">Fan        [ ]↑\n More         →↓");
}

#[test]
fn a_long_label_runs_from_its_start_while_it_is_selected() {
    let mut panel = Panel::new([0; 3]);
    panel.press(&[Down; 9]);
    assert_eq!(panel.small(70), " More         →↑\n>Start the whol ");
    assert_eq!(panel.small(76), " More         →↑\n>the whole prog ");
    assert_eq!(panel.press(&[Enter, Back]), [Chosen(START), Exited]);
}

#[test]
fn an_edit_shows_and_reaches_the_firmware_only_when_accepted() {
    let mut panel = Panel::new([0, 0, 0]);
    assert_eq!(panel.press(&[Enter, Down]), []);
    let frame = panel.frame::<16, 1>(0);
    assert_eq!(frame.to_string(), " Heat   >-0.5°C↓");
    assert_eq!(frame.cursor(), Some((14, 0, CursorStyle::Underline)));
    assert_eq!(panel.press(&[Back, Enter, Up, Down, Enter]), []);
    assert_eq!(panel.frame::<16, 1>(0).cursor(), None);
    assert_eq!(panel.press(&[Enter, Down, Down, Down, Enter]), [Changed(HEAT, -10)]);
}

#[test]
fn three_keys_reach_everything_and_leave_a_submenu() {
    let mut panel = Panel::new([0, 7, 0]);
    assert_eq!(panel.press(&[Down, Enter, Enter]), [Changed(FAN, 0), Changed(FAN, 1)]);
    assert_eq!(panel.press(&[Down, Enter, Enter, Down, Down, Enter, Down]), [Changed(MODE, 1)]);
    assert_eq!(panel.small(0), " Mode      boost\n>←More          ");
    assert_eq!(panel.press(&[Enter, Down, Enter]), [Chosen(START)]);
}

#[test]
fn a_value_outside_its_range_shows_as_it_is_until_it_is_edited() {
    let mut panel = Panel::new([999, 0, -4]);
    assert!(panel.small(0).contains("99.9°C"));
    assert_eq!(panel.press(&[Enter, Enter, Down, Down, Enter]), [Changed(HEAT, 300)]);
    assert!(panel.small(0).starts_with(">Mode          -"));
    assert_eq!(panel.press(&[Enter, Enter]), [Changed(MODE, 0)]);
}

#[test]
fn on_eight_columns_a_label_and_its_value_take_turns() {
    let mut panel = Panel::new([215, 1, 0]);
    assert_eq!(panel.frame::<8, 2>(0).to_string(), ">Heat   \n Fa [x]↓");
    assert_eq!(panel.frame::<8, 2>(4).to_string(), ">21.5°C \n Fa [x]↓");
    panel.values[HEAT] = 1_234_567;
    assert_eq!(panel.frame::<8, 1>(4).to_string(), ">######↓");
}

#[test]
fn empty_lists_and_odd_items_are_harmless() {
    let mut frame = Frame::<8, 2>::new();
    let mut empty = Menu::<u8>::new(&[]);
    assert_eq!(
        [Up, Down, Enter, Back].map(|key| empty.press(key, |_| 0)),
        [None, None, None, Some(Exited)]
    );
    empty.draw(&mut frame, 0, |_| 0);
    assert_eq!(frame, Frame::new());

    static ENDLESS: [Item<u8>; 4] = [
        Item::submenu("again", &ENDLESS),
        Item::choice("", 0, &[]),
        Item::number("all", 1, i32::MIN..=i32::MAX, u32::MAX, 255),
        Item::submenu("none", &[]),
    ];
    let keys = proptest::collection::vec(
        proptest::sample::select(vec![Up, Down, Enter, Enter, Back]),
        0..80,
    );
    check(300, (keys, any::<i32>()), |(keys, value)| {
        let mut menu = Menu::new(&ENDLESS);
        for (key, step) in keys.into_iter().zip((0..=u32::MAX).rev()) {
            menu.press(key, |_| value);
            menu.draw(&mut Frame::<0, 0>::new(), step, |_| value);
            menu.draw(&mut Frame::<1, 1>::new(), step, |_| value);
            let mut frame = Frame::<40, 4>::new();
            menu.draw(&mut frame, step, |_| value);
            assert_eq!(frame.to_string().matches('>').count(), 1, "{frame}");
        }
    });
}
