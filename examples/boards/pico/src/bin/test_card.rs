//! Shows the test card. The display is wired as for `timed`, and the log describes each page.

#![no_std]
#![no_main]

use hd44780_lcd::{bus::Gpio, profile, Config, Hd44780};

/// Change this to your display's profile.
const DISPLAY: Config = profile::LCD1602.config();

#[rp2040_hal::entry]
fn main() -> ! {
    let (pins, timer) = pico::start();
    let [rs, e, d4, d5, d6, d7, backlight] = [
        pins.gpio7.into_dyn_pin(),
        pins.gpio9.into_dyn_pin(),
        pins.gpio10.into_dyn_pin(),
        pins.gpio11.into_dyn_pin(),
        pins.gpio12.into_dyn_pin(),
        pins.gpio13.into_dyn_pin(),
        pins.gpio6.into_dyn_pin(),
    ]
    .map(|pin| defmt::unwrap!(pin.try_into_function::<rp2040_hal::gpio::FunctionSioOutput>().ok()));
    let bus = Gpio::new(rs, e, [d4, d5, d6, d7]).with_backlight(backlight);
    pico::show_test_card(Hd44780::new_4bit(bus, timer, DISPLAY), DISPLAY, timer)
}
