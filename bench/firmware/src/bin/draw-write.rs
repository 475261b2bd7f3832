//! Counts the cycles of `write!` into a frame, for one number and for a whole page.

#![no_std]
#![no_main]

use board::drawing::{finish, LARGE, SMALL};
use core::hint::black_box;
use hd44780_lcd::Frame;

#[inline(never)]
fn write_page(frame: &mut Frame<20, 4>, numbers: [u16; 7]) {
    let [air, humidity, litres, ph, ph_tenths, hour, minute] = numbers;
    write!(
        frame.at(0, 0),
        "Air {air:3}°C   RH {humidity:3} %\n\
         Tank {litres:5} l  pH {ph}.{ph_tenths}\n\
         Vent open   fan auto\n\
         Next watering  {hour:02}:{minute:02}"
    );
}

board::program!(u8, {
    let mut frame = Frame::new();
    board::measure(SMALL, || write!(frame.at(5, 1), "{:5}", black_box(1_475_u16)));
    board::measure(LARGE, || write_page(&mut frame, black_box([23, 61, 1_480, 6, 4, 7, 5])));
    finish(&frame);
});
