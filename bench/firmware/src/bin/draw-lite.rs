//! Counts the cycles of `Lite::show` on the 4-bit bus, for plain text and for a page that needs
//! fallbacks and glyphs.

#![no_std]
#![no_main]

use board::drawing::{LARGE, SMALL};
use board::Delay;
use core::hint::black_box;
use hd44780_lcd::{profile, Lite};

const PLAIN: &str =
    "Espresso     ready  \nBoiler at 93 degrees\nShots today:      41\nDescale in 12 days  ";
const WITH_GLYPHS: &str =
    "Café prêt à 64°C   ↑\nCrème brûlée  12 min\n████████▍\nDégivrage terminé  ↓";

board::program!(u8, {
    let mut lcd = Lite::new_4bit(board::wires(), Delay, profile::LCD2004);
    let (lcd, mut frame) = (black_box(&mut lcd), profile::LCD2004.frame());
    let _ = lcd.show(&frame);
    for (figure, text) in [(SMALL, PLAIN), (LARGE, WITH_GLYPHS)] {
        frame.clear();
        frame.print(0, 0, black_box(text));
        let _ = board::measure(figure, || lcd.show(&frame));
    }
    board::stop();
});
