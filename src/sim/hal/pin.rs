//! The module's pins.

use crate::sim::board::circuit::Board;
use crate::sim::board::wires::{Drive, Line};
use crate::sim::error::HalError;
use crate::sim::module::Module;
use embedded_hal::digital;

/// A microcontroller pin that is wired to one of the module's lines. It implements `OutputPin` and
/// `InputPin`.
#[derive(Debug, Clone)]
pub struct Pin {
    module: Module,
    line: Line,
    when_high: Drive,
}

impl Module {
    /// A push-pull pin.
    pub fn pin(&self, line: Line) -> Pin {
        Pin { module: self.clone(), line, when_high: Drive::High }
    }

    /// An open-drain pin. Setting it high releases the line to the module's pull-ups.
    pub fn open_drain_pin(&self, line: Line) -> Pin {
        Pin { module: self.clone(), line, when_high: Drive::Released }
    }
}

impl Pin {
    fn call<T>(&self, action: impl FnOnce(&mut Board) -> T) -> Result<T, HalError> {
        let mut board = self.module.board();
        board.now += board.pin_call_ns;
        board.hal_call()?;
        Ok(action(&mut board))
    }
}

impl digital::ErrorType for Pin {
    type Error = HalError;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.call(|board| board.drive(&[(self.line, Drive::Low)]))
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.call(|board| board.drive(&[(self.line, self.when_high)]))
    }
}

impl digital::InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, HalError> {
        self.call(|board| board.sample(self.line))
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        self.is_high().map(|high| !high)
    }
}
