//! Counts the cycles of `Navigator::run` for one turn of the knob, in lists of 4 and 40 rows.

#![no_std]
#![no_main]

use board::drawing::{finish, LARGE, SMALL};
use core::hint::black_box;
use hd44780_lcd::menu::{Input, Navigator, Number};
use hd44780_lcd::Frame;

const LEVEL: Number = Number::new(0..=100).with_unit(" %");

#[rustfmt::skip]
const LABELS: [&str; 40] = [
    "Main pump", "Fan 1", "Fan 2", "Heater", "Lamp A", "Lamp B", "Lamp C", "Mister", "Roof vent",
    "Side vent", "Shade cloth", "Drip line 1", "Drip line 2", "Drip line 3", "Drip line 4",
    "Acid dosing", "Base dosing", "Nutrient A", "Nutrient B", "Stirrer", "Chiller", "Boiler",
    "Floor loop", "Bench loop", "CO2 valve", "Air inlet", "Exhaust", "Dehumidifier", "Fogger",
    "Tank refill", "Drain pump", "UV filter", "Aerator", "Door light", "Yard light", "Buzzer",
    "Backlight", "Contrast", "Spare 1", "Spare 2",
];

/// Draws a list, and then moves down four times. The longest of those calls is the figure.
#[inline(never)]
fn scroll(frame: &mut Frame<20, 4>, labels: &[&str], figure: u8) {
    let (mut navigator, mut levels) = (Navigator::new(), [50_u8; LABELS.len()]);
    let mut run = |input, now_ms| {
        navigator.run(frame, black_box(input), now_ms, |rows| {
            for (label, level) in labels.iter().zip(&mut levels) {
                rows.number(label, level, LEVEL);
            }
        })
    };
    run(None, 0);
    for now_ms in [500, 1_000, 1_500, 2_000] {
        board::measure(figure, || run(Some(Input::Turn(1)), now_ms));
    }
}

board::program!(u8, {
    let mut frame = Frame::new();
    scroll(&mut frame, black_box(&LABELS[..4]), SMALL);
    scroll(&mut frame, black_box(&LABELS), LARGE);
    finish(&frame);
});
