//! A menu of four rows on a `Screen`, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Hd44780, Screen};

board::program!(Screen<Hd44780<board::Wires, Delay>, 20, 4>, {
    let mut screen = Screen::new(Hd44780::new_4bit(board::wires(), Delay, profile::LCD2004));
    board::menu::run(|frame| _ = screen.show(frame));
});
