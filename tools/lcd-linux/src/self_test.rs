//! Tests a module on a PCF8574 backpack, and prints the Rust code and the `--pins` option for it.

use crate::options::Options;
use crate::pins;
use crate::wire::Wire;
use anyhow::{ensure, Result};
use hd44780_lcd::bus::{BacklightBit, Pcf8574, PinMap};
use hd44780_lcd::Hd44780;
use std::io::{stdout, Write};
use std::time::Duration;

pub fn run(options: &Options, wire: &Wire, address: u8, pins: PinMap) -> Result<()> {
    let _lock = wire.lock()?;
    let backpack = Pcf8574::new(wire.clone(), address, wire.clock_hz).with_pins(pins);
    let mut lcd = Hd44780::new(backpack, wire.delay(), options.config());
    let report = lcd.self_test()?;
    writeln!(stdout(), "{report}")?;
    ensure!(report.is_ok(), "the module at {address:#04x} has failed its self-test");

    let print_lines = |pins| {
        writeln!(
            stdout(),
            "In Rust:\n    Hd44780::new(Pcf8574::new(i2c, {address:#04x}, {}).with_pins({}), delay, {})\n\
             For this command, to skip the wiring detection:\n    --pins {}",
            wire.clock_hz,
            pins::in_rust(pins),
            options.profile_in_rust(),
            pins::describe(pins),
        )
    };
    writeln!(stdout())?;
    print_lines(pins)?;
    if options.pins.is_none() && matches!(pins.bits().backlight, BacklightBit::ActiveLow(_)) {
        writeln!(
            stdout(),
            "\nThe backlight's polarity could not be detected, so the backlight will now blink. If it is \
             on while the display shows \"First\", use the lines above. If it is on while the display \
             shows \"Second\", use the lines below.\n"
        )?;
        print_lines(pins.with_light_inverted())?;
        for is_first in [true, false, true, false] {
            lcd.set_backlight(is_first)?;
            lcd.clear()?;
            lcd.print(if is_first { "First" } else { "Second" })?;
            wire.pause(Duration::from_secs(1));
        }
        lcd.set_backlight(true)?;
        lcd.clear()?;
    }
    Ok(lcd.print("Test OK")?)
}
