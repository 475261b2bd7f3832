//! The same work as the `print-*` programs, with the crate i2c-character-display.

#![no_std]
#![no_main]

use board::{Delay, I2c};
use i2c_character_display::{CharacterDisplayPCF8574T, LcdDisplayType};

board::program!(CharacterDisplayPCF8574T<I2c, Delay>, {
let mut lcd = CharacterDisplayPCF8574T::new(I2c, LcdDisplayType::Lcd16x2, Delay);
let _ = lcd.init();
let _ = lcd.print(board::text());
});
