//! The bytes on the wire, worked out from each board's bit numbers.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::{i2c, spi};
use hd44780_lcd::bus::{BacklightBit::*, Hc595, Mcp23008, Pcf8574, PinBits, PinMap};
use hd44780_lcd::sim::block_on;
use hd44780_lcd::{profile, AsyncHd44780, Error, Hd44780};

#[test]
fn the_pin_maps_match_the_boards() {
    for (map, rs, rw, e, e2, data, backlight) in [
        (PinMap::COMMON, 0, Some(1), 2, Option::None, [4, 5, 6, 7], ActiveHigh(3)),
        (PinMap::LCM1602, 0, Some(1), 2, Option::None, [4, 5, 6, 7], ActiveLow(3)),
        (PinMap::MJKDZ, 6, Some(5), 4, Option::None, [0, 1, 2, 3], ActiveLow(7)),
        (PinMap::LCDXIO, 4, Some(5), 6, Option::None, [0, 1, 2, 3], ActiveLow(7)),
        (PinMap::JOY_IT, 4, Some(5), 7, Option::None, [0, 1, 2, 3], None),
        (PinMap::DUAL_ENABLE, 0, Option::None, 2, Some(1), [4, 5, 6, 7], ActiveHigh(3)),
        (PinMap::ADAFRUIT_I2C, 1, Option::None, 2, Option::None, [3, 4, 5, 6], ActiveHigh(7)),
        (PinMap::ADAFRUIT_SPI, 1, Option::None, 2, Option::None, [6, 5, 4, 3], ActiveHigh(7)),
    ] {
        assert_eq!(map.bits(), PinBits { rs, rw, e, e2, data, backlight });
    }
}

fn write(address: u8, bytes: &[u8]) -> i2c::Transaction {
    i2c::Transaction::write(address, bytes.into())
}

/// Each port value with E, bit 2, high and then low.
fn strobes(values: &[u8]) -> Vec<u8> {
    values.iter().flat_map(|value| [value | 0x04, *value]).collect()
}

#[test]
fn pcf8574() {
    let nack = ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data);
    let read = |byte| i2c::Transaction::read(0x27, vec![byte]);
    let script = [
        // Only E falls first, and then the other lines.
        write(0x27, &[0xFB, 0x08]),
        write(0x27, &[0x3C, 0x38]),
        // Each has its own transfer: the nibbles 3, 3 and 2, function set, display off, and clear.
        write(0x27, &[0x3C, 0x38]),
        write(0x27, &[0x3C, 0x38]),
        write(0x27, &[0x2C, 0x28]),
        write(0x27, &strobes(&[0x28, 0x88])),
        write(0x27, &strobes(&[0x08, 0x88])),
        write(0x27, &strobes(&[0x08, 0x18])),
        // Address 25, and its read-back.
        write(0x27, &[0xAC, 0xA8, 0x5C, 0x58, 0x59]),
        write(0x27, &[0xFA, 0xFA, 0xFE]),
        read(0x26),
        write(0x27, &[0xFA, 0xFE]),
        read(0x56),
        write(0x27, &[0xFA, 0xF8]),
        // Entry mode, display on, address 0, and RS up for the text.
        write(0x27, &strobes(&[0x08, 0x68])),
        write(0x27, &strobes(&[0x08, 0xC8])),
        write(0x27, &[strobes(&[0x88, 0x08]), vec![0x09]].concat()),
        // "Hi", and the backlight off.
        write(0x27, &[0x4D, 0x49, 0x8D, 0x89, 0x6D, 0x69, 0x9D, 0x99]),
        write(0x27, &[0x91]),
        write(0x27, &[0x25, 0x21, 0x15, 0x11]).with_error(nack),
        // The port is read first, so that again only E falls.
        read(0x25),
        write(0x27, &[0x21, 0x08]),
    ];
    macro_rules! run {
        ($driver:ident $(, $awaited:tt)?) => {{
            let backpack = Pcf8574::new(i2c::Mock::new(&script), 0x27, 100_000);
            let mut lcd = $driver::new(backpack, NoopDelay, profile::LCD1602);
            block_on(async {
                assert_eq!(lcd.init()$(.$awaited)?, Ok(()));
                assert_eq!(lcd.print("Hi")$(.$awaited)?, Ok(()));
                assert_eq!(lcd.set_backlight(false)$(.$awaited)?, Ok(()));
                assert_eq!(lcd.print("!")$(.$awaited)?, Err(Error::Bus(nack)));
                assert_eq!(lcd.set_backlight(true)$(.$awaited)?, Ok(()));
            });
            lcd.release().0.release().done();
        }};
    }
    run!(Hd44780);
    run!(AsyncHd44780, await);
}

#[test]
fn mcp23008() {
    let gpio = |parts: &[&[u8]]| write(0x20, &[&[0x09], &parts.concat()[..]].concat());
    let script = [
        // The direction register is read, because only a read reports a wrong address on every HAL.
        write(0x20, &[0x00]),
        i2c::Transaction::read(0x20, vec![0xFF]),
        write(0x20, &[0x05, 0x20]),
        gpio(&[&[0x00, 0x80]]),
        write(0x20, &[0x00, 0x00]),
        gpio(&[&[0x9C, 0x98]]),
        gpio(&[&[0x9C, 0x98]]),
        gpio(&[&[0x9C, 0x98]]),
        gpio(&[&[0x94, 0x90]]),
        gpio(&[&strobes(&[0x90, 0xC0])]),
        gpio(&[&strobes(&[0x80, 0xC0])]),
        gpio(&[&strobes(&[0x80, 0x88])]),
        gpio(&[&strobes(&[0x80, 0xB0])]),
        gpio(&[&strobes(&[0x80, 0xE0])]),
        gpio(&[&strobes(&[0xC0, 0x80]), &[0x82]]),
        gpio(&[&[0xA6, 0xA2, 0xC6, 0xC2]]),
    ];
    let backpack = Mcp23008::new(i2c::Mock::new(&script), 0x20, 100_000);
    let mut lcd = Hd44780::new(backpack, NoopDelay, profile::LCD1602);
    assert_eq!((lcd.init(), lcd.print("H")), (Ok(()), Ok(())));
    lcd.release().0.release().done();
}

#[test]
fn hc595() {
    // DB4 to DB7 are bits 6 down to 3, so 3 is 0x60 and 8 is 0x08.
    let init = [0xE0, 0xE0, 0xE0, 0xA0, 0xA0, 0x88, 0x80, 0x88, 0x80, 0xC0, 0x80, 0xB0, 0x80, 0x98];
    let values = [
        &[0x00, 0x80][..],
        &strobes(&init),
        &strobes(&[0x88, 0x80]),
        &[0x82],
        &strobes(&[0x92, 0x8A]),
    ];
    let transaction = |value| {
        use spi::Transaction as Spi;
        [Spi::transaction_start(), Spi::write_vec(vec![value]), Spi::transaction_end()]
    };
    let script: Vec<_> = values.concat().into_iter().flat_map(transaction).collect();
    let mut lcd = Hd44780::new(Hc595::new(spi::Mock::new(&script)), NoopDelay, profile::LCD1602);
    assert_eq!(lcd.print("H"), Ok(()));
    lcd.release().0.release().done();
}
