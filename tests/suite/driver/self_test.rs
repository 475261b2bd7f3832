//! The self-test names each fault that the simulator is given, and no other.

use crate::backpack::without_rw::{Unreadable, READS};
use crate::support::host::DATA;
use crate::support::modules::all_profiles;
use embedded_hal_async::i2c;
use hd44780_lcd::bus::{Interface, Pcf8574, PinMap, Readable};
use hd44780_lcd::profile::{LCD0801, LCD1601, LCD1602, LCD2004, LCD4004};
use hd44780_lcd::sim::{block_on, Delay, DelayKind, I2c, Line, Module, Rule};
use hd44780_lcd::{AsyncHd44780, Config, Error, Hd44780, Report, Screen, Timing};
use std::future::Future;
use std::marker::PhantomData;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wiring {
    FourLines,
    EightLines,
    Backpack { hz: u32 },
}

pub const BACKPACK: Wiring = Wiring::Backpack { hz: 100_000 };
const WIRINGS: [Wiring; 4] =
    [Wiring::FourLines, Wiring::EightLines, BACKPACK, Wiring::Backpack { hz: 400_000 }];

#[derive(Debug, Clone, Copy)]
pub struct Bench {
    pub wiring: Wiring,
    pub config: Config,
    pub delay: DelayKind,
    /// A data line that is crossed with a push-pull control pin fights the module in any read.
    pub cannot_avoid_fights: bool,
}

pub fn bench(wiring: Wiring) -> Bench {
    Bench { wiring, config: LCD1602.config(), delay: DelayKind::Exact, cannot_avoid_fights: false }
}

impl Bench {
    /// Wires the module up, gives it its fault and tests it.
    pub fn diagnose(self, module: &Module, fault: impl Fn(&Module)) -> Report {
        let (delay, config) = (module.delay_like(self.delay), self.config);
        match self.wiring {
            Wiring::FourLines => {
                self.test(module, Hd44780::new_4bit(module.open_drain_4bit(), delay, config), fault)
            }
            Wiring::EightLines => {
                self.test(module, Hd44780::new_8bit(module.open_drain_8bit(), delay, config), fault)
            }
            Wiring::Backpack { hz } => {
                let backpack = Pcf8574::new(module.pcf8574_i2c(0x27, hz, PinMap::COMMON), 0x27, hz);
                self.test(module, Hd44780::new(backpack, delay, config), fault)
            }
        }
    }

    /// It also removes the fault, and checks that the same driver then works.
    fn test(
        self,
        module: &Module,
        mut lcd: Hd44780<impl Interface + Readable, Delay>,
        fault: impl Fn(&Module),
    ) -> Report {
        fault(module);
        let report = lcd.self_test().ok().unwrap();
        let mut broken = module.take_violations();
        broken.retain(|violation| match violation.rule {
            Rule::BoosterSupply => true,
            Rule::BusFight => !self.cannot_avoid_fights,
            _ => report.is_ok(),
        });
        assert_eq!(broken, [], "{self:?}");
        if !matches!(report, Report::NoAnswer | Report::Sound { safe_khz: Some(..100) }) {
            module.mend();
            lcd.print("works").ok().unwrap();
            assert_eq!(module.text(), "works", "after {report:?} on {self:?}");
        }
        report
    }
}

/// Tries a fault on a module that has just got its power, and on some that are in any state.
fn finds(wiring: Wiring, expected: Report, fault: impl Fn(&Module)) {
    for seed in 0..16 {
        let module = Module::new(LCD1602).with_oscillator_khz([190, 350][seed % 2]);
        let report = bench(wiring).diagnose(&module, |module| {
            if seed > 1 {
                module.scramble(seed as u64);
            }
            fault(module);
        });
        assert_eq!(report, expected, "{wiring:?}, seed {seed}");
    }
}

pub fn data_lines(wiring: Wiring) -> impl Iterator<Item = (u8, Line)> {
    (0..8).zip(DATA).skip(if wiring == Wiring::EightLines { 0 } else { 4 })
}

#[test]
fn each_open_line_is_named() {
    for wiring in WIRINGS {
        for (line, wire) in data_lines(wiring) {
            finds(wiring, Report::Open { line }, |module| module.open_line(wire));
        }
    }
}

