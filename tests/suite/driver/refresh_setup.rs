//! `refresh_setup` recovers a controller without a screen, and without flicker.

use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::profile::{DOGM162_5V, LCD1602, WEH001602};
use hd44780_lcd::sim::{self, Module};
use hd44780_lcd::{AsyncHd44780, Direction, DisplayControl, EntryMode, Hd44780, Interface};
use std::fmt::Debug;
use std::time::Duration;

#[test]
fn it_recovers_from_any_stray_nibble_and_never_shows_on_a_healthy_display() {
    fn check(module: &Module, mut lcd: Hd44780<impl Interface<Error: Debug>, sim::Delay>) {
        lcd.print("one\ntwo").unwrap();
        module.watch();
        assert!(lcd.refresh_setup().unwrap());
        assert!(module.take_stills().iter().all(|still| still.text() == "one\ntwo"));
        for nibble in 0..=16 {
            module.advance(Duration::from_millis(1));
            match nibble {
                16 => module.power_cycle(),
                _ => module.stray_write(0, false, nibble << 4),
            }
            module.advance(Duration::from_millis(100));
            lcd.refresh_setup().unwrap();
            lcd.set_cursor(0, 0).unwrap();
            lcd.print(&format!("{nibble:<16}two")).unwrap();
            assert_eq!(module.text(), format!("{nibble}\ntwo"));
        }
        assert_eq!(module.violations(), []);
    }
    let modules = [(); 3].map(|()| Module::new(LCD1602));
    let [four_bit, eight_bit, readable] = &modules;
    check(four_bit, four_bit.lcd());
    check(eight_bit, Hd44780::new_8bit(eight_bit.gpio_8bit(), eight_bit.delay(), LCD1602));
    let backpack = Pcf8574::new(readable.pcf8574_i2c(0x27, 400_000, PinMap::COMMON), 0x27, 400_000);
    check(readable, Hd44780::new(backpack, readable.delay(), LCD1602));
}

#[test]
fn it_resets_the_modes_as_resume_does_on_the_async_driver_too() {
    let module = Module::new(LCD1602);
    let mut lcd = AsyncHd44780::new_4bit(module.gpio_4bit(), module.delay(), LCD1602);
    sim::block_on(async {
        lcd.print("ab").await?;
        lcd.set_display(DisplayControl::all()).await?;
        lcd.shift_display(Direction::Right).await?;
        lcd.set_entry_mode(EntryMode::empty()).await?;
        lcd.refresh_setup().await?;
        lcd.print("cd").await
    })
    .unwrap();
    assert_eq!((module.text().as_str(), module.cursors()), ("abcd", vec![]));
}

#[test]
fn it_sends_nothing_to_a_controller_that_a_blind_resync_could_harm() {
    for config in [WEH001602.config(), DOGM162_5V.config()] {
        let module = Module::new(config);
        let mut lcd = module.lcd();
        lcd.init().unwrap();
        module.take_transfers();
        assert_eq!((lcd.refresh_setup(), module.take_transfers()), (Ok(false), vec![]));
    }
}
