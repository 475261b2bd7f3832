//! The same work as the `print-*` programs, with the crate hd44780-driver.

#![no_std]
#![no_main]

use board::{Delay, I2c};
use hd44780_driver::{bus::I2CBus, HD44780};

board::program!(HD44780<I2CBus<I2c>>, {
    if let Ok(mut lcd) = HD44780::new_i2c(I2c, 0x27, &mut Delay) {
        let _ = lcd.write_str(board::text(), &mut Delay);
    }
});
