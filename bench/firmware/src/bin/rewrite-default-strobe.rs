//! Counts the cycles of rewriting a 16x2, with the default strobe.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, Hd44780, Profile, Timing};

const DISPLAY: Profile<16, 2> = profile::LCD1602.with_timing(Timing::from_oscillator_khz(270));

board::program!(u8, {
    let mut lcd = Hd44780::new_4bit(board::wires(), Delay, DISPLAY);
    board::rewrite(&mut lcd, |lcd, column, row, text| {
        let _ = lcd.set_cursor(column, row);
        let _ = lcd.print(text);
    });
});