#[test]
fn each_grounded_line_is_named() {
    for wiring in WIRINGS {
        for (line, wire) in data_lines(wiring) {
            finds(wiring, Report::Grounded { line }, |module| module.ground_line(wire));
        }
    }
}

#[test]
fn each_bridge_is_named() {
    for wiring in WIRINGS {
        for (low, first) in data_lines(wiring) {
            for (high, second) in data_lines(wiring).filter(|&(high, _)| high > low) {
                let expected = Report::Bridged { lines: [low, high] };
                finds(wiring, expected, |module| module.bridge_lines(first, second));
            }
        }
    }
}

#[test]
fn faults_are_named_on_other_sizes_and_with_every_delay() {
    let sizes = [LCD0801.config(), LCD1601.config(), LCD2004.config(), LCD4004.config()];
    for (config, &delay) in sizes.into_iter().cycle().zip(DelayKind::ALL) {
        for wiring in [Wiring::FourLines, Wiring::EightLines] {
            let finds = |expected, fault: &dyn Fn(&Module)| {
                let report =
                    Bench { config, delay, ..bench(wiring) }.diagnose(&Module::new(config), fault);
                assert_eq!(report, expected, "{config:?}, {wiring:?}, {delay:?}");
            };
            for (line, wire) in data_lines(wiring) {
                finds(Report::Open { line }, &|module| module.open_line(wire));
                finds(Report::Grounded { line }, &|module| module.ground_line(wire));
                if let Some(&next) = DATA.get(usize::from(line) + 1) {
                    let expected = Report::Bridged { lines: [line, line + 1] };
                    finds(expected, &|module| module.bridge_lines(wire, next));
                }
            }
            finds(Report::DeadRs, &|module| module.open_line(Line::Rs));
        }
    }
}

#[test]
fn a_dead_rs_is_found_at_either_level() {
    for wiring in WIRINGS {
        finds(wiring, Report::DeadRs, |module| module.open_line(Line::Rs));
        finds(wiring, Report::DeadRs, |module| module.ground_line(Line::Rs));
    }
}

#[test]
fn a_bridge_from_rw_to_e_is_not_taken_for_a_dead_rs() {
    for wiring in WIRINGS {
        let report = bench(wiring)
            .diagnose(&Module::new(LCD1602), |module| module.bridge_lines(Line::Rw, Line::E));
        assert_eq!(report, Report::TakesNoWrite, "{wiring:?}");
    }
}

#[test]
fn a_module_that_is_missing_or_cannot_be_read_is_no_broken_line() {
    for wiring in WIRINGS {
        finds(wiring, Report::NoAnswer, |module| module.open_line(Line::E));
        finds(wiring, Report::NoAnswer, |module| module.ground_line(Line::Rw));
        finds(wiring, Report::NoAnswer, |module| module.unplug(true));
    }
    finds(Wiring::FourLines, Report::NoAnswer, |module| module.unplug(false));
}

#[test]
fn a_place_in_either_ram_that_does_not_hold_is_named() {
    for wiring in WIRINGS {
        for address in [0x00, 0x27, 0x40, 0x67] {
            finds(wiring, Report::BadCell { address }, |module| module.spoil_cell(address));
        }
        for address in [0, 63] {
            let expected = Report::BadGlyphRow { address };
            finds(wiring, expected, |module| module.spoil_glyph_row(address));
        }
    }
}

#[test]
fn a_second_controller_is_tested_too() {
    let module = Module::new(LCD4004);
    let bench = Bench { config: LCD4004.config(), ..bench(Wiring::FourLines) };
    let report = bench.diagnose(&module, |module| module.open_line(Line::E2));
    assert_eq!(report, Report::NoSecondController);
}

#[test]
fn every_profile_on_parallel_lines_is_found_sound() {
    for config in all_profiles() {
        let module = Module::new(config);
        if module.lcd().init() == Err(Error::UnsupportedBus) {
            continue;
        }
        for wiring in [Wiring::FourLines, Wiring::EightLines] {
            let report = Bench { config, ..bench(wiring) }.diagnose(&Module::new(config), |_| {});
            assert!(report.is_ok(), "{report:?} for {config:?} on {wiring:?}");
        }
    }
}

