//! Detects the wiring of a PCF8574 backpack. On the common wiring it avoids flashing a backlight
//! that should stay off.
//!
//! The backlight's polarity can be detected only while its pin is high. So a common backpack with
//! its backlight off looks the same as an `LCM1602` backpack with its backlight on. To tell them
//! apart later, a process that leaves an `LCM1602` backlight on also leaves a marker in the
//! expander's port.

use crate::options::Options;
use crate::wire::Wire;
use crate::wire_error::WireError;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use hd44780_lcd::bus::{self, PinMap};

// The bits of the common wiring.
const RW: u8 = 1 << 1;
const E: u8 = 1 << 2;
const BACKLIGHT: u8 = 1 << 3;

/// Returns the port value to leave as the marker while the backlight is on, if this wiring needs
/// one. The marker is R/W high. That has no effect while E is low, and the driver itself never
/// leaves R/W high. An OLED has no backlight, and needs no marker.
pub fn backlight_marker(options: &Options, pins: PinMap) -> Option<u8> {
    let is_inverted = pins.write_only() == PinMap::LCM1602.write_only();
    (is_inverted && !options.display.is_ws0010()).then_some(RW)
}

pub fn wiring(options: &Options, wire: &Wire, address: u8) -> Result<Option<PinMap>, WireError> {
    let (mut i2c, mut delay) = (wire.clone(), wire.delay());
    if options.backlight == Some(false) {
        let mut port = [0];
        i2c.read(address, &mut port)?;
        if port[0] & (RW | E | BACKLIGHT) == 0 {
            if let Some(pins) =
                bus::detect_pins(&mut BacklightOff(wire.clone()), address, &mut delay)?
            {
                return Ok(Some(pins));
            }
        }
    }
    bus::detect_pins(&mut i2c, address, &mut delay)
}

/// An I2C bus that clears the backlight bit of the common wiring in every write. On any other
/// wiring that bit is a data line, so the detection finds nothing.
struct BacklightOff(Wire);

impl ErrorType for BacklightOff {
    type Error = WireError;
}

impl I2c for BacklightOff {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Read(levels) => self.0.read(address, levels),
            Operation::Write(values) => self
                .0
                .write(address, &values.iter().map(|value| value & !BACKLIGHT).collect::<Vec<_>>()),
        })
    }
}
