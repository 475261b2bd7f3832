//! A 16x2 on the 4-bit bus with open-drain data pins. The driver polls the busy flag.
//!
//! A 5 V module puts 5 V on the data lines during a read, which the RP2040 does not tolerate. Use a
//! 3.3 V module, or a bidirectional level shifter.

#![no_std]
#![no_main]

use hd44780_lcd::{bus::Gpio, profile, Hd44780, Timing};
use rp2040_hal::gpio::InOutPin;

/// The rise time with a 4.7 kΩ pull-up on each data line.
const RISE_TIME_NS: u32 = 300;

#[rp2040_hal::entry]
fn main() -> ! {
    let (pins, timer) = pico::start();
    let rs = pins.gpio7.into_push_pull_output();
    let rw = pins.gpio8.into_push_pull_output();
    let e = pins.gpio9.into_push_pull_output();
    // `InOutPin` only ever pulls low. It does not accept a type-erased pin, so the four pins have
    // different types and are passed as a tuple.
    let data = (
        InOutPin::new(pins.gpio10.into_pull_up_input()),
        InOutPin::new(pins.gpio11.into_pull_up_input()),
        InOutPin::new(pins.gpio12.into_pull_up_input()),
        InOutPin::new(pins.gpio13.into_pull_up_input()),
    );
    let bus = Gpio::open_drain(rs, rw, e, data).with_rise_time_ns(RISE_TIME_NS);
    // The default timing would wait 80 us before each poll.
    let lcd = Hd44780::new_4bit(bus, timer, profile::LCD1602.with_timing(Timing::ST7066U));
    pico::count_up(lcd, "Pico: busy flag ", timer)
}
