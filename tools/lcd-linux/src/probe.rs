//! Probes a PCF8574's wiring, on a common backpack without lighting a light that is to stay off.
//!
//! A light's polarity shows only while its pin is high. So a dark common backpack looks like a lit
//! `LCM1602`, and a run that leaves one of those lit marks its port.

use crate::options::Options;
use crate::wire::Wire;
use crate::wire_error::WireError;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use hd44780_lcd::bus::{self, PinMap};

// The bits of the common wiring.
const RW: u8 = 1 << 1;
const E: u8 = 1 << 2;
const LIGHT: u8 = 1 << 3;

/// The port value to leave while the light is on. R/W does nothing while E is low, and the driver
/// never leaves it high. An OLED has no light.
pub fn lit_mark(options: &Options, pins: PinMap) -> Option<u8> {
    let is_inverted = pins.write_only() == PinMap::LCM1602.write_only();
    (is_inverted && !options.display.blinks_in_set_up()).then_some(RW)
}

pub fn wiring(options: &Options, wire: &Wire, address: u8) -> Result<Option<PinMap>, WireError> {
    let (mut i2c, mut delay) = (wire.clone(), wire.delay());
    if options.backlight == Some(false) {
        let mut port = [0];
        i2c.read(address, &mut port)?;
        if port[0] & (RW | E | LIGHT) == 0 {
            if let Some(pins) = bus::detect_pins(&mut Dark(wire.clone()), address, &mut delay)? {
                return Ok(Some(pins));
            }
        }
    }
    bus::detect_pins(&mut i2c, address, &mut delay)
}

/// Keeps the common wiring's light off. On any other wiring that bit is a data line, and the probe
/// finds nothing.
struct Dark(Wire);

impl ErrorType for Dark {
    type Error = WireError;
}

impl I2c for Dark {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Read(levels) => self.0.read(address, levels),
            Operation::Write(values) => self
                .0
                .write(address, &values.iter().map(|value| value & !LIGHT).collect::<Vec<_>>()),
        })
    }
}
