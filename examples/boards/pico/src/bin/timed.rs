//! A 16x2 on the 4-bit bus, with R/W tied to ground.

#![no_std]
#![no_main]

use hd44780_lcd::{bus::Gpio, profile, Hd44780};

#[rp2040_hal::entry]
fn main() -> ! {
    let (pins, timer) = pico::start();
    let (rs, e) = (pins.gpio7.into_push_pull_output(), pins.gpio9.into_push_pull_output());
    let data = (
        pins.gpio10.into_push_pull_output(),
        pins.gpio11.into_push_pull_output(),
        pins.gpio12.into_push_pull_output(),
        pins.gpio13.into_push_pull_output(),
    );
    let lcd = Hd44780::new_4bit(Gpio::new(rs, e, data), timer, profile::LCD1602);
    pico::count_up(lcd, "Pico 4-bit timed", timer)
}
