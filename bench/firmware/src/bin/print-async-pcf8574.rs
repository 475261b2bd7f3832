//! `init` and `print` with `AsyncHd44780`, on a PCF8574.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, AsyncHd44780};

board::program!(AsyncHd44780<board::Backpack, Delay>, {
let mut lcd = AsyncHd44780::new(board::backpack(), Delay, profile::LCD1602);
board::block_on(async {
let _ = lcd.init().await;
let _ = lcd.print(board::text()).await;
});
});
