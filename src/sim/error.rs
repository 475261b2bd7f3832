//! The error of the simulator's pins and buses.

use core::fmt;
use embedded_hal::{digital, i2c, spi};

/// The error of the simulator's pins and buses.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum HalError {
    /// A failure requested with [`fail_hal_call`](super::Module::fail_hal_call) or
    /// [`cut_bus`](super::Module::cut_bus). On I2C it is a NACK.
    Injected,
    /// No I2C chip has this address.
    NoDevice,
    /// The HAL does not support this transfer. The error's kind is `Other`.
    Refused,
    /// What a Raspberry Pi reports when no device acknowledges a read. The error's kind is `Bus`.
    Io,
}

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected HAL failure",
            Self::NoDevice => "no I2C chip has this address",
            Self::Refused => "the HAL refuses this transfer",
            Self::Io => "an input or output error",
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
        match self {
            Self::Injected => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Unknown),
            Self::NoDevice => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::Refused => i2c::ErrorKind::Other,
            Self::Io => i2c::ErrorKind::Bus,
        }
    }
}
