//! Backpacks among other chips on one bus.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_bus::i2c::RefCellDevice;
use embedded_hal_mock::eh1::i2c::{Mock, Transaction};
use hd44780_lcd::bus::{scan, scan_async, Mcp23008, Pcf8574, PinMap};
use hd44780_lcd::sim::{block_on, HalError, Module};
use hd44780_lcd::{profile, Error, Hd44780};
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

#[test]
fn a_scan_only_reads_and_stops_at_a_broken_bus() {
    let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address);
    let read = |address| Transaction::read(address, vec![0]);
    let answer =
        |address| if address == 0x27 { read(address) } else { read(address).with_error(nack) };
    let mut script: Vec<_> = (0x20..=0x27).chain(0x38..=0x3F).map(answer).collect();
    script.push(read(0x20).with_error(ErrorKind::Bus));
    let mut i2c = Mock::new(&script);
    assert_eq!(scan(&mut i2c).map(Vec::from_iter), Ok(vec![0x27]));
    assert_eq!(scan(&mut i2c), Err(ErrorKind::Bus));
    i2c.done();
}
