//! A serial bus as a user would write it, from outside the crate.

use embedded_hal::digital::OutputPin;
use hd44780_lcd::bus::{AsyncByteBus, ByteBus};
use hd44780_lcd::sim::{HalError, Line, Module, Spi};

pub struct OwnBus {
    module: Module,
    spi: Spi,
}

impl OwnBus {
    pub fn new(module: &Module) -> Self {
        Self { module: module.clone(), spi: module.native_spi_bus(1_000_000) }
    }
}

impl ByteBus for OwnBus {
    type Error = HalError;

    fn write(&mut self, is_data: bool, byte: u8) -> Result<(), HalError> {
        self.module.pin(Line::Rs).set_state(is_data.into())?;
        embedded_hal::spi::SpiDevice::write(&mut self.spi, &[byte])
    }

    fn set_backlight(&mut self, on: bool) -> Result<(), HalError> {
        self.module.pin(Line::Backlight).set_state(on.into())
    }
}

impl AsyncByteBus for OwnBus {
    type Error = HalError;

    async fn write(&mut self, is_data: bool, byte: u8) -> Result<(), HalError> {
        self.module.pin(Line::Rs).set_state(is_data.into())?;
        embedded_hal_async::spi::SpiDevice::write(&mut self.spi, &[byte]).await
    }

    async fn set_backlight(&mut self, on: bool) -> Result<(), HalError> {
        ByteBus::set_backlight(self, on)
    }
}
