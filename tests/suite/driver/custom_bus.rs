//! Custom buses that implement the public bus traits, and `Gpio` on pins of mixed types.

use crate::support::host::DATA;
use crate::support::runner::Outcome;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_lcd::bus::{ActiveLow, Gpio, ParallelBus4, ParallelBus8, ReadableBus4};
use hd44780_lcd::sim::{block_on, Delay, HalError, Line, Module, Pin};
use hd44780_lcd::{profile, AsyncHd44780, FourBit, Hd44780, Screen};

fn put(module: &Module, lines: &[Line], rs: bool, data: u8) -> Result<(), HalError> {
    module.pin(Line::Rs).set_state(rs.into())?;
    let mut lines = lines.iter().zip(0..);
    lines.try_for_each(|(&line, bit)| module.pin(line).set_state((data >> bit & 1 == 1).into()))
}

/// A bus that implements only the required methods.
struct Port(Module);

impl ParallelBus8 for Port {
    type Error = HalError;

    fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), HalError> {
        put(&self.0, &DATA, rs, data)
    }

    fn set_enable(&mut self, high: bool) -> Result<(), HalError> {
        self.0.pin(Line::E).set_state(high.into())
    }
}

/// Push-pull data pins that switch direction.
struct Bidirectional(Module);

impl ParallelBus4 for Bidirectional {
    type Error = HalError;
    const CAN_READ: bool = true;

    fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), HalError> {
        assert!(data < 16);
        put(&self.0, &DATA[4..], rs, data)
    }

    fn set_enable(&mut self, high: bool) -> Result<(), HalError> {
        self.0.pin(Line::E).set_state(high.into())
    }

    fn begin_read(&mut self, rs: bool) -> Result<(), HalError> {
        DATA[4..].iter().try_for_each(|&line| self.0.open_drain_pin(line).set_high())?;
        put(&self.0, &[Line::Rw], rs, 1)
    }

    fn read_lines(&mut self) -> Result<u8, HalError> {
        let mut lines = DATA[4..].iter().rev();
        lines.try_fold(0, |bits, &line| Ok(bits << 1 | u8::from(self.0.pin(line).is_high()?)))
    }

    fn end_read(&mut self) -> Result<(), HalError> {
        self.0.pin(Line::Rw).set_low()
    }
}

impl ReadableBus4 for Bidirectional {}

#[test]
fn a_minimal_bus_works_blocking_and_async() -> Outcome {
    let module = Module::new(profile::LCD1602);
    let (mut port, mut delay) = (Port(module.clone()), module.delay());
    Hd44780::new_8bit(&mut port, &mut delay, profile::LCD1602).print("blocking")?;
    assert_eq!(module.text(), "blocking");

    let mut lcd = AsyncHd44780::new_8bit(&mut port, &mut delay, profile::LCD1602);
    block_on(is_send(lcd.print("async")))?;
    assert_eq!((module.text(), module.violations()), ("async".into(), vec![]));
    Ok(())
}

fn is_send<T: Send>(value: T) -> T {
    value
}

#[test]
fn a_bidirectional_bus_can_read() -> Outcome {
    let module = Module::new(profile::LCD1602);
    let mut lcd =
        Hd44780::new_4bit(Bidirectional(module.clone()), module.delay(), profile::LCD1602);
    let mut codes = [0; 4];
    lcd.print("turn")?;
    lcd.read_ddram(0, &mut codes)?;
    assert_eq!((&codes, module.violations()), (b"turn", vec![]));
    Ok(())
}

#[test]
fn a_bidirectional_bus_can_run_the_self_test() -> Outcome {
    let module = Module::new(profile::LCD1602);
    let mut lcd =
        Hd44780::new_4bit(Bidirectional(module.clone()), module.delay(), profile::LCD1602);
    assert_eq!((lcd.self_test()?.is_ok(), module.violations()), (true, vec![]));
    module.ground_line(Line::D6);
    assert_eq!(lcd.self_test()?, hd44780_lcd::Report::Grounded { line: 6 });
    Ok(())
}

#[test]
fn pins_may_differ_in_type() -> Outcome {
    let module = Module::new(profile::LCD1602);
    let [d4, d5, mut d6, d7] = [4, 5, 6, 7].map(|bit| module.open_drain_pin(DATA[bit]));
    let [rs, mut rw, e, backlight] =
        [Line::Rs, Line::Rw, Line::E, Line::Backlight].map(|l| module.pin(l));
    let bus = Gpio::open_drain(ActiveLow(ActiveLow(rs)), &mut rw, e, (d4, d5, &mut d6, d7));
    let bus = bus.with_backlight(ActiveLow(backlight));
    Hd44780::new_4bit(bus, module.delay(), profile::LCD1602).print("tuple")?;
    assert_eq!((module.text(), module.violations()), ("tuple".into(), vec![]));
    assert!(!module.is_high(Line::Backlight));

    let [d0, d1, d2, d3, d4, d5, d6, mut d7] = DATA.map(|line| module.pin(line));
    let data = (d0, d1, d2, d3, d4, d5, d6, &mut d7);
    let bus = Gpio::new(module.pin(Line::Rs), module.pin(Line::E), data);
    Hd44780::new_8bit(bus, module.delay(), profile::LCD1602).print("eight")?;
    assert_eq!(module.text(), "eight");
    Ok(())
}

#[test]
fn a_screen_is_small_beside_its_driver() {
    type Lcd = Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Delay>;
    // Each cell stores its character, the code that it should show, and the code that it shows.
    assert!(size_of::<Screen<Lcd, 20, 4>>() <= size_of::<Lcd>() + 5 * 80 + 400);
    assert!(size_of::<Screen<Lcd, 8, 1>>() <= size_of::<Lcd>() + 5 * 8 + 400);
    assert!(size_of::<hd44780_lcd::Frame<8, 1>>() <= 4 * 8);
}
