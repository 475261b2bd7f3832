//! Two full rows on a PCF8574 at 400 kHz, where padding bytes fill the I2C buffer fastest.

#![no_std]
#![no_main]

use board::{Delay, I2c};
use core::hint::black_box;
use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::{profile, Hd44780};

board::program!(u8, {
    let backpack = Pcf8574::new(I2c, 0x27, 400_000).with_pins(PinMap::COMMON.write_only());
    let mut lcd = Hd44780::new(backpack, Delay, profile::LCD1602);
    let _ = lcd.init();
    let _ = lcd.print(black_box("The quick brown fox jumps over 1"));
    board::stop();
});
