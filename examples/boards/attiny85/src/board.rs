//! A delay, and bit-banged I2C, because the ATtiny85 has no complete I2C peripheral.

use avr_device::attiny85::PORTB;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource, Operation};

const CYCLES_A_MICROSECOND: u32 = 8;
pub const I2C_HZ: u32 = 100_000;
const HALF_CLOCK_US: u32 = 500_000_u32.div_ceil(I2C_HZ);

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        // This rounds up, and avoids linking a division routine.
        self.delay_us(ns / 512 + 1);
    }

    fn delay_us(&mut self, us: u32) {
        avr_device::asm::delay_cycles(us.saturating_mul(CYCLES_A_MICROSECOND));
    }
}

/// SDA on PB0 and SCL on PB2. To act as open drain, a pin is an output only while it is low.
pub struct I2c(pub PORTB);

impl I2c {
    fn set_sda(&self, high: bool) {
        self.0.ddrb().modify(|_, directions| directions.pb0().bit(!high));
        Delay.delay_us(HALF_CLOCK_US);
    }

    fn set_scl(&self, high: bool) {
        self.0.ddrb().modify(|_, directions| directions.pb2().bit(!high));
        Delay.delay_us(HALF_CLOCK_US);
    }

    /// Sends one bit, and returns the level that was read on SDA.
    fn clock_bit(&self, high: bool) -> bool {
        self.set_sda(high);
        self.set_scl(true);
        let level = self.0.pinb().read().pb0().bit();
        self.set_scl(false);
        level
    }

    fn write_byte(&self, byte: u8) -> Result<(), ErrorKind> {
        for bit in (0..8).rev() {
            self.clock_bit(byte & (1 << bit) != 0);
        }
        let is_acknowledged = !self.clock_bit(true);
        is_acknowledged.then_some(()).ok_or(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown))
    }

    /// Reads the last byte of a transfer, which is not acknowledged.
    fn read_byte(&self) -> u8 {
        let byte = (0..8).fold(0, |byte, _| byte << 1 | u8::from(self.clock_bit(true)));
        self.clock_bit(true);
        byte
    }
}

impl i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        self.set_sda(false);
        self.set_scl(false);
        // This is enough for the driver, which either writes several bytes or reads a single one.
        let result = match operations {
            [Operation::Write(bytes)] => self
                .write_byte(address << 1)
                .and_then(|()| bytes.iter().try_for_each(|&byte| self.write_byte(byte))),
            [Operation::Read([byte])] => {
                self.write_byte(address << 1 | 1).map(|()| *byte = self.read_byte())
            }
            _ => Err(ErrorKind::Other),
        };
        self.set_sda(false);
        self.set_scl(true);
        self.set_sda(true);
        result
    }
}
