//! `init` and `print` on four data lines.

#![no_std]
#![no_main]

use board::{Delay, Pin};
use hd44780_lcd::{bus::Gpio, profile, FourBit, Hd44780};

board::program!(Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Delay>, {
    let bus = Gpio::new(Pin(0), Pin(1), board::data_pins());
    let mut lcd = Hd44780::new_4bit(bus, Delay, profile::LCD1602);
    let _ = lcd.init();
    let _ = lcd.print(board::text());
});
