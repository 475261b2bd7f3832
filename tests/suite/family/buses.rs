//! Colour backlights, buttons, borrowed buses and pin adapters.

use crate::support::rig::frame;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use hd44780_lcd::bus::{
    Buttons, Gpio, Light, Mcp23017, NativeI2c, Pcf8574, SharedError, Switching,
};
use hd44780_lcd::profile::{GROVE1602, LCD1602};
use hd44780_lcd::sim::{self, block_on, HalError, Line, Module};
use hd44780_lcd::{AsyncHd44780, Hd44780, Screen};

#[test]
fn each_backlight_chip_is_set_up_and_keeps_its_colour_through_a_power_cycle() {
    for light in [Light::PCA9633, Light::PCA9632, Light::SGM31323, Light::SN3193, Light::DFROBOT_V2]
    {
        let module = Module::new(GROVE1602).with_light(light);
        let bus =
            NativeI2c::new(module.native_i2c_bus(0x3E, 100_000), 0x3E, 100_000).with_light(light);
        let mut screen = Screen::new(Hd44780::new(bus, module.delay(), GROVE1602));
        screen.show(&frame("lit")).unwrap();
        assert!(module.backlight_color().iter().all(|&level| level > 0), "{light:?}");
        screen.set_backlight_color(150, 0, 40).unwrap();
        let [red, green, blue] = module.backlight_color();
        assert!(red > blue && blue > 0 && green == 0, "{light:?}");
        screen.set_backlight(false).unwrap();
        assert_eq!(module.backlight_color(), [0; 3], "{light:?}");
        screen.set_backlight(true).unwrap();
        module.power_cycle();
        module.advance(std::time::Duration::from_millis(60));
        screen.repair(&frame("lit")).unwrap();
        assert_eq!((module.backlight_color(), module.text()), ([red, green, blue], "lit".into()));
    }
}

#[test]
fn the_shield_has_colours_and_buttons_beside_its_text() {
    let module = Module::new(LCD1602);
    let shield = Mcp23017::new(module.mcp23017_i2c(0x20, 100_000), 0x20, 100_000);
    let mut lcd = AsyncHd44780::new(shield, module.delay(), LCD1602);
    block_on(async {
        for (color, button) in
            [([255, 0, 0], Buttons::UP), ([0, 255, 255], Buttons::SELECT | Buttons::LEFT)]
        {
            module.press(button);
            assert_eq!(lcd.buttons().await, Ok(button));
            lcd.set_backlight_color(color[0], color[1], color[2]).await.unwrap();
            lcd.print("ab").await.unwrap();
            assert_eq!(module.backlight_color(), color);
        }
    });
    assert_eq!((module.text(), module.violations()), ("abab".into(), vec![]));
}

#[test]
fn borrowing_the_bus_does_not_change_the_display() {
    let module = Module::new(LCD1602);
    let mut screen = Screen::new(module.lcd());
    screen.show(&frame("keypad")).unwrap();
    screen.bus_mut().data_pins_mut().iter_mut().for_each(|pin| pin.set_high().unwrap());
    screen.show(&frame("keypad 0")).unwrap();
    assert_eq!((module.text(), module.violations()), ("keypad 0".into(), vec![]));

    let module = Module::new(LCD1602);
    let mut lcd = Hd44780::new(module.pcf8574(), module.delay(), LCD1602);
    lcd.print("no ").unwrap();
    assert!(lcd.bus_mut().i2c_mut().write(0x48, &[1]).is_err());
    lcd.print("sensor").unwrap();
    assert_eq!(module.text(), "no sensor");
}

#[test]
fn pins_can_share_an_error_type() {
    let module = Module::new(LCD1602);
    let pin = |line| SharedError(module.pin(line));
    let bus =
        Gpio::new(pin(Line::Rs), pin(Line::E), [Line::D4, Line::D5, Line::D6, Line::D7].map(pin));
    let mut lcd = Hd44780::new_4bit(bus, module.delay(), LCD1602);
    lcd.print("mixed").unwrap();
    module.fail_hal_call(0);
    assert_eq!(
        lcd.print("!"),
        Err(hd44780_lcd::Error::Bus(embedded_hal::digital::ErrorKind::Other))
    );
    assert_eq!(module.text(), "mixed");
}

/// A push-pull pin that can become an input, as embassy's `Flex` is.
struct Flex {
    module: Module,
    line: Line,
    level: bool,
}

impl Flex {
    fn set_as_output(&mut self) {
        self.module.pin(self.line).set_state(self.level.into()).unwrap();
    }

    fn set_as_input(&mut self) {
        self.module.open_drain_pin(self.line).set_high().unwrap();
    }
}

impl ErrorType for Flex {
    type Error = HalError;
}

impl OutputPin for Flex {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.level = false;
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.level = true;
        Ok(())
    }
}

impl InputPin for Flex {
    fn is_high(&mut self) -> Result<bool, HalError> {
        Ok(self.module.is_high(self.line))
    }

    fn is_low(&mut self) -> Result<bool, HalError> {
        Ok(!self.module.is_high(self.line))
    }
}

#[test]
fn a_pin_that_switches_its_direction_reads_without_a_bus_fight() {
    let module = Module::new(LCD1602);
    let data = [Line::D4, Line::D5, Line::D6, Line::D7].map(|line| {
        let flex = Flex { module: module.clone(), line, level: true };
        Switching::new(flex, Flex::set_as_input, Flex::set_as_output)
    });
    let bus =
        Gpio::open_drain(module.pin(Line::Rs), module.pin(Line::Rw), module.pin(Line::E), data);
    let mut lcd = Hd44780::new_4bit(bus, module.delay(), LCD1602);
    lcd.print("flex").unwrap();
    assert_eq!(lcd.read_address(), Ok(4));
    assert_eq!((module.text(), module.violations()), ("flex".into(), vec![]));
}

#[test]
fn a_screen_can_be_built_in_a_const_function() {
    type Lcd = Hd44780<Pcf8574<sim::I2c>, sim::Delay>;
    const fn build(i2c: sim::I2c, delay: sim::Delay) -> Screen<Lcd, 16, 2> {
        let backpack = Pcf8574::new(i2c, 0x27, 100_000);
        Screen::new(Hd44780::from_config(backpack, delay, LCD1602.config())).with_tick_us(9)
    }
    let module = Module::new(LCD1602);
    let mut page = const { LCD1602.frame() };
    page.print(0, 0, "const");
    build(module.pcf8574().release(), module.delay()).show(&page).unwrap();
    assert_eq!(module.text(), "const");
}
