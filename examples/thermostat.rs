//! Big digits, a bar, an icon and accents, on a simulated 20x4 with an I2C backpack.
//!
//! `cargo run --example thermostat`

#[path = "common/terminal.rs"]
mod terminal;
#[path = "common/thermostat.rs"]
mod thermostat;

use hd44780_lcd::{profile, sim::Module, Hd44780, Screen};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Module::new(profile::LCD2004);
    let lcd = Hd44780::new(module.pcf8574(), module.delay(), profile::LCD2004);
    let mut screen = Screen::new(lcd).with_fonts(thermostat::FONTS);

    let mut terminal = terminal::Terminal::new();
    for tenths in 185..=thermostat::TARGET {
        screen.show(&thermostat::page(tenths))?;
        let caption = format!("{} bytes for this frame", module.take_transfers().len());
        terminal.draw(&module, &caption, 250);
    }
    Ok(())
}
