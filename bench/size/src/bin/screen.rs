//! A 20x4 `Screen` without opt-in fonts, on four data lines.

#![no_std]
#![no_main]

use hd44780_lcd::{bus::Gpio, profile, FourBit, Hd44780, Screen};
use size::{Delay, Pin};

size::program!(Screen<Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Delay>, 20, 4>, {
    let bus = Gpio::new(Pin(0), Pin(1), size::data_pins());
    let mut screen = Screen::new(Hd44780::new_4bit(bus, Delay, profile::LCD2004));
    let mut frame = profile::LCD2004.frame();
    frame.print(0, 0, size::text());
    let _ = screen.show(&frame);
});
