//! Finds the display's address and its backpack's wiring, where the user has not given them.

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

const NAME_THE_MODULE: &str = "is seldom a backpack, but a module with I2C of its own. Give its name in \
    place of the size, such as GROVE1602 or AQM1602_3V3. If it is a backpack, add --backpack pcf8574";

fn is_seldom_a_backpack(address: u8) -> bool {
    matches!(address, 0x3C | 0x3E)
}

pub fn address(options: &Options, wire: &Wire) -> Result<u8> {
    if let Address::Given(address) = options.address {
        // A read can hang such a module, so it is refused before any probe.
        if options.adapter() == Adapter::Pcf8574
            && is_seldom_a_backpack(address)
            && !options.names_backpack()
        {
            bail!("a board at {address:#04x} {NAME_THE_MODULE}");
        }
        return Ok(address);
    }
    let _lock = wire.lock()?;
    let found: Vec<u8> = bus::scan(&mut wire.clone()).map_err(Error::Bus)?.collect();
    let can_be_display = |address: &u8| match options.adapter() {
        Adapter::Pcf8574 => options.names_backpack() || !is_seldom_a_backpack(*address),
        Adapter::Mcp23008 | Adapter::Mcp23017 => *address <= 0x27,
        // Only the chips at 0x3C have straps for another address.
        Adapter::Native { usual_address: 0x3C, .. } if !found.contains(&0x3C) => *address > 0x3C,
        Adapter::Native { usual_address, .. } => *address == usual_address,
    };
    let candidates: Vec<u8> = found.iter().copied().filter(can_be_display).collect();
    let list = |addresses: &[u8]| {
        addresses.iter().map(|address| format!("{address:#04x}")).collect::<Vec<_>>().join(" and ")
    };
    match (&candidates[..], wire.held_address()) {
        ([address], _) => Ok(*address),
        // The wrong one could be a relay's.
        ([_, ..], _) => {
            bail!("{} answer: give the display's address in place of auto", list(&candidates))
        }
        _ if options.adapter() == Adapter::Pcf8574 && !found.is_empty() => {
            bail!("what answers at {} {NAME_THE_MODULE}", list(&found))
        }
        (_, Some(address)) => {
            bail!("no display answers, but {}", WireError { address, errno: Errno::EBUSY })
        }
        _ if found.is_empty() => bail!("no display answers. Check its supply, SDA and SCL"),
        _ => bail!("something answers at {}, but such a display cannot be there", list(&found)),
    }
}

/// The wiring of a PCF8574.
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
            "no display was found behind {address:#04x}, and such an expander may switch relays. If it \
             is the display's, give that address in place of auto"
        ),
        (None, _) if options.self_test => {
            eprintln!("The wiring could not be detected. What follows holds only if it is the common one.");
            Ok(PinMap::COMMON)
        }
        (None, _) => {
            eprintln!(
                "the module cannot be read, as when R/W is at ground, so this goes on write-only with the \
                 common wiring. If the text shows, give --write-only; if not, try --self-test"
            );
            Ok(PinMap::COMMON.write_only())
        }
    }
}
