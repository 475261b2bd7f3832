//! Finding out how a backpack is wired.

use hd44780_lcd::bus::{detect_pins, detect_pins_async, Mcp23008, Pcf8574, PinMap};
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::{block_on, I2c, Module, Rule};
use hd44780_lcd::Hd44780;

fn detect(module: &Module, i2c: &mut I2c) -> Option<PinMap> {
    let found = detect_pins(i2c, 0x20, &mut module.delay()).unwrap();
    assert_eq!(block_on(detect_pins_async(i2c, 0x20, &mut module.delay())), Ok(found));
    assert!(module.violations().iter().all(|violation| violation.rule != Rule::BusFight));
    found
}

#[test]
fn each_known_pin_map_is_detected_on_a_module_in_any_state() {
    for pins in [PinMap::COMMON, PinMap::MJKDZ, PinMap::LCM1602, PinMap::LCDXIO, PinMap::JOY_IT] {
        for seed in 0..20 {
            let module = Module::new(LCD1602);
            let mut i2c = module.pcf8574_i2c(0x20, 100_000, pins);
            if seed > 0 {
                module.scramble(seed);
            }
            assert_eq!(detect(&module, &mut i2c), Some(pins), "seed {seed}");
            let backpack = Pcf8574::new(i2c, 0x20, 100_000).with_pins(pins);
            Hd44780::new(backpack, module.delay(), LCD1602).print("found").unwrap();
            assert_eq!(module.text(), "found");
        }
    }
}

#[test]
fn on_the_common_wiring_no_timing_is_broken() {
    for pins in [PinMap::COMMON, PinMap::LCM1602] {
        for seed in 0..20 {
            let module = Module::new(LCD1602);
            let mut i2c = module.pcf8574_i2c(0x20, 400_000, pins);
            if seed > 0 {
                module.scramble(seed);
            }
            assert_eq!((detect(&module, &mut i2c), module.violations()), (Some(pins), vec![]));
        }
    }
}

#[test]
fn on_the_other_wirings_only_the_first_strobe_breaks_a_timing() {
    // RS has to rise together with E. On the LCDXIO, RS also falls early, because the detector
    // tests whether that pin is the MJKDZ's E.
    for (pins, expected) in [
        (PinMap::JOY_IT, &[Rule::AddressSetup][..]),
        (PinMap::MJKDZ, &[Rule::AddressSetup]),
        (PinMap::LCDXIO, &[Rule::AddressSetup, Rule::AddressHold]),
    ] {
        let module = Module::new(LCD1602);
        let mut i2c = module.pcf8574_i2c(0x20, 100_000, pins);
        assert_eq!(detect_pins(&mut i2c, 0x20, &mut module.delay()), Ok(Some(pins)));
        let broken: Vec<Rule> = module.violations().iter().map(|broken| broken.rule).collect();
        assert_eq!(broken, expected, "{pins:?}");
    }
}

#[test]
fn an_mcp23008_in_use_is_not_detected_and_keeps_working() {
    let module = Module::new(LCD1602);
    let i2c = module.mcp23008_i2c(0x20, 100_000, PinMap::ADAFRUIT_I2C);
    let mut lcd = Hd44780::new(Mcp23008::new(i2c, 0x20, 100_000), module.delay(), LCD1602);
    lcd.print("still").unwrap();
    assert_eq!(detect(&module, lcd.bus_mut().i2c_mut()), None);
    lcd.print(" here").unwrap();
    assert_eq!(module.text(), "still here");
}

#[test]
fn nothing_is_detected_for_another_chip_a_grounded_rw_or_a_missing_module() {
    let module = Module::new(LCD1602);
    assert_eq!(
        detect(&module, &mut module.mcp23008_i2c(0x20, 100_000, PinMap::ADAFRUIT_I2C)),
        None
    );
    let module = Module::new(LCD1602);
    assert_eq!(
        detect(&module, &mut module.pcf8574_i2c(0x20, 100_000, PinMap::COMMON.write_only())),
        None
    );
    let module = Module::new(LCD1602);
    let mut i2c = module.pcf8574_i2c(0x20, 100_000, PinMap::COMMON);
    module.unplug(true);
    assert_eq!(detect(&module, &mut i2c), None);
    assert!(detect_pins(&mut i2c, 0x21, &mut module.delay()).is_err());
}
