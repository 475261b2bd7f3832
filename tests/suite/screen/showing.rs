//! What `show` sends, on every wiring and runner.

use crate::support::modules::all_profiles;
use crate::support::rig::{blanks, frame, setups, Rig, Wiring, SCREEN_RUNNERS};
use crate::support::runner::{print, AnyScreen, Call, Paint};
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{font, profile, Config, CursorStyle, Direction, DisplayControl, EntryMode};
use hd44780_lcd::{Error, Frame, Instruction, Screen, Timing};
use std::time::Duration;

fn on(configs: &[Config], test: impl Fn(&mut Rig<dyn AnyScreen>)) {
    for setup in setups(&SCREEN_RUNNERS, configs) {
        let mut rig = setup.rig().screen_without_upkeep(&[font::LATIN]);
        test(&mut rig);
        rig.expect_clean();
    }
}

#[test]
fn a_frame_is_clipped_to_every_display_and_sent_once() {
    let rows = ["Łą", "b", "c", "ő"].map(|start| format!("{start}{}", "0123456789".repeat(4)));
    let frame = frame(&rows.join("\n"));
    on(&all_profiles(), |rig| {
        rig.show(&frame);
        let (columns, height) = (rig.setup.config.columns(), rig.setup.config.rows());
        let clip = |row: &String| row.chars().take(columns.into()).collect::<String>();
        assert_eq!(rig.module.rows(), Vec::from_iter(rows.iter().take(height.into()).map(clip)));
        let before = (rig.module.hal_calls(), rig.module.now());
        rig.show(&frame);
        assert_eq!((rig.module.hal_calls(), rig.module.now()), before, "{:?}", rig.setup);
    });
}

#[test]
fn changes_are_sent_in_the_cheapest_way() {
    on(&[profile::LCD2004.config()], |rig| {
        let is_i2c = matches!(
            rig.setup.wiring,
            Wiring::Pcf8574(..) | Wiring::Mcp23008(_) | Wiring::Mcp23017(_)
        );
        let mut bytes = |text: &str| Vec::from_iter(rig.show(&frame(text)).iter().map(|w| w.byte));
        bytes("0123456789");
        assert_eq!(bytes("012ab56789"), [0x83, b'a', b'b']);
        assert_eq!(bytes("012abc6789"), [b'c']);
        assert_eq!(bytes("x1yabc6789"), [0x80, b'x', if is_i2c { b'1' } else { 0x82 }, b'y']);
        assert_eq!(bytes("z1ywbc6789"), [0x80, b'z', 0x83, b'w']);
        // The four rows form the controller's two lines, and each line needs one address command.
        assert_eq!(bytes(&format!("{}\n", "#".repeat(20)).repeat(4)).len(), 82);
        assert!(!blanks(&rig.show(&frame(""))));
        rig.expect("");
    });
}

#[test]
fn only_glyphs_that_are_new_are_uploaded() {
    on(&[profile::LCD1602.config()], |rig| {
        rig.show(&frame("ąę"));
        assert_eq!(rig.show(&frame("ęą")).len(), 3);
        assert_eq!(rig.show(&frame("ęś")).len(), (1 + 8) + 2);
        assert_eq!(rig.show(&frame("ęą")).len(), 2);
        rig.expect("ęą");
    });
}

#[test]
fn writes_alternate_between_two_controllers() {
    let profile = profile::LCD4004.with_timing(Timing::from_oscillator_khz(270));
    let module = Module::new(profile);
    let mut screen = Screen::new(module.lcd()).without_upkeep();
    screen.show(&frame("")).unwrap();
    let began = module.now();
    screen.show(&frame(&format!("{}\n", "x".repeat(40)).repeat(4))).unwrap();
    // Each controller gets 80 cells and two addresses. The limit allows the time of one more byte,
    // for the controller that finishes last.
    assert!(
        module.idle_at() - began < Duration::from_micros(83 * 42),
        "{:?}",
        module.idle_at() - began
    );
    assert_eq!((module.rows().concat(), module.violations()), ("x".repeat(160), vec![]));
}

#[test]
fn a_frames_cursor_shows_once_and_only_inside_the_display() {
    on(&all_profiles(), |rig| {
        let (columns, rows) = (rig.setup.config.columns(), rig.setup.config.rows());
        let mut frame = frame("menu");
        for (row, style) in [(rows - 1, CursorStyle::Blink), (0, CursorStyle::Underline)] {
            frame.set_cursor(columns - 1, row, style);
            frame.set(5, 0, char::from(b'0' + row));
            rig.show(&frame);
            assert_eq!(rig.module.cursors(), [(columns - 1, row, style)], "{:?}", rig.setup);
            assert_eq!(rig.show(&frame), []);
        }
        frame.set_cursor(columns, 0, CursorStyle::Blink);
        rig.show(&frame);
        assert_eq!(rig.module.cursors(), []);
    });
}

#[test]
fn the_backlight_and_the_display_stay_as_set_through_frames_and_repairs() {
    on(&[profile::LCD1602.config(), profile::LCD4004.config()], |rig| {
        rig.paint(Paint::SetDisplayOn(false));
        rig.paint(Paint::SetBacklight(false));
        rig.show(&frame("one"));
        rig.paint(Paint::Repair(&frame("twó")));
        assert_eq!((rig.module.code_at(0, 0), rig.module.is_high(Line::Backlight)), (None, false));
        rig.paint(Paint::SetDisplayOn(true));
        rig.expect("twó");
        rig.paint(Paint::PowerDown);
        rig.module.power_cycle();
        rig.show(&frame("twó"));
        rig.expect("twó");
    });
}

#[test]
fn a_screen_takes_over_a_driver_in_any_mode() {
    for setup in setups(&SCREEN_RUNNERS, &[profile::LCD1602.config(), profile::LCD4004.config()]) {
        let mut rig = setup.rig();
        rig.run([print("old text\nhere"), Call::SetEntryMode(EntryMode::SHIFT), print("x")]);
        rig.run([Call::Execute(Instruction::ShiftDisplay(Direction::Right))]);
        rig.run([Call::SetDisplay(DisplayControl::all())]);
        rig.run([Call::Execute(Instruction::SetCgramAddress(0))]);
        let mut rig = rig.screen_without_upkeep(&[]);
        assert!(!blanks(&rig.show(&frame("new €"))));
        rig.expect("new €");
        assert_eq!(rig.module.cursors(), []);
    }
}

#[test]
fn a_released_driver_can_still_print() {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(module.lcd());
    screen.show(&frame("\nframe €")).unwrap();
    screen.release().print("text").unwrap();
    assert_eq!(module.text(), "text\nframe €");
}

#[test]
fn a_frame_that_is_too_small_sends_nothing() {
    let module = Module::new(profile::LCD2004);
    assert_eq!(Screen::new(module.lcd()).show(&Frame::<16, 4>::new()), Err(Error::FrameTooSmall));
    let polled = Screen::<_, 20, 2>::new(module.lcd()).poll(|| 0);
    assert_eq!((polled, module.hal_calls()), (Err(Error::FrameTooSmall.into()), 0));
}

#[test]
fn the_first_frame_does_not_write_the_blanks_that_the_clear_has_left() {
    for setup in setups(&SCREEN_RUNNERS, &[profile::LCD2004.config()]) {
        let writes = setup.rig().screen_without_upkeep(&[]).show(&frame("ab"));
        assert_eq!(writes.iter().filter(|write| write.is_data).count(), 2, "{setup:?}");
    }
}
