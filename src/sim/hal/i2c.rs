//! An I2C bus with modules on it.

use super::i2c_kind::I2cKind;
use crate::sim::error::HalError;
use crate::sim::module::Module;
use core::fmt;
use embedded_hal::i2c::{self, Operation};
use std::sync::{Arc, Mutex, PoisonError};
use std::vec::Vec;

/// An I2C bus, blocking and async, on which each bit takes its time on the modules' clocks.
#[derive(Debug, Clone)]
pub struct I2c {
    clock_hz: u64,
    kind: I2cKind,
    modules: Vec<(u8, Module)>,
    devices: Vec<Device>,
}

type Answer = dyn FnMut(&mut [Operation<'_>]) -> Result<(), HalError> + Send;

/// A chip of the user's.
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
    /// With whether it is the first after the address.
    Write(u8, bool),
    Read(&'a mut u8),
}

/// Adjacent operations of one direction share an address byte.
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

    /// One bus, at this one's clock, with the modules of both.
    #[must_use]
    pub fn join(mut self, other: Self) -> Self {
        self.modules.extend(other.modules);
        self.devices.extend(other.devices);
        self
    }

    /// Adds a chip of your own, such as a sensor. `device` gets each whole transaction for `address`,
    /// so it can be a mock of embedded-hal-mock or a model. Any error of its is a NACK.
    #[must_use]
    pub fn with_device(mut self, address: u8, mut device: impl i2c::I2c + Send + 'static) -> Self {
        let answer = move |operations: &mut [Operation<'_>]| {
            // A mock tells these methods from a transaction.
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

    /// The outcome of a transaction with a chip of the user's, if one has this address.
    fn ask_device(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Option<Result<(), HalError>> {
        let device = self.devices.iter().find(|device| device.address == address)?;
        self.clock(1 + 9 * slots(operations).len() as u64);
        Some(device.answer.lock().unwrap_or_else(PoisonError::into_inner)(operations))
    }

    /// The same bus, behaving as a real HAL's does.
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

    /// A written byte reaches the pins at its acknowledge, and a read one is sampled before its
    /// first bit. Each byte counts as a HAL call.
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
