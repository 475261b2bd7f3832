//! A 16x2 with a PCF8574 backpack, whose I2C address is found by a scan.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::{profile, Hd44780, Screen};

#[rp2040_hal::entry]
fn main() -> ! {
    let (mut i2c, mut timer) = pico::start_with_i2c();
    let address = loop {
        match bus::scan(&mut i2c).map(|mut addresses| addresses.next()) {
            Ok(Some(address)) => break address,
            Ok(None) => defmt::error!("no I2C device answers: check the supply, SDA and SCL"),
            Err(error) => defmt::error!("I2C bus error: {}", error),
        }
        timer.delay_ms(1_000);
    };
    defmt::info!("backpack at {:#x}", address);

    let lcd = Hd44780::new(Pcf8574::new(i2c, address, pico::I2C_HZ), timer, profile::LCD1602);
    // This HAL never reports a failed write. The screen still notices a disconnected cable, because
    // its upkeep (the periodic check of the display) reads from the backpack.
    let mut screen = Screen::new(lcd);
    let mut frame = profile::LCD1602.frame();
    frame.print(0, 0, "Pico and PCF8574");
    let mut count = 0u32;
    loop {
        write!(frame.at(0, 1), "frame {count:>10}");
        defmt::info!("frame {}: {}", count, screen.show(&frame));
        count = count.wrapping_add(1);
        timer.delay_ms(250);
    }
}
