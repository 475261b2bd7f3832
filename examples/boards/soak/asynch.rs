//! The soak test on an async I2C bus. It is the same for every HAL.

mod frames;

use embedded_hal_async::{delay::DelayNs, i2c::I2c};
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::{profile, AsyncHd44780, Error, Screen};

pub const I2C_HZ: u32 = 100_000;

/// The first example of the crate's README, on the async driver.
async fn greet<I: I2c>(i2c: I, delay: impl DelayNs) -> Result<(), Error<I::Error>> {
    let mut lcd = AsyncHd44780::new(Pcf8574::new(i2c, 0x27, I2C_HZ), delay, profile::LCD1602);
    lcd.print("Küche\n21°C").await
}

pub async fn run(mut i2c: impl I2c<Error: defmt::Format>, mut delay: impl DelayNs) {
    defmt::info!("greeting: {}", greet(&mut i2c, &mut delay).await);
    let found = bus::scan_async(&mut i2c).await;
    defmt::info!("scan: {:#x}", found.map(|mut addresses| addresses.next()));

    let lcd = AsyncHd44780::new(Pcf8574::new(i2c, 0x27, I2C_HZ), delay, profile::LCD1602);
    let mut screen = Screen::new(lcd);
    let mut failed = 0;
    for frame in frames::all() {
        failed += usize::from(screen.show(&frame).await.is_err());
    }
    frames::report(failed);
}
