//! Bad input returns an error that names the cause, and sends nothing to the display.

use crate::support::rig::{setups, DRIVER_RUNNERS};
use crate::support::runner::{print, Call};
use hd44780_lcd::bus::{Gpio, Mcp23008, Pcf8574, PinMap};
use hd44780_lcd::sim::{HalError, Line, Module};
use hd44780_lcd::{profile, Error, Glyph, Hd44780, Instruction, TallGlyph};

#[test]
fn bad_arguments_send_nothing_and_change_nothing() {
    let address = |address| Error::InvalidAddress(address);
    let bad = [
        (Call::SetCursor(16, 0), Error::InvalidPosition { column: 16, row: 0 }),
        (Call::SetCursor(0, 2), Error::InvalidPosition { column: 0, row: 2 }),
        (Call::SetCursor(255, 255), Error::InvalidPosition { column: 255, row: 255 }),
        (Call::DefineGlyph(8, Glyph::default()), Error::InvalidSlot(8)),
        (Call::Execute(Instruction::SetDdramAddress(0x28)), address(0x28)),
        (Call::Execute(Instruction::SetDdramAddress(0x68)), address(0x68)),
        (Call::Execute(Instruction::SetDdramAddress(0x80)), address(0x80)),
        (Call::Execute(Instruction::SetCgramAddress(0x40)), address(0x40)),
        (Call::Execute(Instruction::ReadData), Error::ReadInstruction),
    ];
    for setup in setups(&DRIVER_RUNNERS, &[profile::LCD1602.config()]) {
        let mut rig = setup.rig();
        for text in ["a", "b"] {
            let before = (rig.module.hal_calls(), rig.module.now());
            for (call, error) in &bad {
                assert_eq!(rig.try_call(call), Err(*error));
            }
            assert_eq!((rig.module.hal_calls(), rig.module.now()), before);
            rig.run([print(text)]);
        }
        rig.expect("ab");
    }
}

#[test]
fn an_unsuitable_bus_sends_nothing() {
    let module = Module::new(profile::LCD4004);
    let (pin, delay) = (|| module.pin(Line::E), || module.delay());
    let i2c = || module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON);
    let backpack =
        |address, hz, profile| Hd44780::new(Pcf8574::new(i2c(), address, hz), delay(), profile);
    let (single, dual) = (profile::LCD1602.config(), profile::LCD4004.config());

    let one_enable = Gpio::new(pin(), pin(), [pin(), pin(), pin(), pin()]);
    assert_eq!(
        Hd44780::new_4bit(one_enable, delay(), dual).init(),
        Err(Error::MissingSecondEnable)
    );
    assert_eq!(backpack(0x27, 100_000, dual).print("a"), Err(Error::MissingSecondEnable));
    assert_eq!(backpack(0x27, 0, single).init(), Err(Error::ZeroClock));
    assert_eq!(backpack(0x27, 0, single).set_backlight(true), Err(Error::ZeroClock));
    assert_eq!(backpack(0x80, 100_000, single).clear(), Err(Error::InvalidI2cAddress(0x80)));
    let mut adafruit = Hd44780::new(Mcp23008::new(i2c(), 0x20, 0), delay(), single);
    assert_eq!(adafruit.init(), Err(Error::ZeroClock));
    assert_eq!(module.hal_calls(), 0);
}

#[test]
fn bad_reads_and_tall_glyphs_send_nothing() {
    let module = Module::new(profile::LCD1602);
    let mut lcd = Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602);
    assert_eq!(lcd.read_ddram(0x30, &mut [0]), Err(Error::InvalidAddress(0x30)));
    assert_eq!(lcd.read_ddram(0x67, &mut [0; 2]), Err(Error::InvalidAddress(0x67)));
    assert_eq!(lcd.read_cgram(0, &mut [0; 300]), Err(Error::InvalidAddress(0)));
    assert_eq!(lcd.read_cgram(0xFF, &mut []), Err(Error::InvalidAddress(0xFF)));
    assert_eq!(lcd.define_tall_glyph(0, &TallGlyph::default()), Err(Error::NotTallFont));

    let grounded = module.pcf8574().with_pins(PinMap::COMMON.write_only());
    let mut lcd = Hd44780::new(grounded, module.delay(), profile::LCD0801.with_tall_font());
    assert_eq!(lcd.read_status(), Err(Error::WriteOnly));
    assert_eq!(lcd.read_ddram(0, &mut [0]), Err(Error::WriteOnly));
    assert_eq!(lcd.define_glyph(4, &Glyph::default()), Err(Error::InvalidSlot(4)));
    assert_eq!(module.hal_calls(), 0);
}

#[test]
fn errors_say_what_was_wrong() {
    let boxed: Box<dyn std::error::Error> =
        Error::<()>::InvalidPosition { column: 16, row: 2 }.into();
    assert_eq!(boxed.to_string(), "column 16, row 2 is outside the display");
    assert_eq!(Error::<()>::InvalidSlot(8).to_string(), "there is no glyph slot 8");
    assert_eq!(Error::Bus(HalError::NoDevice).to_string(), "bus error: NoDevice");
}
