//! The error of a failed I2C transfer, with a message that gives its cause and how to fix it.

use embedded_hal::i2c::{self, ErrorKind, NoAcknowledgeSource};
use nix::errno::Errno;
use std::fmt;

#[derive(Debug, Clone, Copy)]
pub struct WireError {
    pub address: u8,
    pub errno: Errno,
}

impl WireError {
    /// Whether no device acknowledged. Each board's I2C driver reports that with a different errno.
    fn is_nack(&self) -> bool {
        matches!(self.errno, Errno::ENXIO | Errno::EREMOTEIO | Errno::EIO | Errno::ENODEV)
    }
}

impl i2c::Error for WireError {
    fn kind(&self) -> ErrorKind {
        // `EBUSY` counts too, so that a scan continues past an address that a kernel driver holds.
        if self.is_nack() || self.errno == Errno::EBUSY {
            ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)
        } else {
            ErrorKind::Bus
        }
    }
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { address, errno } = self;
        match errno {
            _ if self.is_nack() => write!(
                f,
                "nothing answers at {address:#04x}. Check the power supply, SDA and SCL, or give auto as the address"
            ),
            Errno::EOPNOTSUPP => f.write_str(
                "this adapter can only do SMBus, and a display needs plain I2C. `i2cdetect -l` shows \
                 each adapter's type. Use one of type i2c",
            ),
            Errno::EBUSY => write!(
                f,
                "a kernel driver holds {address:#04x}, which i2cdetect shows as UU. If that is the display, \
                 remove the driver's overlay or unbind it"
            ),
            _ => write!(
                f,
                "the transfer to {address:#04x} has failed: {}. Check SDA, SCL and their pull-ups",
                errno.desc()
            ),
        }
    }
}

/// Returns the message for an error. The library's own message would print a bus error in its
/// `Debug` form.
pub fn describe(error: &anyhow::Error) -> String {
    match error.downcast_ref() {
        Some(hd44780_lcd::Error::<WireError>::Bus(cause)) => cause.to_string(),
        _ => error.to_string(),
    }
}
