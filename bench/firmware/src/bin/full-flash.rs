//! Text that needs the crate's tables, on an ATmega2560 with 72 KiB of other data in its flash.

#![no_std]
#![no_main]

use board::Delay;
use core::hint::black_box;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::{font, profile, Hd44780, Screen};

/// Defines a static in the section that avr-progmem and C's `PROGMEM` use. A single static is
/// limited to 32 KiB.
macro_rules! other_data {
    ($name:ident) => {
        #[link_section = ".progmem.data"]
        static $name: [u8; 24 * 1024] = [0x55; 24 * 1024];
        black_box(&raw const $name);
    };
}

board::program!(u8, {
    other_data!(FIRST);
    other_data!(SECOND);
    other_data!(THIRD);

    // This uses I2C, because on an ATmega2560 the addresses of the board's pins belong to a UART.
    let backpack = board::backpack().with_pins(PinMap::COMMON.write_only());
    let lcd = Hd44780::new(backpack, Delay, profile::LCD1602);
    let mut frame = profile::LCD1602.frame();
    frame.print(0, 0, black_box("Küche 21°C\nŁódź"));
    let _ = Screen::new(lcd).with_fonts(&[font::LATIN]).show(&frame);
    board::stop();
});
