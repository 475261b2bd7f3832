//! A small menu, operated key by key.

use hd44780_lcd::menu::Key::{self, Back, Down, Enter, Up};
use hd44780_lcd::menu::{Input, Navigator, Number, Outcome};
use hd44780_lcd::{CursorStyle, Frame};

const HEAT: Number = Number::new(-10..=300).with_step(5).with_places(1).with_unit("°C");
const STEP_MS: u32 = 256;

struct Oven {
    navigator: Navigator,
    heat: i32,
    has_fan: bool,
    mode: usize,
    /// What has happened since `press` was last called.
    events: Vec<String>,
}

impl Oven {
    fn new(heat: i32, has_fan: bool, mode: usize) -> Self {
        let navigator = Navigator::new().without_exit_row();
        Self { navigator, heat, has_fan, mode, events: Vec::new() }
    }

    fn run<const COLS: usize, const ROWS: usize>(
        &mut self,
        key: Option<Key>,
        step: u32,
    ) -> Frame<COLS, ROWS> {
        let Self { navigator, heat, has_fan, mode, events } = self;
        let mut frame = Frame::new();
        let outcome = navigator.run(&mut frame, key.map(Input::Key), step * STEP_MS, |rows| {
            events.extend(rows.number("Heat", heat, HEAT).then(|| format!("heat {heat}")));
            events.extend(rows.toggle("Fan", has_fan).then(|| format!("fan {has_fan}")));
            rows.submenu("More", |rows| {
                let has_changed = rows.choice("Mode", mode, &["eco", "boost"]);
                events.extend(has_changed.then(|| format!("mode {mode}")));
            });
            events.extend(rows.action("Start the whole programme").then(|| "start".into()));
        });
        events.extend((outcome == Outcome::Exited).then(|| "exit".into()));
        frame
    }

    fn press(&mut self, keys: &[Key]) -> String {
        self.small(0);
        keys.iter().for_each(|&key| _ = self.run::<16, 2>(Some(key), 0));
        std::mem::take(&mut self.events).join(", ")
    }

    fn small(&mut self, step: u32) -> String {
        self.run::<16, 2>(None, step).to_string()
    }
}

#[test]
fn the_list_scrolls_only_when_the_selection_leaves_the_display() {
    let mut oven = Oven::new(215, false, 0);
    assert_eq!(oven.small(0), ">Heat    21.5°C \n Fan        [ ]↓");
    oven.press(&[Down, Down]);
    assert_eq!(oven.small(0), " Fan        [ ]↑\n>More         →↓");
    oven.press(&[Up]);
    assert_eq!(oven.small(0), ">Fan        [ ]↑\n More         →↓");
}

#[test]
fn a_long_label_scrolls_from_its_start_while_it_is_selected() {
    let mut oven = Oven::new(0, false, 0);
    oven.press(&[Down; 9]);
    assert_eq!(oven.small(0), " More         →↑\n>Start the who… ");
    assert_eq!(oven.small(9), " More         →↑\n>the whole pro… ");
    assert_eq!(oven.small(14), " More         →↑\n>hole programme ");
    assert_eq!(oven.press(&[Enter, Back]), "start, exit");
}

#[test]
fn an_edit_shows_and_reaches_the_firmware_only_when_accepted() {
    let mut oven = Oven::new(0, false, 0);
    assert_eq!(oven.press(&[Enter, Down]), "");
    let frame = oven.run::<16, 1>(None, 0);
    assert_eq!(frame.to_string(), " Heat   >-0.5°C↓");
    assert_eq!(frame.cursor(), Some((14, 0, CursorStyle::Underline)));
    assert_eq!(oven.press(&[Back, Enter, Up, Down, Enter]), "");
    assert_eq!(oven.run::<16, 1>(None, 0).cursor(), None);
    assert_eq!(oven.press(&[Enter, Down, Down, Down, Enter]), "heat -10");
}

#[test]
fn three_keys_reach_everything_and_leave_a_submenu() {
    let mut oven = Oven::new(0, true, 0);
    assert_eq!(oven.press(&[Down, Enter, Enter]), "fan false, fan true");
    assert_eq!(oven.press(&[Down, Enter, Enter, Down, Down, Enter, Down]), "mode 1");
    assert_eq!(oven.small(0), " Mode      boost\n>←More          ");
    assert_eq!(oven.press(&[Enter, Down, Enter]), "start");
}

#[test]
fn a_value_outside_its_range_shows_as_it_is_until_it_is_edited() {
    let mut oven = Oven::new(999, false, 77);
    assert!(oven.small(0).contains("99.9°C"));
    assert_eq!(oven.press(&[Enter, Up, Enter, Down, Down, Enter]), "heat 300");
    assert!(oven.small(0).starts_with(">Mode          -"));
    assert_eq!(oven.press(&[Enter, Up, Enter]), "mode 0");
}

#[test]
fn on_eight_columns_a_label_and_its_value_take_turns() {
    let mut oven = Oven::new(215, true, 0);
    assert_eq!(oven.run::<8, 2>(None, 0).to_string(), ">Heat   \n F… [x]↓");
    assert_eq!(oven.run::<8, 2>(None, 6).to_string(), ">21.5°C \n F… [x]↓");
    oven.heat = 1_234_567;
    assert_eq!(oven.run::<8, 1>(None, 6).to_string(), ">######↓");
}

#[test]
fn an_empty_list_is_blank_and_only_back_leaves_it() {
    let (mut navigator, mut frame) = (Navigator::new().without_exit_row(), Frame::<8, 2>::new());
    let has_exited = [Up, Down, Enter, Back]
        .map(|key| navigator.run(&mut frame, Some(Input::Key(key)), 0, |_| {}) == Outcome::Exited);
    assert_eq!(has_exited, [false, false, false, true]);
    assert_eq!(frame, Frame::new());
}
