//! `init` and `print` with `AsyncHd44780`, on the 4-bit bus.

#![no_std]
#![no_main]

use board::Delay;
use hd44780_lcd::{profile, AsyncHd44780};

board::program!(AsyncHd44780<board::Wires, Delay>, {
let mut lcd = AsyncHd44780::new_4bit(board::wires(), Delay, profile::LCD1602);
board::block_on(async {
let _ = lcd.init().await;
let _ = lcd.print(board::text()).await;
});
});
