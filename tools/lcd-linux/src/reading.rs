//! What the glass can be asked. Only a PCF8574 with R/W can answer.

use crate::wire::{Delay, Wire};
use crate::wire_error::WireError;
use anyhow::Result;
use hd44780_lcd::bus::{Mcp23008, Mcp23017, NativeI2c, Pcf8574};
use hd44780_lcd::{Error, Hd44780, Interface};

pub trait Reading: Interface<Error = WireError> + Sized {
    /// The codes of `count` cells from the start of a row, or `None` if they cannot be read.
    fn codes(_: &mut Hd44780<Self, Delay>, _row: u8, _count: u8) -> Result<Option<Vec<u8>>> {
        Ok(None)
    }

    /// Whether the controller is seen to have lost its set-up or its nibble sync.
    fn is_out_of_step(_: &mut Hd44780<Self, Delay>) -> bool {
        false
    }
}

impl Reading for Mcp23008<Wire> {}
impl Reading for Mcp23017<Wire> {}
impl Reading for NativeI2c<Wire> {}

impl Reading for Pcf8574<Wire> {
    fn codes(lcd: &mut Hd44780<Self, Delay>, row: u8, count: u8) -> Result<Option<Vec<u8>>> {
        lcd.set_cursor(0, row)?;
        match (0..count).map(|_| lcd.read_data()).collect() {
            Err(Error::WriteOnly) => Ok(None),
            codes => Ok(Some(codes?)),
        }
    }

    fn is_out_of_step(lcd: &mut Hd44780<Self, Delay>) -> bool {
        let address = lcd.set_cursor(1, 0).and_then(|()| lcd.read_address());
        !matches!(address, Ok(1) | Err(Error::WriteOnly))
    }
}
