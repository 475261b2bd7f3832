//! A screen that reads back finds damage by itself.

use crate::support::rig::{
    frame, setups, Rig, Runner, Setup, Wiring, BACKPACK, NEVER, SCREEN_RUNNERS,
};
use crate::support::runner::{AnyScreen, Paint};
use hd44780_lcd::profile::{LCD1602, LCD2004, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{font, CursorStyle, Error, Hd44780, Screen};
use std::time::Duration;

const TEXT: &str = "Łąka\nrow two\nthree\nend";

fn checking_rigs() -> impl Iterator<Item = Rig<dyn AnyScreen>> {
    let all = setups(&SCREEN_RUNNERS, &[LCD2004.config(), LCD4004.config()]);
    all.into_iter().filter(Setup::can_read).map(|setup| {
        let mut rig = setup.rig().checking_screen(&[font::LATIN], 0, 1);
        rig.show(&frame(TEXT));
        rig
    })
}

fn stray(module: &Module, wiring: Wiring, controller: u8, is_data: bool, byte: u8) {
    let strobes = if wiring == Wiring::OpenDrain8 { 1 } else { 2 };
    for lines in [byte, byte << 4].into_iter().take(strobes) {
        module.advance(Duration::from_millis(5));
        module.stray_write(controller, is_data, lines);
    }
    module.advance(Duration::from_millis(5));
}

#[test]
fn a_sound_glass_is_only_read() {
    for mut rig in checking_rigs() {
        for _ in 0..200 {
            let us = rig.time_us(|rig| rig.paint(Paint::Show(&frame(TEXT))));
            assert!(us < 5_000 || rig.setup.wiring != BACKPACK, "{us} us, {:?}", rig.setup);
        }
        assert!(rig.writes().iter().all(|write| !write.is_data), "{:?}", rig.setup);
        rig.expect(TEXT);
    }
}

#[test]
fn a_power_cycle_or_a_lost_nibble_is_found_at_once() {
    for mut rig in checking_rigs() {
        for round in 0..6 {
            rig.pass_ms(10);
            if round % 2 == 0 {
                rig.module.power_cycle();
                rig.await_reset();
            } else if rig.setup.wiring != Wiring::OpenDrain8 {
                rig.module.stray_write(0, false, 0x80);
            }
            rig.show(&frame(TEXT));
            rig.show(&frame("Łąka\nrow 2"));
            assert_eq!(rig.module.text(), "Łąka\nrow 2", "round {round}, {:?}", rig.setup);
        }
    }
}

#[test]
fn any_damaged_cell_or_glyph_is_found_in_turn() {
    for mut rig in checking_rigs() {
        let last = rig.setup.config.columns() / 40;
        for (controller, address) in [(0, 0x80), (last, 0xE7), (last, 0xC3), (0, 0x43), (0, 0x4E)] {
            let glyphs = [0, 1].map(|column| rig.module.glyph_at(column, 0));
            stray(&rig.module, rig.setup.wiring, controller, false, address);
            stray(&rig.module, rig.setup.wiring, controller, true, 0x55);
            for _ in 0..260 {
                rig.paint(Paint::Show(&frame(TEXT)));
            }
            assert_eq!(rig.module.text(), TEXT, "{address:02X}, {:?}", rig.setup);
            assert_eq!([0, 1].map(|column| rig.module.glyph_at(column, 0)), glyphs);
        }
    }
}

#[test]
fn checks_need_a_bus_that_can_read() {
    let setup = Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config());
    let mut rig = setup.rig().checking_screen(&[], 0, 5);
    assert_eq!(rig.lcd.paint(Paint::Show(&frame("a")), NEVER), Some(Err(Error::WriteOnly)));
    assert_eq!(rig.module.hal_calls(), 0);
}

#[test]
fn verify_restores_the_cursor_and_notices_one_line_mode() {
    for text in ["one\ntwo", "one"] {
        let module = Module::new(LCD1602);
        let mut screen = Screen::new(Hd44780::new(module.pcf8574(), module.delay(), LCD1602));
        let mut page = frame(text);
        page.set_cursor(2, 0, CursorStyle::Blink);
        screen.show(&page).unwrap();
        assert_eq!(screen.verify(&page), Ok(true));
        assert_eq!(module.cursors(), [(2, 0, CursorStyle::Blink)]);
        stray(&module, BACKPACK, 0, false, 0x20);
        assert_eq!(screen.verify(&page), Ok(false));
    }
}
