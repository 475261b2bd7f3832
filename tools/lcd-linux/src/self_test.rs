//! Tests a module on a PCF8574, and prints the lines that suit it.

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
             To this command, so that it need not probe:\n    --pins {}",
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
            "\nThe light's polarity is a guess, so it now blinks. If it is lit while the glass says \
             \"First\", take the lines above. If it is lit with \"Second\", take these.\n"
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
