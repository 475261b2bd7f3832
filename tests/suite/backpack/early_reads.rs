//! Tests on an I2C bus whose reads return before their STOP is on the wire, as on rp2040-hal.

use crate::support::rig::frame;
use embedded_hal::i2c::{ErrorType, I2c as _, Operation};
use hd44780_lcd::bus::{self, Buttons, Light, Mcp23008, Mcp23017, NativeI2c, Pcf8574, PinMap};
use hd44780_lcd::profile::{GROVE1602, LCD1602};
use hd44780_lcd::sim::{self, block_on, HalError, Module};
use hd44780_lcd::{AsyncHd44780, Hd44780, Screen};
use std::time::Duration;

const HZ: u32 = 100_000;
/// The longest STOP that was seen at 100 kHz.
const STOP_TIME: Duration = Duration::from_micros(23);

/// A write that begins during the STOP of a read reports success, but never reaches the wire.
struct EarlyReads {
    i2c: sim::I2c,
    module: Module,
    stop_ends_at: Duration,
    lost_writes: usize,
}

impl EarlyReads {
    fn new(module: &Module, i2c: sim::I2c) -> Self {
        Self { i2c, module: module.clone(), stop_ends_at: Duration::ZERO, lost_writes: 0 }
    }
}

impl ErrorType for EarlyReads {
    type Error = HalError;
}

impl embedded_hal::i2c::I2c for EarlyReads {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), HalError> {
        let is_read = matches!(operations, [.., Operation::Read(_)]);
        if !is_read && self.module.now() < self.stop_ends_at {
            self.module.advance(STOP_TIME);
            self.lost_writes += 1;
            return Ok(());
        }
        self.i2c.transaction(address, operations)?;
        if is_read {
            self.stop_ends_at = self.module.now() + STOP_TIME;
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for EarlyReads {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}

#[test]
fn no_write_of_a_driver_is_lost() {
    macro_rules! check {
        ($module:ident, $i2c:expr, $backpack:ident) => {{
            let $module = Module::new(LCD1602);
            let mut i2c = EarlyReads::new(&$module, $i2c);
            let lcd =
                AsyncHd44780::new($backpack::new(&mut i2c, 0x20, HZ), $module.delay(), LCD1602);
            let mut screen = Screen::new(lcd);
            (0..20).for_each(|number| block_on(screen.show(&frame(&format!("{number}")))).unwrap());
            assert_eq!($module.text(), "19");

            let lcd = Hd44780::new($backpack::new(&mut i2c, 0x20, HZ), $module.delay(), LCD1602);
            let mut screen = Screen::new(lcd);
            (20..40).for_each(|number| screen.show(&frame(&format!("{number}"))).unwrap());
            assert_eq!(($module.text(), i2c.lost_writes), ("39".into(), 0));
        }};
    }
    check!(module, module.pcf8574_i2c(0x20, HZ, PinMap::COMMON), Pcf8574);
    check!(module, module.mcp23008_i2c(0x20, HZ, PinMap::ADAFRUIT_I2C), Mcp23008);
    check!(module, module.mcp23017_i2c(0x20, HZ), Mcp23017);
}

#[test]
fn no_write_is_lost_after_the_buttons_are_read() {
    let module = Module::new(LCD1602);
    let mut i2c = EarlyReads::new(&module, module.mcp23017_i2c(0x20, HZ));
    module.press(Buttons::UP);
    let mut lcd = AsyncHd44780::new(Mcp23017::new(&mut i2c, 0x20, HZ), module.delay(), LCD1602);
    block_on(lcd.init()).unwrap();
    assert_eq!(block_on(lcd.buttons()), Ok(Buttons::UP));
    block_on(lcd.print("up")).unwrap();
    assert_eq!((module.text(), i2c.lost_writes), ("up".into(), 0));
}

#[test]
fn a_scan_does_not_mistake_a_lost_write_for_a_chip() {
    // This address is read last, directly before the write to 0x3E.
    let module = Module::new(LCD1602);
    let mut i2c = EarlyReads::new(&module, module.pcf8574_i2c(0x3F, HZ, PinMap::COMMON));
    assert_eq!(bus::scan(&mut i2c).map(Vec::from_iter), Ok(vec![0x3F]));
    assert_eq!(block_on(bus::scan_async(&mut i2c)).map(Vec::from_iter), Ok(vec![0x3F]));
}

#[test]
fn the_first_write_after_detection_is_not_lost() {
    for is_async in [false, true] {
        let module = Module::new(LCD1602);
        let mut i2c = EarlyReads::new(&module, module.pcf8574_i2c(0x27, HZ, PinMap::MJKDZ));
        let pins = match is_async {
            false => bus::detect_pins(&mut i2c, 0x27, &mut module.delay()),
            true => block_on(bus::detect_pins_async(&mut i2c, 0x27, &mut module.delay())),
        };
        i2c.write(0x27, &[0x00]).unwrap();
        assert_eq!((pins, i2c.lost_writes), (Ok(Some(PinMap::MJKDZ)), 0));

        let module = Module::new(GROVE1602).with_light(Light::PCA9633);
        let mut i2c = EarlyReads::new(&module, module.native_i2c_bus(0x3E, HZ));
        let light = match is_async {
            false => bus::detect_light(&mut i2c),
            true => block_on(bus::detect_light_async(&mut i2c)),
        };
        let bus = NativeI2c::new(i2c, 0x3E, HZ).with_light(light.unwrap());
        Hd44780::new(bus, module.delay(), GROVE1602).set_backlight_color(1, 2, 3).unwrap();
        assert_eq!(module.backlight_color(), [1, 2, 3]);
    }
}
