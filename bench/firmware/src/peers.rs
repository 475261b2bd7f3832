//! Adapters from the board to the traits that the other published crates need.

use crate::{data_pins, Delay, I2c, Pin};
use core::convert::Infallible;
use embedded_hal::digital::{InputPin, StatefulOutputPin};
use embedded_hal_02 as hal_02;
use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

/// Returns an initialised driver of the crate lcd.
#[inline(always)]
pub fn started_lcd() -> lcd::Display<Wiring> {
    let mut lcd = lcd::Display::new(Wiring(Pin(0), Pin(1), data_pins()));
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    lcd
}

/// The pins for the crate lcd: RS, E and the data lines.
pub struct Wiring(Pin, Pin, [Pin; 4]);

impl lcd::Hardware for Wiring {
    fn rs(&mut self, high: bool) {
        self.0.set(high);
    }

    fn enable(&mut self, high: bool) {
        self.1.set(high);
    }

    fn data(&mut self, data: u8) {
        for (bit, pin) in self.2.iter_mut().enumerate() {
            pin.set(data & (1 << bit) != 0);
        }
    }

    /// The documentation of lcd asks for this wait on a fast microcontroller.
    fn wait_address(&mut self) {
        embedded_hal::delay::DelayNs::delay_ns(&mut Delay, 140);
    }
}

impl lcd::Delay for Wiring {
    fn delay_us(&mut self, us: u32) {
        Delay.wait_us(us);
    }
}

impl hal_02::digital::v2::OutputPin for Pin {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_low(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_high(self)
    }
}

impl hal_02::blocking::i2c::Write for I2c {
    type Error = embedded_hal::i2c::ErrorKind;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.send(address, bytes)
    }
}

impl hal_02::blocking::delay::DelayUs<u16> for Delay {
    fn delay_us(&mut self, us: u16) {
        self.wait_us(us.into());
    }
}

impl hal_02::blocking::delay::DelayMs<u8> for Delay {
    fn delay_ms(&mut self, ms: u8) {
        self.wait_us(u32::from(ms) * 1_000);
    }
}

/// lcd1602-driver needs `InputPin` and `StatefulOutputPin`, but calls neither on write-only wiring.
impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }
}

impl StatefulOutputPin for Pin {
    fn is_set_high(&mut self) -> Result<bool, Infallible> {
        self.is_high()
    }

    fn is_set_low(&mut self) -> Result<bool, Infallible> {
        self.is_low()
    }
}
