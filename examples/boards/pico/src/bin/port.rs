//! A 16x2 on the 8-bit bus, through a custom `ParallelBus8` that sets all lines in one port write.

#![no_std]
#![no_main]

use core::convert::Infallible;
use embedded_hal::digital::OutputPin;
use hd44780_lcd::{bus::ParallelBus8, profile, Hd44780};
use rp2040_hal::gpio::PinGroup;

const RS_GPIO: u32 = 7;
const DB0_GPIO: u32 = 10;

struct Port<Write, Enable> {
    /// Sets RS and the data lines from their bits in a word.
    write: Write,
    enable: Enable,
}

impl<Write: FnMut(u32), Enable: OutputPin<Error = Infallible>> ParallelBus8
    for Port<Write, Enable>
{
    type Error = Infallible;

    fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), Infallible> {
        (self.write)(u32::from(rs) << RS_GPIO | u32::from(data) << DB0_GPIO);
        Ok(())
    }

    fn set_enable(&mut self, high: bool) -> Result<(), Infallible> {
        self.enable.set_state(high.into())
    }
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (pins, timer) = pico::start();
    let mut lines = PinGroup::new()
        .add_pin(pins.gpio7.into_push_pull_output())
        .add_pin(pins.gpio10.into_push_pull_output())
        .add_pin(pins.gpio11.into_push_pull_output())
        .add_pin(pins.gpio12.into_push_pull_output())
        .add_pin(pins.gpio13.into_push_pull_output())
        .add_pin(pins.gpio14.into_push_pull_output())
        .add_pin(pins.gpio15.into_push_pull_output())
        .add_pin(pins.gpio16.into_push_pull_output())
        .add_pin(pins.gpio17.into_push_pull_output());
    let port =
        Port { write: |word| lines.set_u32(word), enable: pins.gpio9.into_push_pull_output() };
    pico::count_up(Hd44780::new_8bit(port, timer, profile::LCD1602), "Pico: 8-bit port", timer)
}
