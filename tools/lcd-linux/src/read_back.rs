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

    /// Returns whether a read shows that the controller has been reset, or has lost the nibble
    /// sync. It is `false` if the bus cannot read.
    fn has_lost_sync(_: &mut Hd44780<Self, Delay>) -> bool {
        false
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

    fn has_lost_sync(lcd: &mut Hd44780<Self, Delay>) -> bool {
        let address = lcd.set_cursor(1, 0).and_then(|()| lcd.read_address());
        !matches!(address, Ok(1) | Err(Error::WriteOnly))
    }
}
