//! A menu of four rows with `Lite`, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Lite};

board::program!(Lite<board::Wires, Delay>, {
let mut lcd = Lite::new_4bit(board::wires(), Delay, profile::LCD2004);
let _ = lcd.init();
board::menu::run(|frame| _ = lcd.show(frame));
});
