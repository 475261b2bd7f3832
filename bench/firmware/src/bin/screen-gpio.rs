//! A 20x4 `Screen` on `Hd44780` without optional fonts, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Hd44780, Screen};

board::program!(Screen<Hd44780<board::Wires, Delay>, 20, 4>, {
    let mut screen = Screen::new(Hd44780::new_4bit(board::wires(), Delay, profile::LCD2004));
    let mut frame = profile::LCD2004.frame();
    frame.print(0, 0, board::text());
    let _ = screen.show(&frame);
});
