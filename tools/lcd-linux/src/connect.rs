//! Detects the display's address and its backpack's wiring, if the user has not given them.

use crate::displays::Adapter;
use crate::options::{Address, Options};
use crate::probe;
use crate::wire::Wire;
use crate::wire_error::WireError;
use anstream::eprintln;
use anyhow::{bail, Result};
use hd44780_lcd::bus::{self, PinMap};
use hd44780_lcd::Error;
use nix::errno::Errno;

const NAME_THE_MODULE: &str = "is usually a module with built-in I2C, not a backpack. Give the module's \
    name instead of the size, such as GROVE1602 or AQM1602_3V3. If it is a backpack, add --backpack pcf8574";

fn is_rarely_a_backpack(address: u8) -> bool {
    matches!(address, 0x3C | 0x3E)
}

pub fn address(options: &Options, wire: &Wire) -> Result<u8> {
    if let Address::Given(address) = options.address {
        // A read can hang a module with built-in I2C, so refuse the address before any probe.
        if options.adapter() == Adapter::Pcf8574
            && is_rarely_a_backpack(address)
            && !options.names_backpack()
        {
            bail!("the device at {address:#04x} {NAME_THE_MODULE}");
        }
        return Ok(address);
    }
    let _lock = wire.lock()?;
    let found: Vec<u8> = bus::scan(&mut wire.clone()).map_err(Error::Bus)?.collect();
    let can_be_display = |address: &u8| match options.adapter() {
        Adapter::Pcf8574 => options.names_backpack() || !is_rarely_a_backpack(*address),
        Adapter::Mcp23008 | Adapter::Mcp23017 => *address <= 0x27,
        // Only the chips whose usual address is 0x3C have pins that select another address.
        Adapter::Native { usual_address: 0x3C, .. } if !found.contains(&0x3C) => *address > 0x3C,
        Adapter::Native { usual_address, .. } => *address == usual_address,
    };
    let candidates: Vec<u8> = found.iter().copied().filter(can_be_display).collect();
    let list = |addresses: &[u8]| {
        addresses.iter().map(|address| format!("{address:#04x}")).collect::<Vec<_>>().join(" and ")
    };
    match (&candidates[..], wire.held_address()) {
        ([address], _) => Ok(*address),
        // Do not guess: the wrong address could belong to a relay board.
        ([_, ..], _) => {
            bail!(
                "devices answer at {}. Give the display's address instead of auto",
                list(&candidates)
            )
        }
        _ if options.adapter() == Adapter::Pcf8574 && !found.is_empty() => {
            bail!("the device at {} {NAME_THE_MODULE}", list(&found))
        }
        (_, Some(address)) => {
            bail!("no display answers, but {}", WireError { address, errno: Errno::EBUSY })
        }
        _ if found.is_empty() => bail!("no display answers. Check its power supply, SDA and SCL"),
        _ => bail!(
            "a device answers at {}, but this kind of display cannot have that address",
            list(&found)
        ),
    }
}

/// Returns the wiring of a PCF8574 backpack.
pub fn pins(options: &Options, wire: &Wire, address: u8) -> Result<PinMap> {
    let pins = match options.pins {
        Some(pins) => pins,
        None if options.has_two_controllers() => PinMap::DUAL_ENABLE,
        None if options.write_only => PinMap::COMMON,
        None => detect_pins(options, wire, address)?,
    };
    Ok(if options.write_only { pins.write_only() } else { pins })
}

fn detect_pins(options: &Options, wire: &Wire, address: u8) -> Result<PinMap> {
    let _lock = wire.lock()?;
    match (probe::wiring(options, wire, address).map_err(Error::Bus)?, options.address) {
        (Some(pins), _) => Ok(pins),
        (None, Address::Auto) => bail!(
            "the I/O expander at {address:#04x} has no display that can be read. It might control relays, \
             so no text was sent. If it is the display's backpack, give its address instead of auto"
        ),
        (None, _) if options.self_test => {
            eprintln!("The wiring could not be detected. The result below assumes the common wiring.");
            Ok(PinMap::COMMON)
        }
        (None, _) => {
            eprintln!(
                "the module cannot be read, perhaps because R/W is tied to ground. Continuing write-only with \
                 the common wiring. If the text appears, add --write-only. If it does not, try --self-test"
            );
            Ok(PinMap::COMMON.write_only())
        }
    }
}
