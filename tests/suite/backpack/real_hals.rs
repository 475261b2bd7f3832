//! A user's first steps, on a simulation of each real HAL's I2C.

use crate::support::rig::frame;
use embedded_hal::i2c;
use hd44780_lcd::bus::{self, Light, NativeI2c, Pcf8574, PinMap};
use hd44780_lcd::profile::{C0220BIZ_3V3, GROVE1602, LCD1602};
use hd44780_lcd::sim::{block_on, I2c, I2cKind, Module};
use hd44780_lcd::{Error, Hd44780, Interface, Lite, Screen};

fn scan_both_ways(i2c: &mut I2c) -> Vec<u8> {
    let found: Vec<_> = bus::scan(i2c).unwrap().collect();
    assert_eq!(Vec::from_iter(block_on(bus::scan_async(i2c)).unwrap()), found);
    found
}

#[test]
fn a_backpack_is_found_and_driven() {
    for &kind in I2cKind::ALL {
        for address in [0x27, 0x3C, 0x3F] {
            let module = Module::new(LCD1602);
            let mut i2c = module.pcf8574_i2c(address, 100_000, PinMap::MJKDZ).like(kind);
            assert_eq!(scan_both_ways(&mut i2c), [address], "{kind:?}");
            let pins = bus::detect_pins(&mut i2c, address, &mut module.delay()).unwrap().unwrap();
            let backpack = Pcf8574::new(i2c, address, 100_000).with_pins(pins);
            Hd44780::new(backpack, module.delay(), LCD1602).print("Hello").unwrap();
            assert_eq!(module.text(), "Hello", "{kind:?}");
        }
    }
}

#[test]
fn a_controller_with_built_in_i2c_is_found_and_does_not_hang() {
    for &kind in I2cKind::ALL {
        for (config, address) in [(GROVE1602.config(), 0x3E), (C0220BIZ_3V3.config(), 0x3C)] {
            let module = Module::new(config);
            let mut i2c = module.native_i2c_bus(address, 100_000).like(kind);
            let is_hidden = kind == I2cKind::Rp2040 && address == 0x3E;
            assert_eq!(scan_both_ways(&mut i2c), if is_hidden { vec![] } else { vec![address] });
            let mut lcd =
                Hd44780::new(NativeI2c::new(i2c, address, 100_000), module.delay(), config);
            lcd.print("Hello").unwrap();
            assert_eq!((module.text(), module.violations()), ("Hello".into(), vec![]), "{kind:?}");
        }
    }
}

#[test]
fn the_error_for_a_board_that_is_not_a_backpack_suggests_native_i2c() {
    let module = Module::new(GROVE1602);
    let backpack = Pcf8574::new(module.native_i2c_bus(0x3E, 100_000), 0x3E, 100_000);
    let error = Hd44780::new(backpack, module.delay(), LCD1602).init().unwrap_err();
    assert!(error.to_string().contains("NativeI2c"), "{error}");
}

const LIGHTS: [Light; 5] =
    [Light::PCA9633, Light::PCA9632, Light::SGM31323, Light::SN3193, Light::DFROBOT_V2];

#[test]
fn the_backlight_chip_is_detected() {
    for &kind in I2cKind::ALL {
        for light in LIGHTS.map(Some).into_iter().chain([None]) {
            let module = light.into_iter().fold(Module::new(GROVE1602), Module::with_light);
            let mut i2c = module.native_i2c_bus(0x3E, 100_000).like(kind);
            // The SN3193 must not be read, and rp2040-hal does not report a failed write.
            let expected = light.filter(|&light| (light, kind) != (Light::SN3193, I2cKind::Rp2040));
            assert_eq!(bus::detect_light(&mut i2c), expected, "{kind:?}");
            assert_eq!(block_on(bus::detect_light_async(&mut i2c)), expected, "{kind:?}");
        }
    }
}

#[test]
fn a_wrong_backlight_chip_fails_only_the_backlight_calls() {
    let module = Module::new(GROVE1602).with_light(Light::SGM31323);
    let bus = NativeI2c::new(module.native_i2c_bus(0x3E, 100_000), 0x3E, 100_000);
    let mut lcd = Hd44780::new(bus.with_light(Light::PCA9633), module.delay(), GROVE1602);
    assert_eq!(lcd.set_backlight(true), Err(Error::NoLight));
    lcd.print("Hel").unwrap();
    let error = lcd.set_backlight_color(1, 2, 3).unwrap_err();
    assert!(error.to_string().contains("detect_light"), "{error}");
    module.take_transfers();
    lcd.print("lo").unwrap();
    assert_eq!((module.text(), module.take_transfers().len()), ("Hello".into(), 2));
    Screen::new(lcd).repair(&frame("Again")).unwrap();
    assert_eq!((module.text(), module.violations()), ("Again".into(), vec![]));
}

#[test]
fn a_wrong_address_is_an_error_on_every_backpack() {
    fn is_refused(bus: impl Interface, module: &Module) -> bool {
        matches!(Hd44780::new(bus, module.delay(), LCD1602).print("a"), Err(Error::Bus(_)))
    }
    for &kind in I2cKind::ALL {
        let module = Module::new(LCD1602);
        let i2c = || module.pcf8574_i2c(0x3F, 100_000, PinMap::COMMON).like(kind);
        let pcf8574 = || Pcf8574::new(i2c(), 0x27, 100_000);
        assert!(is_refused(pcf8574(), &module), "{kind:?}");
        assert!(is_refused(pcf8574().with_pins(PinMap::COMMON.write_only()), &module), "{kind:?}");
        assert!(is_refused(bus::Mcp23008::new(i2c(), 0x20, 100_000), &module), "{kind:?}");
        assert!(is_refused(bus::Mcp23017::new(i2c(), 0x20, 100_000), &module), "{kind:?}");
        assert!(Lite::new(pcf8574(), module.delay(), LCD1602).print("a").is_err(), "{kind:?}");
    }
}

#[test]
fn constant_bytes_are_sent_from_ram() {
    /// A bus on which no chip answers. As on embassy-nrf, the bytes of a write must not be in
    /// flash.
    struct Dma;
    impl i2c::ErrorType for Dma {
        type Error = i2c::ErrorKind;
    }
    impl i2c::I2c for Dma {
        fn transaction(
            &mut self,
            _: u8,
            operations: &mut [i2c::Operation<'_>],
        ) -> Result<(), i2c::ErrorKind> {
            if let [i2c::Operation::Write(bytes)] = operations {
                let on_stack = std::ptr::from_ref(&bytes) as usize;
                assert!((bytes.as_ptr() as usize).abs_diff(on_stack) < 0x1_0000);
            }
            Err(i2c::ErrorKind::Other)
        }
    }
    assert_eq!(bus::scan(&mut Dma).unwrap().next(), None);
    assert_eq!(bus::detect_light(&mut Dma), None);
}
