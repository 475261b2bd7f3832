//! The soak test on a blocking I2C bus. It is the same for every HAL.

mod frames;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::{profile, Error, Hd44780, Screen};

pub const I2C_HZ: u32 = 100_000;

/// The first example of the crate's README.
fn greet<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
    let mut lcd = Hd44780::new(Pcf8574::new(i2c, 0x27, I2C_HZ), delay, profile::LCD1602);
    write!(lcd, "Küche\n{}°C", 21)
}

pub fn run(mut i2c: impl I2c<Error: defmt::Format>, mut delay: impl DelayNs) {
    defmt::info!("greeting: {}", greet(&mut i2c, &mut delay));
    defmt::info!("scan: {:#x}", bus::scan(&mut i2c).map(|mut addresses| addresses.next()));

    let lcd = Hd44780::new(Pcf8574::new(i2c, 0x27, I2C_HZ), delay, profile::LCD1602);
    let mut screen = Screen::new(lcd);
    let failed = frames::all().filter(|frame| screen.show(frame).is_err()).count();
    frames::report(failed);
}
