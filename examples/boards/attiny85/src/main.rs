//! Shows a temperature on a 16x2 with an I2C backpack, using `Lite`, the smallest driver.

#![no_std]
#![no_main]

mod board;

use board::{Delay, I2c};
use embedded_hal::{delay::DelayNs, i2c::ErrorKind};
use hd44780_lcd::{bus::Pcf8574, profile, rom, Error, Lite, Rom};
use panic_halt as _;

/// Counts up on the display. Returns only after an error.
fn count_up(lcd: &mut Lite<Pcf8574<I2c>, Delay>) -> Result<(), Error<ErrorKind>> {
    lcd.init()?;
    lcd.print("ATtiny85")?;
    for digit in (b'0'..=b'9').cycle() {
        lcd.set_cursor(0, 1)?;
        lcd.print_raw(&[b'2', digit])?;
        lcd.print_raw(rom::codes!(Rom::A00, "°C"))?;
        Delay.delay_us(250_000);
    }
    Ok(())
}

#[avr_device::entry]
fn main() -> ! {
    let device = avr_device::attiny85::Peripherals::take().unwrap();
    let backpack = Pcf8574::new(I2c(device.PORTB), 0x27, board::I2C_HZ);
    let mut lcd = Lite::new(backpack, Delay, profile::LCD1602);
    loop {
        // After an error the module may have lost power, so write everything again.
        let _ = count_up(&mut lcd);
    }
}
