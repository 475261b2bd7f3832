//! Finding out how a backpack is wired.

use hd44780_lcd::bus::{detect_pins, detect_pins_async, Pcf8574, PinMap};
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
fn each_known_map_is_found_on_a_module_in_any_state() {
    for pins in [PinMap::COMMON, PinMap::MJKDZ, PinMap::LCM1602, PinMap::LCDXIO] {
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
fn another_chip_a_grounded_rw_line_or_no_module_is_none() {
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
