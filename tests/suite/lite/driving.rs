//! `Lite` meets every timing requirement, and returns an error for what it cannot do.

use hd44780_lcd::bus::{LiteInterface, Pcf8574, PinMap};
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Delay, DelayKind, HalError, Line, Module};
use hd44780_lcd::{
    Config, Controller, DisplayControl, EntryMode, Error, Glyph, Instruction, Lite, Timing,
};
use std::time::Duration;

const HEART: Glyph = Glyph::from_art("..... .#.#. ##### ##### .###. ..#..");

/// Runs `$test(&module, lcd)` on each wiring, with a new slow module each time.
macro_rules! on_every_wiring {
    ($config:expr, $delay:expr, $test:expr) => {{
        let slow = || {
            let module = Module::new($config).with_oscillator_khz(190);
            module.with_clear_keeping_address().with_interrupts_ns(2_900)
        };
        let m = slow();
        $test(&m, Lite::new_4bit(m.gpio_4bit(), m.delay_like($delay), $config));
        let m = slow();
        $test(&m, Lite::new_8bit(m.gpio_8bit(), m.delay_like($delay), $config));
        let m = slow();
        $test(&m, Lite::new_4bit(m.open_drain_4bit(), m.delay_like($delay), $config));
        for (hz, pins) in [(100_000, PinMap::COMMON), (1_000_000, PinMap::MJKDZ)] {
            let m = slow();
            let backpack = Pcf8574::new(m.pcf8574_i2c(0x27, hz, pins), 0x27, hz).with_pins(pins);
            $test(&m, Lite::new(backpack, m.delay_like($delay), $config));
        }
    }};
}

fn use_everything(module: &Module, mut lcd: Lite<impl LiteInterface<Error = HalError>, Delay>) {
    lcd.init().unwrap();
    for phase_ns in [0, 777, 30_100, 9_990_000] {
        module.advance(Duration::from_nanos(phase_ns));
        lcd.clear().and_then(|()| lcd.print("Tick")).unwrap();
        module.advance(Duration::from_nanos(phase_ns));
        lcd.set_cursor(1, 1).and_then(|()| write!(lcd, "{}", 42)).unwrap();
        lcd.define_glyph(7, &HEART).and_then(|()| ufmt::uwrite!(lcd, "\x07{}", 1)).unwrap();
        lcd.home().and_then(|()| lcd.print_raw(b"K")).unwrap();
        assert_eq!(module.text(), "Kick\n 42♥1");
    }
    lcd.set_backlight(false).and_then(|()| lcd.set_display(DisplayControl::empty())).unwrap();
    assert_eq!((module.is_high(Line::Backlight), module.text()), (false, "".into()));
    assert_eq!(module.violations(), []);
}

#[test]
fn timing_is_met_with_every_kind_of_delay() {
    for &delay in DelayKind::ALL {
        for timing in [Timing::UNIVERSAL, Timing::ST7066U] {
            on_every_wiring!(LCD1602.with_timing(timing), delay, use_everything);
        }
    }
}

#[test]
fn long_interrupts_do_not_shorten_a_strobe_on_a_slow_timer() {
    let module = Module::new(LCD1602).with_rise_time_ns(18_000).with_interrupts_ns(20_000);
    let delay = module.delay_like(DelayKind::Ticks32Khz);
    let mut lcd = Lite::new_4bit(module.open_drain_4bit(), delay, LCD1602);
    for number in 0..300 {
        write!(lcd, "\rPrint {number}").unwrap();
        assert_eq!((module.text(), module.violations()), (format!("Print {number}"), vec![]));
    }
}

#[test]
fn init_works_from_any_state() {
    fn restart(module: &Module, mut lcd: Lite<impl LiteInterface<Error = HalError>, Delay>) {
        for seed in 0..100 {
            lcd.init().unwrap();
            module.scramble(seed);
            lcd.init().and_then(|()| lcd.print("Again")).unwrap();
            assert_eq!((module.text(), module.violations()), ("Again".into(), vec![]), "{seed}");
        }
    }
    on_every_wiring!(LCD1602.with_timing(Timing::ST7066U), DelayKind::Exact, restart);
}

