//! The same work as the `print-*` programs, with the crate hd44780-driver.

#![no_std]
#![no_main]

use board::{Delay, Pin};
use hd44780_driver::{bus::FourBitBus, HD44780};

board::program!(HD44780<FourBitBus<Pin, Pin, Pin, Pin, Pin, Pin>>, {
    let [d4, d5, d6, d7] = board::data_pins();
    if let Ok(mut lcd) = HD44780::new_4bit(Pin(0), Pin(1), d4, d5, d6, d7, &mut Delay) {
        let _ = lcd.write_str(board::text(), &mut Delay);
    }
});
