//! What takes the bytes of a serial bus: a port chip, or the controller itself.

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
    /// Whether it is the same board, in whatever state.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Backpack(own), Self::Backpack(other)) => own.is_like(other),
            _ => core::mem::discriminant(self) == core::mem::discriminant(other),
        }
    }
}

/// What a controller on its own I2C takes the next byte for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expecting {
    ControlByte,
    Byte {
        is_data: bool,
        more_follow: bool,
    },
    /// A read has hung an AIP31068, until its power is cycled.
    Nothing,
}