#[test]
fn every_cell_of_every_display_size_can_be_written() {
    for config in [
        LCD0801.config(),
        LCD1601.config(),
        LCD1601_LINEAR.config(),
        LCD1604.config(),
        LCD2004.config(),
        LCD4002.config(),
        crate::support::modules::LONG_ROW.config(),
    ] {
        let module = Module::new(config);
        let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), config);
        lcd.init().unwrap();
        let letters = |row| (0..config.columns()).map(move |column| b'0' + row + column);
        let rows: Vec<String> =
            (0..config.rows()).map(|row| letters(row).map(char::from).collect()).collect();
        for (row, text) in (0..).zip(&rows) {
            lcd.set_cursor(0, row).and_then(|()| lcd.print(text)).unwrap();
        }
        assert_eq!(module.rows(), rows);
    }
}

#[test]
fn a_glyph_is_stored_correctly_while_text_runs_right_to_left() {
    let module = Module::new(LCD1602);
    let mut lcd = Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD1602);
    lcd.init().and_then(|()| lcd.execute(Instruction::EntryMode(EntryMode::empty()))).unwrap();
    lcd.define_glyph(0, &HEART).and_then(|()| lcd.print("\0")).unwrap();
    assert_eq!(module.glyph_at(0, 0), Some(HEART));
}

#[test]
fn bad_input_is_refused_and_sends_nothing() {
    let module = Module::new(LCD1602);
    let lite = |config: Config| Lite::new_4bit(module.gpio_4bit(), module.delay(), config);
    let mut lcd = lite(LCD1602.config());
    assert_eq!(lcd.set_cursor(16, 0), Err(Error::InvalidPosition { column: 16, row: 0 }));
    assert_eq!(lcd.set_cursor(0, 2), Err(Error::InvalidPosition { column: 0, row: 2 }));
    assert_eq!(lcd.define_glyph(200, &HEART), Err(Error::InvalidSlot(200)));
    assert_eq!(lcd.execute(Instruction::ReadData), Err(Error::ReadInstruction));
    assert_eq!(lcd.execute(Instruction::SetDdramAddress(0x28)), Err(Error::InvalidAddress(0x28)));
    assert_eq!(lcd.show(&LCD0802.frame()), Err(Error::FrameTooSmall));
    let mut tall = lite(LCD1601.with_tall_font().config());
    assert_eq!(tall.define_glyph(4, &HEART), Err(Error::InvalidSlot(4)));
    let misplaced = LCD1602.with_controller(Controller::HD44780.with_row_addresses(&[0]));
    for config in [LCD4004.config(), WEH001602.config(), DOGM162_5V.config(), misplaced.config()] {
        assert_eq!(lite(config).init(), Err(Error::NeedsFullDriver));
        assert_eq!(lite(config).print("a"), Err(Error::NeedsFullDriver));
    }
    let backpack = Pcf8574::new(module.pcf8574().release(), 0x80, 100_000);
    let refused = Lite::new(backpack, module.delay(), LCD1602).init();
    assert_eq!((refused, module.hal_calls()), (Err(Error::InvalidI2cAddress(0x80)), 0));
}

#[test]
fn a_write_only_i2c_bus_is_enough() {
    use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

    struct WriteOnly(hd44780_lcd::sim::I2c);
    impl ErrorType for WriteOnly {
        type Error = ErrorKind;
    }
    impl I2c for WriteOnly {
        fn transaction(
            &mut self,
            address: u8,
            operations: &mut [Operation<'_>],
        ) -> Result<(), ErrorKind> {
            let [Operation::Write(bytes)] = operations else { return Err(ErrorKind::Other) };
            self.0.write(address, bytes).or(Err(ErrorKind::Bus))
        }
    }

    let module = Module::new(LCD1602);
    let i2c = WriteOnly(module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON));
    Lite::new(Pcf8574::new(i2c, 0x27, 100_000), module.delay(), LCD1602).print("Hi").unwrap();
    assert_eq!((module.text(), module.violations()), ("Hi".into(), vec![]));
}
