//! An SPI device that is a 74HC595, or the controller itself.

use crate::sim::board::adapter::Adapter;
use crate::sim::error::HalError;
use crate::sim::module::Module;
use embedded_hal::spi::{self, Operation};

/// A blocking and async SPI device. Each bit advances the module's clock. On a 74HC595, the last
/// byte of a transaction reaches the pins when chip select rises.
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
            // The chip has no output, so a read sends zeros and leaves its buffer unchanged.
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
            for place in 0..length {
                board.now += 8_000_000_000 / self.clock_hz;
                let byte = sent.get(place).copied().unwrap_or(0);
                if let Adapter::NativeSpi = board.adapter {
                    board.write_adapter(byte, false);
                } else {
                    shift_register = Some(byte);
                }
            }
        }
        if let Some(value) = shift_register {
            board.write_adapter(value, false);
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