fn safe_khz(module: &Module, wiring: Wiring, delay: DelayKind) -> Option<u32> {
    match (Bench { delay, ..bench(wiring) }).diagnose(module, |_| {}) {
        Report::Sound { safe_khz } => safe_khz,
        fault => panic!("{fault:?} on {wiring:?} with {delay:?}"),
    }
}

#[test]
fn the_speed_is_never_overrated_whatever_the_delay_and_the_bus() {
    let buses = [10_000, 1_000_000].map(|hz| Wiring::Backpack { hz });
    for wiring in WIRINGS.into_iter().chain(buses) {
        for &kind in DelayKind::ALL {
            for khz in [122, 190, 270, 350] {
                let module = Module::new(LCD1602).with_oscillator_khz(khz);
                let found = safe_khz(&module, wiring, kind);
                assert!(found <= Some(khz), "{found:?} for {khz} kHz, {kind:?}, {wiring:?}");
            }
        }
    }
}

#[test]
fn interrupts_do_not_make_it_overrate_the_speed() {
    for wiring in WIRINGS {
        for interrupt_ns in (10_000..1_000_000).step_by(70_000) {
            let module = Module::new(LCD1602).with_interrupts_ns(interrupt_ns);
            let found = safe_khz(&module, wiring, DelayKind::Exact);
            assert!(found <= Some(270), "{found:?} with {interrupt_ns} ns on {wiring:?}");
        }
    }
}

#[test]
fn on_gpio_the_speed_is_found_to_within_a_third() {
    for khz in [70, 140, 190, 270, 350] {
        let module = Module::new(LCD1602).with_oscillator_khz(khz);
        let found = safe_khz(&module, Wiring::FourLines, DelayKind::Exact).unwrap();
        assert!((khz * 2 / 3..khz).contains(&found), "{found} for {khz} kHz");
    }
}

#[test]
fn a_slow_bus_does_not_make_a_normal_module_look_slow() {
    for khz in (150..=350).step_by(20) {
        let found =
            safe_khz(&Module::new(LCD1602).with_oscillator_khz(khz), BACKPACK, DelayKind::Exact);
        assert!(!matches!(found, Some(..100)), "{found:?} for {khz} kHz");
    }
}

#[test]
fn a_timing_that_is_too_fast_for_init_does_not_mislead_it() {
    let module = Module::new(LCD1602).with_oscillator_khz(70);
    let config = LCD1602.with_timing(Timing::from_oscillator_khz(350));
    let mut lcd = Hd44780::new(module.pcf8574(), module.delay(), config);
    assert!(lcd.init().is_err());
    assert!(lcd.self_test().unwrap().is_ok());
}

#[test]
fn the_report_says_what_to_do_and_names_no_sound_line() {
    for (report, words) in [
        (Report::Open { line: 5 }, &["DB5", "pin 12", "solder"][..]),
        (Report::Grounded { line: 0 }, &["DB0", "pin 7", "short"]),
        (Report::Bridged { lines: [6, 7] }, &["DB6", "DB7", "pins 13 and 14"]),
        (Report::DeadRs, &["RS", "pin 4"]),
        (Report::NoAnswer, &["R/W", "supply", "push-pull"]),
        (Report::BadCell { address: 0x41 }, &["0x41", "RAM"]),
        (
            Report::Sound { safe_khz: Some(200) },
            &["contrast", "light", "from_oscillator_khz(200)", "this supply"],
        ),
        (
            Report::Swapped { reaches: [0, 1, 2, 3, 7, 5, 6, 4] },
            &["swapped", "DB4 goes to DB7", "DB7 goes to DB4"],
        ),
        (Report::SlowLines, &["slow", "with_rise_time_ns", "pull-ups"]),
        (Report::BridgedToRw { line: 4 }, &["R/W", "DB4", "pins 5 and 11"]),
        (Report::TakesNoWrite, &["R/W or E"]),
        (Report::Unclear, &["cannot tell", "R/W"]),
        (Report::Sound { safe_khz: Some(60) }, &["too slow", "from_oscillator_khz(60)"]),
    ] {
        let text = report.to_string();
        assert!(words.iter().all(|word| text.contains(word)), "{text}");
        assert_eq!(text.matches("DB").count(), words.concat().matches("DB").count(), "{text}");
    }
}

