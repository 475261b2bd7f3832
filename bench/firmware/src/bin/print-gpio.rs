//! `init` and `print` with `Hd44780`, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Hd44780};

board::program!(Hd44780<board::Wires, Delay>, {
let mut lcd = Hd44780::new_4bit(board::wires(), Delay, profile::LCD1602);
let _ = lcd.init();
let _ = lcd.print(board::text());
});
