//! An SPI device that is a 74HC595.

use super::hal::HalError;
use crate::sim::module::Module;
use embedded_hal::spi::{self, Operation};

/// An SPI device, blocking and async, on which each bit takes its time on the module's clock. The
/// last byte of a transaction reaches the pins as chip select rises.
#[derive(Debug, Clone)]
pub struct Spi {
    module: Module,
    clock_hz: u64,
}

impl Spi {
    pub(in crate::sim) fn new(module: &Module, clock_hz: u32) -> Self {
        Self { module: module.clone(), clock_hz: clock_hz.max(1).into() }
    }
}

impl spi::ErrorType for Spi {
    type Error = HalError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        let mut board = self.module.board();
        board.hal_call()?;
        let mut shift_register = None;
        for operation in operations {
            // The chip has no output, so reads leave their buffers alone, and send zeros.
            let (sent, length): (&[u8], usize) = match operation {
                Operation::Write(bytes) => (bytes, bytes.len()),
                Operation::TransferInPlace(bytes) => (bytes, bytes.len()),
                Operation::Transfer(read, write) => (write, read.len().max(write.len())),
                Operation::Read(read) => (&[], read.len()),
                Operation::DelayNs(ns) => {
                    board.now += u64::from(*ns);
                    continue;
                }
            };
            board.now += length as u64 * 8_000_000_000 / self.clock_hz;
            if let Some(last) = length.checked_sub(1) {
                shift_register = Some(sent.get(last).copied().unwrap_or(0));
            }
        }
        if let Some(value) = shift_register {
            board.write_backpack(value, false);
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        crate::sim::executor::yield_now().await;
        spi::SpiDevice::transaction(self, operations)?;
        crate::sim::executor::yield_now().await;
        Ok(())
    }
}
