//! Runs the real driver on the pins of a simulated 16x2, and draws the display in the terminal.
//!
//! `cargo run --example hello`

use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{bus::Gpio, profile, Glyph, Hd44780};

const HEART: Glyph = Glyph::from_art(
    ".....
     .#.#.
     #####
     #####
     .###.
     ..#..",
);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a real board, the pins and the delay come from the board's HAL.
    let module = Module::new(profile::LCD1602);
    let (rs, e, delay) = (module.pin(Line::Rs), module.pin(Line::E), module.delay());
    let data = [Line::D4, Line::D5, Line::D6, Line::D7].map(|line| module.pin(line));

    let mut lcd = Hd44780::new_4bit(Gpio::new(rs, e, data), delay, profile::LCD1602);
    lcd.init()?;
    lcd.define_glyph(0, &HEART)?;
    write!(lcd, "Hello, world \0\nKüche {:.1}°C", 21.5)?;

    println!("{module}");
    println!("{} timing violations in {:.1?} of bus time", module.violations().len(), module.now());
    Ok(())
}
