//! Adapters from the simulator to the traits that the other published crates need.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, StatefulOutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_02 as hal_02;
use hd44780_lcd::sim::{self, Delay, HalError, Line, Module, Pin};

/// Gives a pin, a bus or a delay the traits of embedded-hal 0.2.
pub struct Hal02<T>(pub T);

impl<P: OutputPin<Error = HalError>> hal_02::digital::v2::OutputPin for Hal02<P> {
    type Error = HalError;

    fn set_low(&mut self) -> Result<(), HalError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.0.set_high()
    }
}

impl hal_02::blocking::i2c::Write for Hal02<sim::I2c> {
    type Error = HalError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), HalError> {
        self.0.write(address, bytes)
    }
}

impl hal_02::blocking::delay::DelayUs<u16> for Hal02<Delay> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl hal_02::blocking::delay::DelayMs<u8> for Hal02<Delay> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ms(ms.into());
    }
}

/// A data pin that returns the right level even if it is read too soon after E rises, as on a fast
/// module. The simulator's own pin would return the wrong level. The early read still counts as a
/// timing violation.
pub struct Lenient {
    pub pin: Pin,
    pub module: Module,
    pub line: Line,
}

impl ErrorType for Lenient {
    type Error = HalError;
}

impl OutputPin for Lenient {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.pin.set_low()
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.pin.set_high()
    }
}

impl InputPin for Lenient {
    fn is_high(&mut self) -> Result<bool, HalError> {
        // Some drivers poll without a time limit.
        assert!(self.module.hal_calls() < 10_000_000, "a driver hangs");
        self.pin.is_high().map(|_| self.module.is_high(self.line))
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        self.is_high().map(|high| !high)
    }
}

/// lcd1602-driver needs a type for its backlight pin, even where there is no such pin.
pub enum NoBacklight {}

impl ErrorType for NoBacklight {
    type Error = HalError;
}

impl OutputPin for NoBacklight {
    fn set_low(&mut self) -> Result<(), HalError> {
        match *self {}
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        match *self {}
    }
}

impl StatefulOutputPin for NoBacklight {
    fn is_set_high(&mut self) -> Result<bool, HalError> {
        match *self {}
    }

    fn is_set_low(&mut self) -> Result<bool, HalError> {
        match *self {}
    }
}

/// The pins for the crate lcd, whose user has to implement the access to them.
pub struct Port {
    pub rs: Pin,
    pub rw: Pin,
    pub e: Pin,
    pub data: [Lenient; 4],
    pub can_read: bool,
    pub delay: Delay,
}

impl lcd::Hardware for Port {
    fn rs(&mut self, high: bool) {
        let _ = self.rs.set_state(high.into());
    }

    fn enable(&mut self, high: bool) {
        let _ = self.e.set_state(high.into());
    }

    fn data(&mut self, data: u8) {
        for (bit, pin) in self.data.iter_mut().enumerate() {
            let _ = pin.set_state((data >> bit & 1 != 0).into());
        }
    }

    /// The documentation of lcd asks for this wait on a fast microcontroller.
    fn wait_address(&mut self) {
        self.delay.delay_ns(140);
    }

    fn can_read(&self) -> bool {
        self.can_read
    }

    fn rw(&mut self, high: bool) {
        if high {
            self.data(0x0F);
        }
        let _ = self.rw.set_state(high.into());
    }

    fn read_data(&mut self) -> u8 {
        let lines = self.data.iter_mut().rev();
        lines.fold(0, |nibble, pin| nibble << 1 | u8::from(pin.is_high() == Ok(true)))
    }
}

impl lcd::Delay for Port {
    fn delay_us(&mut self, us: u32) {
        self.delay.delay_us(us);
    }
}
