//! Reads from the display's controller. Only a PCF8574 backpack with R/W connected can do that.

use crate::wire::{Delay, Wire};
use crate::wire_error::WireError;
use anyhow::Result;
use hd44780_lcd::bus::{Mcp23008, Mcp23017, NativeI2c, Pcf8574};
use hd44780_lcd::{Error, Hd44780, Interface};

pub trait ReadBack: Interface<Error = WireError> + Sized {
    /// Returns the character codes of the first `count` cells of a row, or `None` if the bus cannot
    /// read.
    fn codes(_: &mut Hd44780<Self, Delay>, _row: u8, _count: u8) -> Result<Option<Vec<u8>>> {
        Ok(None)
    }

    /// Returns `false` if the controller has been reset, or has lost the nibble sync. Returns `None`
    /// if the bus cannot read.
    fn is_in_sync(_: &mut Hd44780<Self, Delay>) -> Option<bool> {
        None
    }
}

impl ReadBack for Mcp23008<Wire> {}
impl ReadBack for Mcp23017<Wire> {}
impl ReadBack for NativeI2c<Wire> {}

impl ReadBack for Pcf8574<Wire> {
    fn codes(lcd: &mut Hd44780<Self, Delay>, row: u8, count: u8) -> Result<Option<Vec<u8>>> {
        lcd.set_cursor(0, row)?;
        match (0..count).map(|_| lcd.read_data()).collect() {
            Err(Error::WriteOnly) => Ok(None),
            codes => Ok(Some(codes?)),
        }
    }

    fn is_in_sync(lcd: &mut Hd44780<Self, Delay>) -> Option<bool> {
        // The first read fails on a write-only bus before anything is written.
        let address = lcd.read_address().and_then(|_| lcd.set_cursor(1, 0));
        match address.and_then(|()| lcd.read_address()) {
            Err(Error::WriteOnly) => None,
            address => Some(matches!(address, Ok(1))),
        }
    }
}
