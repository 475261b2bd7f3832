//! The self-test, on a PCF8574.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Hd44780};

board::program!(Hd44780<board::Backpack, Delay>, {
    let mut lcd = Hd44780::new(board::backpack(), Delay, profile::LCD1602);
    let _ = core::hint::black_box(lcd.self_test());
});
