//! The same work as the program `rewrite`, with the crate lcd1602-driver.

#![no_std]
#![no_main]

use board::{Delay, Pin};
use lcd1602_driver::lcd::{Basic, Config, Ext, Lcd};
use lcd1602_driver::sender::ParallelSender;

board::program!(u8, {
    let [d4, d5, d6, d7] = board::data_pins();
    let mut bus = ParallelSender::new_4pin_write_only(Pin(0), Pin(1), d4, d5, d6, d7, None::<Pin>);
    let mut delay = Delay;
    delay.wait_us(50_000);
    let mut lcd = Lcd::new(&mut bus, &mut delay, Config::default(), None);
    board::rewrite(&mut lcd, |lcd, column, row, text| {
        lcd.set_cursor_pos((column, row));
        lcd.write_str_to_cur(text);
    });
});
