//! `Lite::show` recovers from noise and brown-outs, and does not disturb a healthy display.

use crate::support::rig::{frame, function_sets};
use crate::support::runner::BigFrame;
use hd44780_lcd::bus::LiteInterface;
use hd44780_lcd::profile::{LCD1602, LCD2004};
use hd44780_lcd::sim::{Delay, HalError, Module};
use hd44780_lcd::{CursorStyle, Direction, Instruction, Lite};
use std::time::Duration;

const TEXT: &str = "Tank 1\nsecond row\nthird\nfourth";

fn page() -> BigFrame {
    let mut page = frame(TEXT);
    page.set_cursor(5, 0, CursorStyle::Underline);
    page
}

macro_rules! on_every_wiring {
    ($test:expr) => {{
        let module = Module::new(LCD2004);
        $test(&module, Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD2004));
        let module = Module::new(LCD2004);
        $test(&module, Lite::new_8bit(module.gpio_8bit(), module.delay(), LCD2004));
        let module = Module::new(LCD2004);
        $test(&module, Lite::new(module.pcf8574(), module.delay(), LCD2004));
    }};
}

#[track_caller]
fn expect_page(module: &Module) {
    assert_eq!((module.text(), module.cursors()), (TEXT.into(), Vec::from_iter(page().cursor())));
}

#[test]
fn the_next_frame_is_right_after_a_spike_or_a_brown_out() {
    fn check(module: &Module, mut lcd: Lite<impl LiteInterface<Error = HalError>, Delay>) {
        lcd.show(&page()).unwrap();
        // On an 8-bit bus a spike is a whole command, and the nibble 1 would make it a shift.
        for (is_data, nibble) in (0..16).flat_map(|nibble| [(false, nibble), (true, nibble)]) {
            module.advance(Duration::from_millis(1));
            module.stray_write(0, is_data, nibble << 4);
            module.advance(Duration::from_millis(1));
            lcd.show(&page()).unwrap();
            expect_page(module);
        }
        assert_eq!(module.violations(), []);
        module.power_cycle();
        module.advance(Duration::from_millis(50));
        lcd.show(&page()).unwrap();
        expect_page(module);
    }
    on_every_wiring!(check);
}

#[test]
fn any_other_damage_is_gone_within_33_frames() {
    fn check(module: &Module, mut lcd: Lite<impl LiteInterface<Error = HalError>, Delay>) {
        lcd.show(&page()).unwrap();
        for seed in 0..12 {
            module.scramble(seed);
            (0..33).for_each(|_| lcd.show(&page()).unwrap());
            expect_page(module);
        }
    }
    on_every_wiring!(check);
}

#[test]
fn a_healthy_display_does_not_change_after_any_transfer() {
    fn check(module: &Module, mut lcd: Lite<impl LiteInterface<Error = HalError>, Delay>) {
        lcd.show(&page()).unwrap();
        module.watch();
        (0..34).for_each(|_| lcd.show(&page()).unwrap());
        for still in module.take_stills() {
            assert_eq!(still.text(), TEXT);
            assert!(still.cursors().iter().all(|&cursor| Some(cursor) == page().cursor()));
        }
    }
    on_every_wiring!(check);
}

#[test]
fn show_undoes_a_shift_from_a_failed_call() {
    for nth in 0..20 {
        let module = Module::new(LCD1602);
        let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD1602);
        lcd.init().unwrap();
        module.fail_hal_call(nth);
        let _ = lcd.execute(Instruction::ShiftDisplay(Direction::Right));
        module.fail_hal_call(u64::MAX);
        lcd.show(&frame("left")).unwrap();
        assert_eq!(module.text(), "left", "call {nth}");
    }
}

#[test]
fn show_keeps_the_users_function_set() {
    let (module, dimmed) = (Module::new(LCD1602), LCD1602.with_setup(&[0x2B]));
    let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), dimmed);
    lcd.init().unwrap();
    module.take_transfers();
    lcd.show(&frame("dim")).unwrap();
    assert_eq!(function_sets(&module.take_transfers()), [0x2B]);
}
