//! Backpacks among other chips on one bus.

use crate::support::rig::frame;
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_bus::i2c::RefCellDevice;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use hd44780_lcd::bus::{scan, scan_async, Mcp23008, NativeI2c, Pcf8574, PinMap};
use hd44780_lcd::sim::{block_on, HalError, Module};
use hd44780_lcd::{profile, Error, Hd44780, Screen};
use std::cell::RefCell;

#[test]
fn two_displays_share_a_bus() -> Result<(), Error<HalError>> {
    let (left, right) = (Module::new(profile::LCD1602), Module::new(profile::LCD2004));
    let i2c = left.pcf8574_i2c(0x3F, 400_000, PinMap::COMMON);
    let mut i2c = i2c.join(right.mcp23008_i2c(0x20, 400_000, PinMap::ADAFRUIT_I2C));
    assert_eq!(scan(&mut i2c).map(Vec::from_iter), Ok(vec![0x20, 0x3F]));
    assert_eq!(block_on(scan_async(&mut i2c)).map(Vec::from_iter), Ok(vec![0x20, 0x3F]));

    let i2c = RefCell::new(i2c);
    let device = || RefCellDevice::new(&i2c);
    let mut first =
        Hd44780::new(Pcf8574::new(device(), 0x3F, 400_000), left.delay(), profile::LCD1602);
    let mut second =
        Hd44780::new(Mcp23008::new(device(), 0x20, 400_000), right.delay(), profile::LCD2004);
    for number in 1..4 {
        write!(first, "L{number}")?;
        writeln!(second, "R{number}")?;
    }
    assert_eq!((left.text(), left.violations()), ("L1L2L3".into(), vec![]));
    assert_eq!((right.text(), right.violations()), ("R1\nR2\nR3".into(), vec![]));

    let mut absent =
        Hd44780::new(Pcf8574::new(device(), 0x27, 400_000), left.delay(), profile::LCD1602);
    assert_eq!(absent.init(), Err(Error::Bus(HalError::NoDevice)));
    Ok(())
}

/// Scans a bus with a backpack at `present`. At every other address, a read fails with `read_error`
/// and a write with `write_error`.
fn scan_with(
    present: u8,
    read_error: ErrorKind,
    write_error: ErrorKind,
) -> Result<Vec<u8>, ErrorKind> {
    let answer = |address, transaction: Transaction, error| {
        if address == present {
            transaction
        } else {
            transaction.with_error(error)
        }
    };
    let reads = (0x20..=0x27).chain(0x38..=0x3D).chain([0x3F]);
    let reads =
        reads.map(|address| answer(address, Transaction::read(address, vec![0]), read_error));
    let writes = [0x3E, 0x3C, 0x3D, 0x3F].into_iter().filter(|&at| at == 0x3E || at != present);
    // A write that succeeds is confirmed by a second one.
    let writes = writes.flat_map(|address| vec![address; if address == present { 2 } else { 1 }]);
    let writes =
        writes.map(|address| answer(address, Transaction::write(address, vec![0xFF]), write_error));
    let script: Vec<_> = reads.chain(writes).collect();
    let mut i2c = Mock::new(&[script.clone(), script].concat());
    let found = scan(&mut i2c).map(Vec::from_iter);
    assert_eq!(block_on(scan_async(&mut i2c)).map(Vec::from_iter), found);
    i2c.done();
    found
}

const NACK: ErrorKind = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);

#[test]
fn a_scan_writes_only_ff_and_works_with_each_hals_error_for_an_unused_address() {
    for present in [0x27, 0x3E, 0x3F] {
        assert_eq!(scan_with(present, NACK, NACK), Ok(vec![present]));
        // A Raspberry Pi, and an RP2040.
        assert_eq!(scan_with(present, ErrorKind::Bus, ErrorKind::Bus), Ok(vec![present]));
        assert_eq!(scan_with(present, ErrorKind::Bus, NACK), Ok(vec![present]));
        assert_eq!(scan_with(present, NACK, ErrorKind::Other), Ok(vec![present]));
    }
    assert_eq!(scan_with(0, NACK, NACK), Ok(vec![]));
}

