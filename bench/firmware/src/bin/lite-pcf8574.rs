//! `init` and `print` with `Lite`, on a PCF8574.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Lite};

board::program!(Lite<board::Backpack, Delay>, {
let mut lcd = Lite::new(board::backpack(), Delay, profile::LCD1602);
let _ = lcd.init();
let _ = lcd.print(board::text());
});
