//! A 20x4 `Screen` on `AsyncHd44780` without optional fonts, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, AsyncHd44780, Screen};

board::program!(Screen<AsyncHd44780<board::Wires, Delay>, 20, 4>, {
    let mut screen = Screen::new(AsyncHd44780::new_4bit(board::wires(), Delay, profile::LCD2004));
    let mut frame = profile::LCD2004.frame();
    frame.print(0, 0, board::text());
    let _ = board::block_on(screen.show(&frame));
});
