//! Shows text, the standard input or the test card on an I2C character display, or runs its
//! self-test.

mod connect;
mod displays;
mod follow;
mod options;
mod overwrite;
mod page;
mod pins;
mod probe;
mod read_back;
mod self_test;
mod shared_display;
mod show;
mod terminal;
mod wire;
mod wire_error;

use anstream::eprintln;
use anyhow::{bail, Result};
use displays::Adapter;
use hd44780_lcd::bus::{self, Mcp23008, Mcp23017, NativeI2c, Pcf8574, PinMap};
use options::Options;
use shared_display::SharedDisplay;
use show::show;
use std::io::{self, stdout, Write};
use std::process::ExitCode;
use wire::Wire;

fn main() -> ExitCode {
    let options = Options::from_command_line();
    let is_closed_pipe = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    match run(&options) {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("{}: {}", options.bus, wire_error::describe(&error));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn run(options: &Options) -> Result<()> {
    options.check()?;
    let wire = &Wire::open(options)?;
    let address = connect::address(options, wire)?;
    let (i2c, hz) = (wire.clone(), wire.clock_hz);
    match options.adapter() {
        Adapter::Pcf8574 => {
            let pins = connect::pins(options, wire, address)?;
            if options.self_test {
                return self_test::run(options, wire, address, pins);
            }
            if options.test_card {
                writeln!(stdout(), "wiring: --pins {}", pins::describe(pins))?;
            }
            let bus = Pcf8574::new(i2c, address, hz).with_pins(pins);
            let mark = probe::backlight_marker(options, pins).map(|value| (address, value));
            show(options, wire, SharedDisplay::new(options, wire, bus, mark))
        }
        Adapter::Mcp23008 => {
            let pins = options.pins.unwrap_or(PinMap::ADAFRUIT_I2C);
            let bus = Mcp23008::new(i2c, address, hz).with_pins(pins);
            show(options, wire, SharedDisplay::new(options, wire, bus, None))
        }
        Adapter::Mcp23017 => show(
            options,
            wire,
            SharedDisplay::new(options, wire, Mcp23017::new(i2c, address, hz), None),
        ),
        Adapter::Native { has_backlight, .. } => {
            let light = has_backlight.then(|| bus::detect_light(&mut wire.clone())).flatten();
            if light.is_none() && options.backlight.is_some() {
                bail!("this module's backlight cannot be switched over I2C");
            }
            let bus =
                light.into_iter().fold(NativeI2c::new(i2c, address, hz), NativeI2c::with_light);
            show(options, wire, SharedDisplay::new(options, wire, bus, None))
        }
    }
}
