//! A 20x4 `Screen` without opt-in fonts, on four data lines.

#![no_std]
#![no_main]

use board::{Delay, Pin};
use hd44780_lcd::{bus::Gpio, profile, FourBit, Hd44780, Screen};

board::program!(Screen<Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Delay>, 20, 4>, {
    let bus = Gpio::new(Pin(0), Pin(1), board::data_pins());
    let mut screen = Screen::new(Hd44780::new_4bit(bus, Delay, profile::LCD2004));
    let mut frame = profile::LCD2004.frame();
    frame.print(0, 0, board::text());
    let _ = screen.show(&frame);
});