#[test]
fn the_async_driver_reports_the_same() {
    let module = Module::new(LCD1602);
    let mut lcd = AsyncHd44780::new(module.pcf8574(), module.delay(), LCD1602);
    module.bridge_lines(Line::D5, Line::D6);
    assert_eq!(block_on(lcd.self_test()), Ok(Report::Bridged { lines: [5, 6] }));
    module.mend();
    assert!(block_on(lcd.self_test()).unwrap().is_ok());
    block_on(lcd.print("works")).unwrap();
    assert_eq!(module.text(), "works");
}

/// An I2C bus that can be sent to another thread, although its error cannot.
struct WithLocalError(I2c);

#[derive(Debug)]
struct LocalError(PhantomData<*const ()>);

impl i2c::Error for LocalError {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

impl i2c::ErrorType for WithLocalError {
    type Error = LocalError;
}

impl i2c::I2c for WithLocalError {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), LocalError> {
        self.0.transaction(address, operations).await.map_err(|_| LocalError(PhantomData))
    }
}

#[test]
fn the_async_self_test_can_be_sent_to_another_thread() {
    fn passes<E>(test: impl Future<Output = Result<Report, E>> + Send) -> bool {
        let test = move || block_on(test).is_ok_and(|report| report.is_ok());
        std::thread::scope(|scope| scope.spawn(test).join().unwrap())
    }
    let module = Module::new(LCD1602);
    let mut lcd = AsyncHd44780::new_8bit(module.open_drain_8bit(), module.delay(), LCD1602);
    assert!(passes(lcd.self_test()));

    let module = Module::new(LCD1602);
    let i2c = WithLocalError(module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON));
    let mut lcd = AsyncHd44780::new(Pcf8574::new(i2c, 0x27, 100_000), module.delay(), LCD1602);
    assert!(passes(lcd.self_test()));
}

#[test]
fn a_screen_made_afterwards_shows_its_frame() {
    let module = Module::new(LCD1602);
    let mut lcd = Hd44780::new(module.pcf8574(), module.delay(), LCD1602);
    lcd.print("before").unwrap();
    assert!(lcd.self_test().unwrap().is_ok());
    let mut frame = LCD1602.frame();
    frame.print(0, 1, "5 €");
    Screen::new(lcd).show(&frame).unwrap();
    assert_eq!(module.text(), "\n5 €");
}

#[test]
fn a_bus_that_fails_or_cannot_read_gives_an_error() {
    let module = Module::new(LCD1602);
    let write_only = module.pcf8574().with_pins(PinMap::COMMON.write_only());
    assert_eq!(
        Hd44780::new(write_only, module.delay(), LCD1602).self_test(),
        Err(Error::WriteOnly)
    );
    module.cut_bus();
    let outcome = Hd44780::new(module.pcf8574(), module.delay(), LCD1602).self_test();
    assert!(matches!(outcome, Err(Error::Bus(_))));
}

#[test]
fn a_backpack_without_rw_is_reported_before_and_after_the_driver_has_gone_write_only() {
    for reads in READS {
        let board = || {
            let module = Module::new(LCD1602);
            let i2c = module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON.write_only());
            (module, Pcf8574::new(Unreadable(i2c, reads), 0x27, 100_000))
        };
        let (module, backpack) = board();
        let mut lcd = Hd44780::new(backpack, module.delay(), LCD1602);
        for text in ["first", "second"] {
            assert_eq!(lcd.self_test(), Ok(Report::NoAnswer), "{reads:?}");
            lcd.print(text).unwrap();
            assert_eq!((module.text(), lcd.read_status()), (text.into(), Err(Error::WriteOnly)));
        }

        let (module, backpack) = board();
        let mut lcd = AsyncHd44780::new(backpack, module.delay(), LCD1602);
        for text in ["first", "second"] {
            assert_eq!(block_on(lcd.self_test()), Ok(Report::NoAnswer), "{reads:?}");
            block_on(lcd.print(text)).unwrap();
            assert_eq!(module.text(), text);
        }
    }
}

#[test]
fn a_missing_module_is_reported_although_init_has_succeeded() {
    let module = Module::new(LCD1602);
    let i2c = module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON);
    let mut lcd = Hd44780::new(Pcf8574::new(i2c, 0x27, 100_000), module.delay(), LCD1602);
    module.unplug(true);
    assert_eq!(lcd.init(), Ok(()));
    assert_eq!(lcd.self_test(), Ok(Report::NoAnswer));
}
