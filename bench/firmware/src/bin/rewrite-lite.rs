//! Counts the cycles of rewriting a 16x2 with `Lite`, with a strobe of 0.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Lite, Profile, Timing};

const DISPLAY: Profile<16, 2> =
    profile::LCD1602.with_timing(Timing::from_oscillator_khz(270).with_strobe_ns(0));

board::program!(u8, {
    let mut lcd = Lite::new_4bit(board::wires(), Delay, DISPLAY);
    let _ = lcd.init();
    board::rewrite(&mut lcd, |lcd, column, row, text| {
        let _ = lcd.set_cursor(column, row);
        let _ = lcd.print(text);
    });
});
