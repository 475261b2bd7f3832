//! Ready-made wirings between a module and the driver.

use super::delay::Delay;
use super::i2c::I2c;
use super::pin::Pin;
use super::spi::Spi;
use crate::bus::backpack::hc595::Hc595;
use crate::bus::backpack::mcp23008::Mcp23008;
use crate::bus::backpack::mcp23017::Buttons;
use crate::bus::backpack::pcf8574::Pcf8574;
use crate::bus::backpack::pin_map::PinMap;
use crate::bus::parallel::gpio::Gpio;
use crate::bus::parallel::pins::{NoPin, OpenDrain};
use crate::bus::parallel::width::FourBit;
use crate::driver::blocking::Hd44780;
use crate::sim::board::adapter::{Adapter, Expecting};
use crate::sim::board::backpack::{Backpack, PortChip};
use crate::sim::board::shield::Shield;
use crate::sim::board::wires::{Line, DATA};
use crate::sim::module::{controllers, Module};

type Wiring<const WIDTH: usize, Rw> = Gpio<Pin, Pin, [Pin; WIDTH], Rw, Pin, Pin>;

/// The driver that [`Module::lcd`] returns.
pub type Lcd = Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4], NoPin, Pin, Pin>>, Delay>;

const HIGH_DATA: [Line; 4] = [Line::D4, Line::D5, Line::D6, Line::D7];

/// Ready-made wirings. All GPIO wirings include E2 and the backlight.
///
/// A module has one backpack at a time, and fitting a backpack power-cycles the module. Asking for
/// the same backpack again changes nothing, so you can test firmware that creates a new driver
/// after a deep sleep.
impl Module {
    /// A driver for this module's profile, on [`gpio_4bit`](Self::gpio_4bit).
    pub fn lcd(&self) -> Lcd {
        Hd44780::new_4bit(self.gpio_4bit(), self.delay(), self.config)
    }

    /// The 4-bit bus, write-only.
    pub fn gpio_4bit(&self) -> Wiring<4, NoPin> {
        self.write_only(HIGH_DATA)
    }

    /// The 8-bit bus, write-only.
    pub fn gpio_8bit(&self) -> Wiring<8, NoPin> {
        self.write_only(DATA)
    }

    /// The 4-bit bus with open-drain data pins and R/W, so that the driver can read.
    pub fn open_drain_4bit(&self) -> Wiring<4, OpenDrain<Pin>> {
        self.open_drain(HIGH_DATA)
    }

    /// The 8-bit bus with open-drain data pins and R/W, so that the driver can read.
    pub fn open_drain_8bit(&self) -> Wiring<8, OpenDrain<Pin>> {
        self.open_drain(DATA)
    }

    /// The usual backpack for this size of module, at address 0x27 and 100 kHz.
    pub fn pcf8574(&self) -> Pcf8574<I2c> {
        let is_dual = controllers(&self.config) == 2;
        let pins = if is_dual { PinMap::DUAL_ENABLE } else { PinMap::COMMON };
        Pcf8574::new(self.pcf8574_i2c(0x27, 100_000, pins), 0x27, 100_000).with_pins(pins)
    }

    /// Adafruit's backpack on I2C, at address 0x20 and 100 kHz.
    pub fn mcp23008(&self) -> Mcp23008<I2c> {
        Mcp23008::new(self.mcp23008_i2c(0x20, 100_000, PinMap::ADAFRUIT_I2C), 0x20, 100_000)
    }

    /// Adafruit's backpack on SPI, at 1 MHz.
    pub fn hc595(&self) -> Hc595<Spi> {
        Hc595::new(self.hc595_spi(1_000_000, PinMap::ADAFRUIT_SPI))
    }

    /// Fits a PCF8574, and returns the bus that it is on.
    pub fn pcf8574_i2c(&self, address: u8, clock_hz: u32, pins: PinMap) -> I2c {
        self.fit(Adapter::Backpack(Backpack::new(PortChip::Pcf8574, pins)));
        I2c::new(self, address, clock_hz)
    }

    /// Fits an MCP23008, and returns the bus that it is on.
    pub fn mcp23008_i2c(&self, address: u8, clock_hz: u32, pins: PinMap) -> I2c {
        self.fit(Adapter::Backpack(Backpack::new(PortChip::Mcp23008, pins)));
        I2c::new(self, address, clock_hz)
    }

    /// Fits a 74HC595, and returns it as an SPI device.
    pub fn hc595_spi(&self, clock_hz: u32, pins: PinMap) -> Spi {
        self.fit(Adapter::Backpack(Backpack::new(PortChip::Hc595, pins)));
        Spi::new(self, clock_hz)
    }

    /// Fits Adafruit's RGB shield, and returns the bus that it is on.
    pub fn mcp23017_i2c(&self, address: u8, clock_hz: u32) -> I2c {
        self.fit(Adapter::Shield(Shield::default()));
        I2c::new(self, address, clock_hz)
    }

    /// Connects the controller through its built-in I2C interface, and returns the bus. If the
    /// module has a backlight chip, that chip is on the same bus.
    pub fn native_i2c_bus(&self, address: u8, clock_hz: u32) -> I2c {
        self.fit(Adapter::NativeI2c(Expecting::ControlByte));
        I2c::new(self, address, clock_hz)
    }

    /// Connects the controller through its built-in SPI interface, and returns it as an SPI device.
    /// Use [`pin(Line::Rs)`](Self::pin) for its RS line.
    pub fn native_spi_bus(&self, clock_hz: u32) -> Spi {
        self.fit(Adapter::NativeSpi);
        Spi::new(self, clock_hz)
    }

    /// Holds down these buttons of the RGB shield, and releases the others.
    pub fn press(&self, buttons: Buttons) {
        if let Adapter::Shield(shield) = &mut self.board().adapter {
            shield.pressed = buttons.bits();
        }
    }

    /// The backlight's red, green and blue levels. A single-colour backlight is white when on, and
    /// black when off.
    pub fn backlight_color(&self) -> [u8; 3] {
        let plain = [if self.is_high(Line::Backlight) { 255 } else { 0 }; 3];
        let board = self.board();
        match (&board.adapter, &board.lamp) {
            (Adapter::Shield(shield), _) => shield.color(),
            (_, Some(lamp)) => lamp.color(),
            _ => plain,
        }
    }

    fn fit(&self, adapter: Adapter) {
        if !self.board().adapter.is_like(&adapter) {
            self.board().adapter = adapter;
            self.power_cycle();
        }
    }

    fn write_only<const WIDTH: usize>(&self, data: [Line; WIDTH]) -> Wiring<WIDTH, NoPin> {
        let gpio = Gpio::new(self.pin(Line::Rs), self.pin(Line::E), data.map(|l| self.pin(l)));
        gpio.with_second_enable(self.pin(Line::E2)).with_backlight(self.pin(Line::Backlight))
    }

    fn open_drain<const WIDTH: usize>(&self, data: [Line; WIDTH]) -> Wiring<WIDTH, OpenDrain<Pin>> {
        let [rs, rw, e, e2, backlight] =
            [Line::Rs, Line::Rw, Line::E, Line::E2, Line::Backlight].map(|line| self.pin(line));
        let rise_time_ns = self.board().wires.rise_time_ns as u32;
        Gpio::open_drain(rs, rw, e, data.map(|line| self.open_drain_pin(line)))
            .with_rise_time_ns(rise_time_ns)
            .with_second_enable(e2)
            .with_backlight(backlight)
    }
}
