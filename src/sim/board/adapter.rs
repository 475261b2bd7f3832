//! The chip that receives the bytes of a serial bus: a port expander, or the controller itself.

use super::backpack::Backpack;
use super::shield::Shield;

#[derive(Debug, Default)]
pub enum Adapter {
    #[default]
    None,
    Backpack(Backpack),
    Shield(Shield),
    NativeI2c(Expecting),
    NativeSpi,
}

impl Adapter {
    /// Whether `other` is the same kind of board with the same wiring. Register values are ignored.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Backpack(own), Self::Backpack(other)) => own.is_like(other),
            _ => core::mem::discriminant(self) == core::mem::discriminant(other),
        }
    }
}

/// How a controller with built-in I2C will interpret the next byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expecting {
    ControlByte,
    Byte {
        is_data: bool,
        more_follow: bool,
    },
    /// A read has hung an AIP31068. It ignores all bytes until its power is cycled.
    Nothing,
}
