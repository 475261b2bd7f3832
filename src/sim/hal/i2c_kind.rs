//! How the I2C of real HALs departs from embedded-hal's contract.

use crate::sim::error::HalError;
use embedded_hal::i2c::Operation;

/// How a HAL's I2C behaves, according to its source code.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cKind {
    /// Does exactly what is requested.
    Exact,
    /// stm32f1xx-hal: an empty write panics once the address is acknowledged.
    Stm32f1,
    /// embassy-stm32's async I2C on an F4: like `Stm32f1`.
    EmbassyStm32,
    /// stm32g4xx-hal: an empty write returns `Ok` even if no device acknowledges.
    Stm32g4,
    /// embassy-rp: an empty write hangs. The simulator panics instead, so that the test fails.
    EmbassyRp,
    /// nrf-hal: an empty write is refused.
    Nrf,
    /// rp2040-hal's blocking I2C: an empty write is refused, and no other write ever fails.
    Rp2040,
    /// Linux on a Raspberry Pi 1 to 4: a read that no device acknowledges is a bus error.
    RaspberryPi,
}

impl I2cKind {
    /// Every kind, so that a test can loop over them.
    pub const ALL: &'static [Self] = &[
        Self::Exact,
        Self::Stm32f1,
        Self::EmbassyStm32,
        Self::Stm32g4,
        Self::EmbassyRp,
        Self::Nrf,
        Self::Rp2040,
        Self::RaspberryPi,
    ];

    /// What the HAL does before anything goes on the wire.
    pub(super) fn begin(self, operations: &[Operation<'_>]) -> Result<(), HalError> {
        match (self, operations) {
            (Self::Nrf | Self::Rp2040, [Operation::Write([])]) => Err(HalError::Refused),
            (Self::EmbassyRp, [Operation::Write([])]) => panic!("{self:?} hangs in an empty write"),
            _ => Ok(()),
        }
    }

    /// Converts the outcome on the wire into the result that the HAL returns.
    pub(super) fn end(
        self,
        operations: &[Operation<'_>],
        outcome: Result<(), HalError>,
    ) -> Result<(), HalError> {
        let reads = operations.iter().any(|operation| matches!(operation, Operation::Read(_)));
        match (self, operations, outcome) {
            (Self::Stm32f1 | Self::EmbassyStm32, [Operation::Write([])], Ok(())) => {
                panic!("{self:?} panics in an empty write")
            }
            (Self::Stm32g4, [Operation::Write([])], _) => Ok(()),
            (Self::Rp2040, ..) if !reads => Ok(()),
            (Self::RaspberryPi, _, Err(_)) if reads => Err(HalError::Io),
            _ => outcome,
        }
    }
}