#[test]
fn a_scan_reports_a_broken_bus() {
    assert_eq!(scan_with(0, ErrorKind::Bus, ErrorKind::Bus), Err(ErrorKind::Bus));
    assert_eq!(scan_with(0x27, NACK, ErrorKind::Bus), Err(ErrorKind::Bus));
    let mut i2c =
        Mock::new(&[Transaction::read(0x20, vec![0]).with_error(ErrorKind::ArbitrationLoss)]);
    assert_eq!(scan(&mut i2c), Err(ErrorKind::ArbitrationLoss));
    i2c.done();
}

#[test]
fn a_scan_does_not_hang_a_grove_display() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::GROVE1602);
    let mut i2c = module.native_i2c_bus(0x3E, 100_000);
    assert_eq!(scan(&mut i2c).map(Vec::from_iter), Ok(vec![0x3E]));
    let mut lcd =
        Hd44780::new(NativeI2c::new(i2c, 0x3E, 100_000), module.delay(), profile::GROVE1602);
    lcd.print("alive")?;
    embedded_hal::i2c::I2c::read(lcd.bus_mut().i2c_mut(), 0x3E, &mut [0]).unwrap();
    lcd.print(" or hung")?;
    assert_eq!(module.text(), "alive");
    Ok(())
}

#[test]
fn borrowing_the_bus_does_not_change_the_display() -> Result<(), Error<HalError>> {
    let (module, sensor) = (Module::new(profile::LCD1602), Module::new(profile::LCD0801));
    let i2c = module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON).join(sensor.pcf8574_i2c(
        0x21,
        100_000,
        PinMap::COMMON,
    ));
    let mut screen = Screen::new(Hd44780::new(
        Pcf8574::new(i2c, 0x27, 100_000),
        module.delay(),
        profile::LCD1602,
    ));
    screen.show(&frame("21°"))?;
    assert_eq!(scan(screen.bus_mut().i2c_mut()).map(Vec::from_iter), Ok(vec![0x21, 0x27]));
    module.take_transfers();
    screen.show(&frame("22°"))?;
    assert_eq!((module.text(), module.take_transfers().len()), ("22°".into(), 2));

    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    for (letter, keypad_row) in ["k", "e", "y", "s"].into_iter().zip(0..) {
        lcd.print(letter)?;
        for (pin, row) in lcd.bus_mut().data_pins_mut().iter_mut().zip(0..) {
            embedded_hal::digital::OutputPin::set_state(pin, (row == keypad_row).into()).unwrap();
        }
    }
    assert_eq!((module.text(), module.violations()), ("keys".into(), vec![]));
    Ok(())
}

#[test]
fn a_second_simulated_backpack_for_the_same_module_keeps_the_text() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD1602);
    Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602).print("asleep")?;
    Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602).resume()?;
    assert_eq!((module.text(), module.violations()), ("asleep".into(), vec![]));
    Ok(())
}

#[test]
fn a_users_sensor_shares_the_simulated_bus() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD1602);
    let mut sensor = Mock::new(&[Transaction::write_read(0x48, vec![0], vec![21])]);
    let i2c = module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON).with_device(0x48, sensor.clone());
    let mut lcd = Hd44780::new(Pcf8574::new(i2c, 0x27, 100_000), module.delay(), profile::LCD1602);
    let mut celsius = [0];
    embedded_hal::i2c::I2c::write_read(lcd.bus_mut().i2c_mut(), 0x48, &[0], &mut celsius).unwrap();
    // Four bytes of nine bits at 10 us a bit, and the STARTs and the STOP.
    assert!((360..=400).contains(&module.now().as_micros()));
    write!(lcd, "{}°C", celsius[0])?;
    assert_eq!(module.text(), "21°C");
    sensor.done();
    Ok(())
}
