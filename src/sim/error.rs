//! The error of the simulator's pins and buses.

use core::fmt;
use embedded_hal::{digital, i2c, spi};

/// The error of the simulator's pins and buses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum HalError {
    /// The failure that [`fail_hal_call`](super::Module::fail_hal_call) asked for. On I2C it is a NACK.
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
