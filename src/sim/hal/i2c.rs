//! An I2C bus with modules on it.

use super::i2c_kind::I2cKind;
use crate::sim::error::HalError;
use crate::sim::module::Module;
use core::fmt;
use embedded_hal::i2c::{self, Operation};
use std::sync::{Arc, Mutex, PoisonError};
use std::vec::Vec;

/// A blocking and async I2C bus. Each bit advances the clocks of the modules on the bus.
#[derive(Debug, Clone)]
pub struct I2c {
    clock_hz: u64,
    kind: I2cKind,
    modules: Vec<(u8, Module)>,
    devices: Vec<Device>,
}

type Answer = dyn FnMut(&mut [Operation<'_>]) -> Result<(), HalError> + Send;

/// A device that the user has added to the bus.
#[derive(Clone)]
struct Device {
    address: u8,
    answer: Arc<Mutex<Answer>>,
}

impl fmt::Debug for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Device").field("address", &self.address).finish_non_exhaustive()
    }
}

/// One byte on the wire.
enum Slot<'a> {
    Address,
    /// The byte, and whether it is the first after the address.
    Write(u8, bool),
    Read(&'a mut u8),
}

/// Splits a transaction into bytes. Adjacent operations in one direction share an address byte.
fn slots<'a>(operations: &'a mut [Operation<'_>]) -> Vec<Slot<'a>> {
    let (mut slots, mut was_read) = (Vec::new(), None);
    for operation in operations {
        let is_read = matches!(operation, Operation::Read(_));
        if was_read.replace(is_read) != Some(is_read) {
            slots.push(Slot::Address);
        }
        match operation {
            Operation::Read(buffer) => slots.extend(buffer.iter_mut().map(Slot::Read)),
            Operation::Write(bytes) => {
                for &byte in *bytes {
                    slots.push(Slot::Write(byte, matches!(slots.last(), Some(Slot::Address))));
                }
            }
        }
    }
    slots
}

impl I2c {
    pub(in crate::sim) fn new(module: &Module, address: u8, clock_hz: u32) -> Self {
        Self {
            clock_hz: clock_hz.max(1).into(),
            kind: I2cKind::Exact,
            devices: Vec::new(),
            modules: [(address, module.clone())].into(),
        }
    }

    /// Joins two buses into one that has the devices of both. It runs at the speed of `self`.
    #[must_use]
    pub fn join(mut self, other: Self) -> Self {
        self.modules.extend(other.modules);
        self.devices.extend(other.devices);
        self
    }

    /// Adds a device of your own, such as a sensor. `device` receives every transaction for
    /// `address` in one call, so it can be an embedded-hal-mock mock or your own model. Any error
    /// that it returns is reported as a NACK.
    #[must_use]
    pub fn with_device(mut self, address: u8, mut device: impl i2c::I2c + Send + 'static) -> Self {
        let answer = move |operations: &mut [Operation<'_>]| {
            // A mock distinguishes these methods from `transaction`, so call the one that matches.
            let outcome = match operations {
                [Operation::Write(bytes)] => device.write(address, bytes),
                [Operation::Read(buffer)] => device.read(address, buffer),
                [Operation::Write(bytes), Operation::Read(buffer)] => {
                    device.write_read(address, bytes, buffer)
                }
                _ => device.transaction(address, operations),
            };
            outcome.map_err(|_| HalError::NoDevice)
        };
        self.devices.push(Device { address, answer: Arc::new(Mutex::new(answer)) });
        self
    }

    /// Passes a transaction to the user's device at `address`. Returns `None` if there is none.
    fn ask_device(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Option<Result<(), HalError>> {
        let device = self.devices.iter().find(|device| device.address == address)?;
        self.clock(1 + 9 * slots(operations).len() as u64);
        Some(device.answer.lock().unwrap_or_else(PoisonError::into_inner)(operations))
    }

    /// Makes the bus behave like the I2C of a real HAL.
    #[must_use]
    pub fn like(mut self, kind: I2cKind) -> Self {
        self.kind = kind;
        self
    }

    fn clock(&self, bits: u64) {
        for (_, module) in &self.modules {
            module.board().now += bits * 1_000_000_000 / self.clock_hz;
        }
    }

    /// Transfers one byte, which counts as one HAL call. A written byte reaches the pins at its
    /// acknowledge bit, and a byte that is read is sampled before its first bit.
    fn transfer(&self, address: u8, slot: Slot<'_>) -> Result<(), HalError> {
        const START: u64 = 1;
        let is_lamp_of = |module: &Module| {
            module.board().lamp.as_ref().is_some_and(|lamp| lamp.address == address)
        };
        let found = self.modules.iter().find(|(own, module)| *own == address || is_lamp_of(module));
        let is_for_lamp = found.is_some_and(|(own, _)| *own != address);
        let board = || found.map(|(_, module)| module.board()).ok_or(HalError::NoDevice);
        match slot {
            Slot::Address => self.clock(START + 9),
            Slot::Write(..) => self.clock(9),
            Slot::Read(_) => {}
        }
        board()?.hal_call()?;
        match slot {
            Slot::Address => {}
            Slot::Write(byte, is_first) if is_for_lamp => {
                let mut board = board()?;
                board.lamp.iter_mut().for_each(|lamp| lamp.write(byte, is_first));
                board.follow_adapter();
            }
            Slot::Write(byte, is_first) => board()?.write_adapter(byte, is_first),
            Slot::Read(byte) => {
                *byte = if is_for_lamp { 0xFF } else { board()?.read_adapter() };
                self.clock(9);
            }
        }
        Ok(())
    }

    fn stop(&self) {
        self.clock(1);
    }
}

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), HalError> {
        self.kind.begin(operations)?;
        let outcome = self.ask_device(address, operations).unwrap_or_else(|| {
            slots(operations).into_iter().try_for_each(|slot| self.transfer(address, slot))
        });
        self.stop();
        self.kind.end(operations, outcome)
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        self.kind.begin(operations)?;
        let outcome = async {
            if let Some(outcome) = self.ask_device(address, operations) {
                return outcome;
            }
            for slot in slots(operations) {
                crate::sim::executor::yield_now().await;
                self.transfer(address, slot)?;
            }
            crate::sim::executor::yield_now().await;
            Ok(())
        }
        .await;
        self.stop();
        self.kind.end(operations, outcome)
    }
}
