//! A new driver takes over a module that is already running.

use crate::support::rig::{blanks, frame, one_of_each, Setup, Wiring, BACKPACK, DRIVER_RUNNERS};
use crate::support::runner::{print, Call};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use hd44780_lcd::bus::Pcf8574;
use hd44780_lcd::profile::{LCD1602, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{font, Hd44780, Screen};

#[test]
fn resume_keeps_the_text_on_every_bus_and_controller() {
    for setup in one_of_each(&DRIVER_RUNNERS) {
        let mut rig = setup.rig();
        rig.run([print("kept")]);
        rig.writes();
        rig.run([Call::Resume, Call::SetCursor(5, 0), print("too")]);
        assert!(!blanks(&rig.writes()), "{setup:?}");
        rig.expect("kept too");
    }
}

#[test]
fn a_new_driver_resumes_within_25_ms_after_a_lost_nibble() {
    for config in [LCD1602.config(), LCD4004.config()] {
        for runner in DRIVER_RUNNERS {
            let setup = Setup::new(Wiring::Gpio4, runner, config);
            let mut before = setup.rig();
            before.run([print("kept"), Call::SetCursor(9, 0)]);
            before.pass_ms(1);
            before.module.stray_pulse();
            let mut after = setup.rig_on(before.module);
            assert!(after.time_us(|rig| rig.run([Call::Resume])) < 25_000);
            after.run([print("K")]);
            after.expect("Kept");
        }
    }
    let mut rig = Setup::new(BACKPACK, DRIVER_RUNNERS[0], LCD1602.config()).rig();
    rig.run([Call::Init]);
    assert!(rig.time_us(|rig| rig.run([Call::Resume])) < 25_000);
}

#[test]
fn a_screen_on_a_resumed_driver_paints_over_the_old_page_without_clearing() {
    let module = Module::new(LCD1602);
    Screen::new(module.lcd()).with_fonts(&[font::LATIN]).show(&frame("Łódź 21\nold")).unwrap();
    module.take_transfers();
    let mut lcd = module.lcd();
    lcd.resume().unwrap();
    Screen::new(lcd).with_fonts(&[font::LATIN]).show(&frame("Łódź 22")).unwrap();
    assert!(!blanks(&module.take_transfers()));
    assert_eq!((module.text(), module.violations()), ("Łódź 22".into(), vec![]));
}

#[test]
fn switching_the_backlight_off_first_never_flashes_it() {
    // P3, the backlight, is low in both bytes. E falls before the other lines do.
    let mut i2c = Mock::new(&[Transaction::write(0x27, vec![0xF3, 0x00])]);
    let mut lcd = Hd44780::new(Pcf8574::new(&mut i2c, 0x27, 100_000), NoopDelay, LCD1602);
    lcd.set_backlight(false).unwrap();
    i2c.done();
}
