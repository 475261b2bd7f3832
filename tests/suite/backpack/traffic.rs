//! How much goes over the wire, and how often the async driver waits.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use hd44780_lcd::bus::{Mcp23008, Pcf8574, PinMap};
use hd44780_lcd::sim::{self, block_on, HalError, Module};
use hd44780_lcd::{profile, AsyncHd44780, Hd44780, Interface, Timing};
use std::cell::{Cell, RefCell};

/// Records the length of each write, and 0 for a read.
struct Meter<'a>(sim::I2c, &'a RefCell<Vec<usize>>);

impl ErrorType for Meter<'_> {
    type Error = HalError;
}

impl I2c for Meter<'_> {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), HalError> {
        self.1.borrow_mut().extend(operations.iter().map(|operation| match operation {
            Operation::Write(bytes) => bytes.len(),
            Operation::Read(_) => 0,
        }));
        self.0.transaction(address, operations)
    }
}

const ROW: &str = "0123456789abcdef";

fn lengths_of_a_row(clock_hz: u32, timing: Timing) -> Vec<usize> {
    let (module, lengths) = (Module::new(profile::LCD1602), RefCell::default());
    let i2c = Meter(module.pcf8574_i2c(0x27, clock_hz, PinMap::COMMON), &lengths);
    let profile = profile::LCD1602.with_timing(timing);
    let mut lcd = Hd44780::new(Pcf8574::new(i2c, 0x27, clock_hz), module.delay(), profile);
    lcd.print("x").unwrap();
    lengths.take();
    lcd.set_cursor(0, 1).unwrap();
    lcd.print(ROW).unwrap();
    lengths.take()
}

#[test]
fn a_character_is_four_bytes_and_the_padding_that_the_clock_needs() {
    let typical = Timing::from_oscillator_khz(270);
    assert_eq!(lengths_of_a_row(100_000, Timing::UNIVERSAL), [6, 32, 32]);
    assert_eq!(lengths_of_a_row(400_000, typical), [6, 32, 32]);
    // 100 us is five bytes of 22.5 us. The next character's first strobe provides two of them.
    assert_eq!(lengths_of_a_row(400_000, Timing::UNIVERSAL), [6, 32, 32, 32, 4]);
    // 37 us is five bytes of 9 us.
    assert_eq!(lengths_of_a_row(1_000_000, typical), [6, 32, 32, 32, 4]);
}

fn write_everything(mut lcd: Hd44780<impl Interface, sim::Delay>, module: &Module) {
    lcd.clear().unwrap();
    lcd.define_glyph(0, &Default::default()).unwrap();
    write!(lcd, "{ROW}{ROW}").unwrap();
    assert_eq!((module.rows(), module.violations()), (vec![ROW.into(), ROW.into()], vec![]));
}

#[test]
fn every_clock_from_10_khz_to_1_mhz_works_with_transfers_of_at_most_32_bytes() {
    for hz in (10_000..=1_000_000).step_by(11_000) {
        for (khz, timing) in [270, 190, 140, 30].map(|khz| (khz, Timing::from_oscillator_khz(khz)))
        {
            let (profile, lengths) = (profile::LCD1602.with_timing(timing), RefCell::default());
            let module = Module::new(profile).with_oscillator_khz(khz);
            let i2c = Meter(module.pcf8574_i2c(0x27, hz, PinMap::JOY_IT), &lengths);
            let backpack = Pcf8574::new(i2c, 0x27, hz).with_pins(PinMap::JOY_IT);
            write_everything(Hd44780::new(backpack, module.delay(), profile), &module);

            let i2c = Meter(module.mcp23008_i2c(0x20, hz, PinMap::ADAFRUIT_I2C), &lengths);
            let backpack = Mcp23008::new(i2c, 0x20, hz);
            write_everything(Hd44780::new(backpack, module.delay(), profile), &module);
            assert!(lengths.take().iter().all(|&length| length <= 32));
        }
    }
}

/// Counts the awaited delays.
struct Ticks<'a>(sim::Delay, &'a Cell<usize>);

impl embedded_hal::delay::DelayNs for Ticks<'_> {
    fn delay_ns(&mut self, ns: u32) {
        assert!(ns <= 2_000, "only a strobe may block");
        self.0.delay_ns(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Ticks<'_> {
    async fn delay_ns(&mut self, ns: u32) {
        self.1.set(self.1.get() + 1);
        embedded_hal::delay::DelayNs::delay_ns(&mut self.0, ns);
    }
}

#[test]
fn the_async_driver_awaits_its_delay_as_seldom_as_is_safe() {
    macro_rules! awaits_for_a_row {
        ($new:ident, $bus:ident) => {{
            let (module, ticks) = (Module::new(profile::LCD1602), Cell::new(0));
            let delay = Ticks(module.delay(), &ticks);
            let mut lcd = AsyncHd44780::$new(module.$bus(), delay, profile::LCD1602);
            block_on(lcd.init()).unwrap();
            ticks.set(0);
            block_on(lcd.print(ROW)).unwrap();
            ticks.get()
        }};
    }
    assert_eq!(awaits_for_a_row!(new_4bit, gpio_4bit), 16);
    assert_eq!(awaits_for_a_row!(new_8bit, gpio_8bit), 16);
    // An SPI transfer can end anywhere in a timer tick, so each wait first needs a short wait that
    // aligns to a tick.
    assert_eq!(awaits_for_a_row!(new, hc595), 2 * 16);
    assert_eq!(awaits_for_a_row!(new, pcf8574), 0);
    assert_eq!(awaits_for_a_row!(new, mcp23008), 0);
}
