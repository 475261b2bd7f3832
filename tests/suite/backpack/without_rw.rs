//! Backpacks that cannot be read, although the default pin map has R/W.

use crate::support::rig::frame;
use embedded_hal::i2c::{ErrorType, Operation};
use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::{self, block_on, HalError, Line, Module};
use hd44780_lcd::{nb, AsyncHd44780, Error, Hd44780, Screen};
use std::time::Duration;

/// What a read returns: the value last written to the port (`None`), or a constant.
pub const READS: [Option<u8>; 3] = [None, Some(0xFF), Some(0x00)];

/// The I2C bus of an expander whose reads may give a constant, as in some emulators.
pub struct Unreadable(pub sim::I2c, pub Option<u8>);

impl ErrorType for Unreadable {
    type Error = HalError;
}

impl embedded_hal::i2c::I2c for Unreadable {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), HalError> {
        self.0.transaction(address, operations)?;
        if let ([Operation::Read(bytes)], Some(constant)) = (operations, self.1) {
            bytes.fill(constant);
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for Unreadable {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}

/// A slow module on a board whose R/W is not connected to the expander.
fn board(reads: Option<u8>, hz: u32) -> (Module, Pcf8574<Unreadable>) {
    let module = Module::new(LCD1602).with_oscillator_khz(101);
    let i2c = module.pcf8574_i2c(0x27, hz, PinMap::COMMON.write_only());
    (module, Pcf8574::new(Unreadable(i2c, reads), 0x27, hz))
}

#[track_caller]
fn expect(module: &Module, text: &str) {
    assert_eq!((module.text(), module.violations()), (text.into(), vec![]));
}

#[test]
fn the_first_example_shows_its_text() {
    for (reads, hz) in READS.into_iter().flat_map(|reads| [(reads, 100_000), (reads, 1_000_000)]) {
        let (module, backpack) = board(reads, hz);
        let mut lcd = Hd44780::new(backpack, module.delay(), LCD1602);
        write!(lcd, "Küche\n{}°C", 21).unwrap();
        expect(&module, "Küche\n21°C");

        let (module, backpack) = board(reads, hz);
        let mut lcd = AsyncHd44780::new(backpack, module.delay(), LCD1602);
        block_on(write!(lcd, "Küche\n{}°C", 21)).unwrap();
        expect(&module, "Küche\n21°C");

        let (module, backpack) = board(reads, hz);
        let mut screen = Screen::new(Hd44780::new(backpack, module.delay(), LCD1602));
        screen.set_frame(&frame("polled"));
        for _ in 0..50_000 {
            assert!(!matches!(screen.poll(|| module.now_us()), Err(nb::Error::Other(_))));
            module.advance(Duration::from_micros(50));
        }
        expect(&module, "polled");
    }
}

#[test]
fn a_read_is_an_error_that_changes_nothing_even_as_the_first_call() {
    for reads in READS {
        let (module, backpack) = board(reads, 100_000);
        let mut lcd = Hd44780::new(backpack, module.delay(), LCD1602);
        assert_eq!(lcd.read_data(), Err(Error::WriteOnly));
        lcd.print("one").unwrap();
        assert_eq!(lcd.read_status(), Err(Error::WriteOnly));
        assert_eq!(lcd.read_ddram(0, &mut [0]), Err(Error::WriteOnly));
        lcd.print(" two").unwrap();
        expect(&module, "one two");
        assert_eq!(Screen::new(lcd).verify(&frame("")), Err(Error::WriteOnly));
    }
}

#[test]
fn resume_also_detects_the_missing_rw() {
    let (module, backpack) = board(None, 100_000);
    let mut lcd = Hd44780::new(backpack, module.delay(), LCD1602);
    lcd.print("kept").unwrap();
    let backpack = Pcf8574::new(lcd.release().0.release(), 0x27, 100_000);
    let mut lcd = Hd44780::new(backpack, module.delay(), LCD1602);
    lcd.resume().unwrap();
    assert_eq!(lcd.read_status(), Err(Error::WriteOnly));
    expect(&module, "kept");
}

#[test]
fn init_fails_if_an_explicit_pin_map_has_rw_and_nothing_answers() {
    for reads in READS {
        let (module, backpack) = board(reads, 100_000);
        let outcome =
            Hd44780::new(backpack.with_pins(PinMap::COMMON), module.delay(), LCD1602).init();
        assert!(matches!(outcome, Err(Error::Timeout | Error::NoModule)), "{outcome:?}");
    }
}

fn driver_on(module: &Module, board: PinMap) -> Hd44780<Pcf8574<sim::I2c>, sim::Delay> {
    let backpack = Pcf8574::new(module.pcf8574_i2c(0x27, 100_000, board), 0x27, 100_000);
    Hd44780::new(backpack, module.delay(), LCD1602)
}

#[test]
fn a_wrong_answer_is_still_an_error() {
    for line in [Line::D4, Line::D5, Line::D6, Line::D7] {
        let module = Module::new(LCD1602);
        let mut lcd = driver_on(&module, PinMap::COMMON);
        module.open_line(line);
        assert!(lcd.init().is_err() && lcd.init().is_err(), "{line:?}");
    }
}

#[test]
fn a_module_that_stops_answering_is_an_error() {
    let module = Module::new(LCD1602);
    let mut lcd = driver_on(&module, PinMap::COMMON);
    lcd.init().unwrap();
    module.unplug(true);
    assert_eq!(lcd.init(), Err(Error::Timeout));
}

#[test]
fn a_board_with_another_pin_map_is_an_error_if_its_module_answers_wrongly() {
    for board in [PinMap::JOY_IT, PinMap::ADAFRUIT_I2C, PinMap::ADAFRUIT_SPI] {
        assert!(driver_on(&Module::new(LCD1602), board).init().is_err(), "{board:?}");
    }
}
