//! Shows text, the standard input or the test card on a display on I2C, or tests it.

mod connect;
mod displays;
mod options;
mod pins;
mod row;
mod show;
mod terminal;
mod wire;

use anyhow::{bail, ensure, Result};
use clap::Parser;
use displays::Adapter;
use hd44780_lcd::bus::{self, Mcp23008, Mcp23017, NativeI2c, Pcf8574, PinMap};
use hd44780_lcd::{Hd44780, Interface};
use options::Options;
use std::process::ExitCode;
use wire::{Wire, WireError};

fn main() -> ExitCode {
    let options = Options::parse();
    match run(&options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            // The library's error would print the bus's with `Debug`.
            match error.downcast_ref() {
                Some(hd44780_lcd::Error::<WireError>::Bus(cause)) => {
                    eprintln!("{}: {cause}", options.bus)
                }
                _ => eprintln!("{}: {error}", options.bus),
            }
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    options.check()?;
    let mut wire = Wire::open(options)?;
    let address = connect::address(options, &mut wire)?;
    let clock_hz = options.clock_hz;
    match options.adapter() {
        Adapter::Pcf8574 => {
            let pins = connect::pins(options, &mut wire, address)?;
            if options.self_test {
                return self_test(options, &mut wire, address, pins);
            }
            if options.test_card {
                println!("wiring: --pins {}", pins::describe(pins));
            }
            drive(options, wire, |i2c| Pcf8574::new(i2c, address, clock_hz).with_pins(pins))
        }
        Adapter::Mcp23008 => {
            let pins = options.pins.unwrap_or(PinMap::ADAFRUIT_I2C);
            drive(options, wire, |i2c| Mcp23008::new(i2c, address, clock_hz).with_pins(pins))
        }
        Adapter::Mcp23017 => drive(options, wire, |i2c| Mcp23017::new(i2c, address, clock_hz)),
        Adapter::Native { has_light, .. } => {
            let light = has_light.then(|| bus::detect_light(&mut wire)).flatten();
            if light.is_none() && options.backlight.is_some() {
                bail!("this module has no backlight that can be switched over I2C");
            }
            drive(options, wire, |i2c| {
                let bus = NativeI2c::new(i2c, address, clock_hz);
                light.into_iter().fold(bus, NativeI2c::with_light)
            })
        }
    }
}

fn drive<Bus>(options: &Options, wire: Wire, bus_on: impl FnOnce(Wire) -> Bus) -> Result<()>
where
    Bus: Interface<Error = WireError> + row::UsedSlots,
{
    let (delay, simulated) = (wire.delay(), wire.simulated());
    show::show(options, Hd44780::new(bus_on(wire), delay, options.config()), simulated.as_ref())
}

fn self_test(options: &Options, wire: &mut Wire, address: u8, pins: PinMap) -> Result<()> {
    let delay = wire.delay();
    let backpack = Pcf8574::new(wire, address, options.clock_hz).with_pins(pins);
    let mut lcd = Hd44780::new(backpack, delay, options.config());
    let report = lcd.self_test()?;
    println!("{report}");
    ensure!(report.is_ok(), "the module at {address:#04x} has failed its self-test");
    lcd.print("Test OK")?;
    println!(
        "\nIn Rust:\n    Hd44780::new(Pcf8574::new(i2c, {address:#04x}, {}).with_pins({}), delay, {})",
        options.clock_hz,
        pins::in_rust(pins),
        options.profile_in_rust(),
    );
    println!("To this command, so that it need not probe:\n    --pins {}", pins::describe(pins));
    Ok(())
}
