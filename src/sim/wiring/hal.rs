//! The module's pins, and the error of its buses.

use super::board::Board;
use super::wires::{Drive, Line};
use crate::sim::module::Module;
use core::fmt;
use embedded_hal::{digital, i2c, spi};

/// The error of the simulator's pins and buses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum HalError {
    /// The failure that [`Module::fail_hal_call`] asked for. On I2C it is a NACK.
    Injected,
    /// No I2C chip has this address.
    NoDevice,
}

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected HAL failure",
            Self::NoDevice => "no I2C chip has this address",
        })
    }
}

impl core::error::Error for HalError {}

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::NoAcknowledge(match self {
            Self::Injected => i2c::NoAcknowledgeSource::Unknown,
            Self::NoDevice => i2c::NoAcknowledgeSource::Address,
        })
    }
}

/// A host's pin on one of the module's lines: an `OutputPin` and an `InputPin`.
#[derive(Debug, Clone)]
pub struct Pin {
    module: Module,
    line: Line,
    when_high: Drive,
}

impl Module {
    /// A push-pull pin.
    pub fn pin(&self, line: Line) -> Pin {
        Pin { module: self.clone(), line, when_high: Drive::High }
    }

    /// An open-drain pin, whose high is left to the module's pull-ups.
    pub fn open_drain_pin(&self, line: Line) -> Pin {
        Pin { module: self.clone(), line, when_high: Drive::Released }
    }
}

impl Pin {
    fn call<T>(&self, action: impl FnOnce(&mut Board) -> T) -> Result<T, HalError> {
        let mut board = self.module.board();
        board.now += board.pin_call_ns;
        board.hal_call()?;
        Ok(action(&mut board))
    }
}

impl digital::ErrorType for Pin {
    type Error = HalError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.call(|board| board.drive(&[(self.line, Drive::Low)]))
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.call(|board| board.drive(&[(self.line, self.when_high)]))
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, HalError> {
        self.call(|board| board.sample(self.line))
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        self.is_high().map(|high| !high)
    }
}
