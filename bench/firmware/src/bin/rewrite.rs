//! Rewrites a 16x2, to have its cycles counted.

#![no_std]
#![no_main]

use board::{Delay, Pin};
use hd44780_lcd::{bus::Gpio, profile, Hd44780, Profile, Timing};

const DISPLAY: Profile<16, 2> = profile::LCD1602.with_timing(Timing::from_oscillator_khz(270));

board::program!(u8, {
    let bus = Gpio::new(Pin(0), Pin(1), board::data_pins());
    let mut lcd = Hd44780::new_4bit(bus, Delay, DISPLAY);
    board::rewrite(&mut lcd, |lcd, column, row, text| {
        let _ = lcd.set_cursor(column, row);
        let _ = lcd.print(text);
    });
});
