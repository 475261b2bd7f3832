//! By default, upkeep restores the display after faults that cause no error.

use crate::backpack::without_rw::{Unreadable, READS};
use crate::support::modules::{all_profiles, datasheet_of};
use crate::support::rig::{
    frame, setups, Rig, Runner, Setup, Wiring, BACKPACK, NEVER, SCREEN_RUNNERS,
};
use crate::support::runner::{AnyScreen, BigFrame, Paint};
use crate::support::seeded;
use hd44780_lcd::bus::{Mcp23008, Mcp23017, Pcf8574, PinMap};
use hd44780_lcd::profile::{DOGM163_5V, LCD1602, LCD2004, LCD4004};
use hd44780_lcd::sim::{Delay, I2cKind, Line, Module, Rule};
use hd44780_lcd::{font, CursorStyle, Hd44780, Interface, Screen};
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::time::Duration;

#[derive(Debug, Clone, Copy)]
enum Fault {
    Pulse,
    Write { controller: u8, is_data: bool, lines: u8 },
    Scramble(u64),
    BrownOut,
}

fn fault() -> impl Strategy<Value = Fault> {
    let write = (0..2_u8, any::<bool>(), any::<u8>());
    prop_oneof![
        Just(Fault::Pulse),
        write.prop_map(|(controller, is_data, lines)| Fault::Write { controller, is_data, lines }),
        any::<u64>().prop_map(Fault::Scramble),
        Just(Fault::BrownOut),
    ]
}

/// A page with glyphs and a two-digit reading, which follows `number` if `changes` is true. Such a
/// page also has a cursor if `number / 1000` is odd.
pub fn page(setup: &Setup, number: u32, changes: bool) -> BigFrame {
    let mut page = frame("Łąka ę on and on\nsecond row\nthird\nfourth");
    let (columns, rows) = (setup.config.columns(), setup.config.rows());
    write!(page.at(columns - 2, rows - 1), "{:02}", if changes { number % 100 } else { 0 });
    if changes && number / 1_000 % 2 == 1 {
        page.set_cursor(1, 0, CursorStyle::Underline);
    }
    page
}

pub fn shows(module: &Module, setup: &Setup, page: &BigFrame) -> bool {
    let row = |row| (0..setup.config.columns()).filter_map(|at| page.get(at, row)).collect();
    module.rows() == (0..setup.config.rows()).map(row).collect::<Vec<String>>()
        && module.cursors() == Vec::from_iter(page.cursor())
        && (module.is_high(Line::Backlight) || !setup.wiring.has_backlight())
}

/// Shows a frame, and then waits for the rest of the frame's period. Errors are ignored.
fn one_period(rig: &mut Rig<dyn AnyScreen>, page: &BigFrame, period_ms: u64) {
    let end = rig.module.now() + Duration::from_millis(period_ms);
    rig.lcd.paint(Paint::Show(page), NEVER);
    rig.module.advance(end.saturating_sub(rig.module.now()));
}

/// Injects a fault at the point in a round of upkeep that `at` selects: between two frames or,
/// under `poll`, in the middle of a frame.
fn inject(rig: &mut Rig<dyn AnyScreen>, fault: Fault, pages: &dyn Fn(u32) -> BigFrame, at: u32) {
    (0..=at % 73).for_each(|number| one_period(rig, &pages(number), 25));
    if rig.setup.runner == Runner::Polled {
        rig.lcd.paint(Paint::Show(&pages(99)), at as usize / 73);
    }
    match fault {
        Fault::Pulse => rig.module.stray_pulse(),
        Fault::Write { controller, is_data, lines } => {
            rig.module.stray_write(controller, is_data, lines)
        }
        Fault::Scramble(seed) => rig.module.scramble(seed),
        Fault::BrownOut => rig.module.power_cycle(),
    }
}

fn has_4_bit_bus(setup: &Setup) -> bool {
    !setup.wiring.is_native() && !matches!(setup.wiring, Wiring::Gpio8 | Wiring::OpenDrain8)
}

/// Whether upkeep can recover from this fault. The manual lists the other cases, in which a
/// recovery would be visible or unsafe.
fn can_recover(setup: &Setup, fault: Fault) -> bool {
    let datasheet = datasheet_of(setup.config);
    let is_whole_command = matches!(fault, Fault::Write { is_data: false, .. } | Fault::Pulse)
        && !has_4_bit_bus(setup);
    match (datasheet.is_off_in_start_up, setup.can_read()) {
        (true, can_read) => can_read && !is_whole_command,
        (false, can_read) => can_read || !(datasheet.has_booster && has_4_bit_bus(setup)),
    }
}

#[test]
fn any_fault_at_any_moment_is_repaired_within_100_frames_or_8_seconds() {
    let all = setups(&SCREEN_RUNNERS, &all_profiles());
    let cases = (select(all), fault(), 0..2_000_u32, any::<bool>(), select(vec![0, 1_000]));
    let damaged = Cell::new(0);
    seeded::check(2_000, cases, |(setup, fault, at, changes, first)| {
        // At 10 kHz the frames alone fill the 8 seconds.
        let is_slow = matches!(setup.wiring, Wiring::Pcf8574(10_000, _));
        if !can_recover(&setup, fault) || (is_slow && setup.runner == Runner::Polled) {
            return;
        }
        let pages = |number| page(&setup, first + number, changes);
        let mut rig = setup.rig().screen(&[font::LATIN]);
        inject(&mut rig, fault, &pages, at);
        one_period(&mut rig, &pages(100), 25);
        damaged.set(damaged.get() + u32::from(!shows(&rig.module, &setup, &pages(100))));
        let frames = if setup.runner == Runner::Polled { 8_000 / 25 } else { 100 };
        (2..=frames).for_each(|number| one_period(&mut rig, &pages(number), 25));
        assert!(shows(&rig.module, &setup, &pages(frames)), "{:?}", rig.module.text());
    });
    assert!(damaged.get() > 500, "too few of the faults damaged the display: {damaged:?}");
}

#[test]
fn a_bus_that_can_read_recovers_from_a_brown_out_or_a_lost_nibble_within_8_frames() {
    let mut tallies = BTreeMap::<String, (u32, u32)>::new();
    for setup in setups(&[Runner::Blocking], &all_profiles()).into_iter().filter(Setup::can_read) {
        let nibble = |trial: u8| Fault::Write { controller: 0, is_data: false, lines: 16 * trial };
        let nibbles = (0..16).map(nibble).filter(|_| has_4_bit_bus(&setup));
        for (fault, trial) in [Fault::BrownOut; 16].into_iter().chain(nibbles).zip(0..) {
            for changes in [false, true] {
                let pages = |number| page(&setup, 7 * (trial + number), changes);
                let mut rig = setup.rig().screen(&[font::LATIN]);
                inject(&mut rig, fault, &pages, 5 * trial);
                (80..88).for_each(|number| one_period(&mut rig, &pages(number), 100));
                let case =
                    format!("{:?}, brown-out: {}, changes: {changes}", setup.wiring, trial < 16);
                let (recovered, trials) = tallies.entry(case).or_default();
                *recovered += u32::from(shows(&rig.module, &setup, &pages(87)));
                *trials += 1;
            }
        }
    }
    assert!(
        tallies.values().all(|(recovered, trials)| recovered * 10 >= trials * 9),
        "{tallies:?}"
    );
}

/// Causes eight brown-outs, each at a different frame. Returns how many of them the display has
/// recovered from 8 frames later.
fn brown_outs_recovered(setup: Setup, pages: impl Fn(u32) -> BigFrame) -> u32 {
    let mut rig = setup.rig().screen(&[font::LATIN]);
    let mut numbers = 0..;
    let mut show = |rig: &mut Rig<dyn AnyScreen>, frames: u32| {
        let last = (0..frames).map(|_| {
            let page = pages(numbers.next().unwrap());
            one_period(rig, &page, 100);
            page
        });
        last.fold(BigFrame::new(), |_, page| page)
    };
    let mut recovered = 0;
    for _ in 0..8 {
        show(&mut rig, 9);
        rig.module.power_cycle();
        rig.await_reset();
        let page = show(&mut rig, 8);
        recovered += u32::from(shows(&rig.module, &setup, &page));
    }
    recovered
}

#[test]
fn a_brown_out_is_noticed_wherever_the_changing_cell_and_the_cursor_are() {
    let positions = (0..4).flat_map(|row| (0..20).map(move |column| (column, row)));
    for wiring in [Wiring::OpenDrain4, Wiring::OpenDrain8, BACKPACK] {
        let setup = Setup::new(wiring, Runner::Blocking, LCD2004.config());
        for ((column, row), background) in
            positions.clone().flat_map(|at| [(at, ""), (at, "Łąka on\nsecond")])
        {
            let counting_at = |column, row, number: u32| {
                let mut page = frame(background);
                write!(page.at(column, row), "{}", number % 10);
                page
            };
            let with_cursor = |number| {
                let mut page = counting_at(9, 1, number);
                page.set_cursor(column, row, CursorStyle::Blink);
                page
            };
            let recovered = [
                brown_outs_recovered(setup, |number| counting_at(column, row, number)),
                brown_outs_recovered(setup, with_cursor),
                brown_outs_recovered(setup, |_| with_cursor(0)),
            ];
            assert_eq!(recovered, [8; 3], "({column}, {row}) on {background:?}, {wiring:?}");
        }
    }
}

#[test]
fn a_lost_nibble_on_the_lower_half_of_a_40x4_is_noticed() {
    let setup = Setup::new(Wiring::OpenDrain4, Runner::Blocking, LCD4004.config());
    for nibble in 0..16 {
        let (mut rig, page) = (setup.rig().screen(&[font::LATIN]), page(&setup, 0, false));
        (0..=nibble).for_each(|_| one_period(&mut rig, &page, 25));
        rig.module.stray_write(1, false, nibble << 4);
        (0..8).for_each(|_| one_period(&mut rig, &page, 25));
        let changed = self::page(&setup, 42, true);
        one_period(&mut rig, &changed, 25);
        assert!(shows(&rig.module, &setup, &changed), "{nibble}");
    }
}

#[test]
fn an_expander_that_cannot_be_read_is_not_mistaken_for_a_power_loss() {
    fn check<Bus: Interface>(module: &Module, bus: Bus) {
        let mut screen = Screen::new(Hd44780::new(bus, module.delay(), LCD1602));
        screen.show(&frame("0")).unwrap();
        for number in 1..100 {
            let began = module.now();
            screen.show(&frame(&format!("{number}"))).unwrap();
            assert!(module.now() - began < Duration::from_millis(15), "frame {number}");
        }
        assert_eq!((module.text(), module.violations()), ("99".into(), vec![]));
    }
    for reads in READS {
        for is_stated in [false, true] {
            let (module, pins) = (Module::new(LCD1602), PinMap::COMMON.write_only());
            let i2c = Unreadable(module.pcf8574_i2c(0x27, 100_000, pins), reads);
            let backpack = Pcf8574::new(i2c, 0x27, 100_000);
            check(&module, if is_stated { backpack.with_pins(pins) } else { backpack });
        }
        let module = Module::new(LCD1602);
        let i2c = Unreadable(module.mcp23008_i2c(0x20, 100_000, PinMap::ADAFRUIT_I2C), reads);
        check(&module, Mcp23008::new(i2c, 0x20, 100_000));
    }
}

#[test]
fn a_repair_waits_for_the_reset_and_does_not_start_the_booster() {
    let setup = Setup::new(Wiring::OpenDrain4, Runner::Blocking, DOGM163_5V.config());
    for (early_ms, changes) in (0..50).flat_map(|ms| [(ms, false), (ms, true)]) {
        let mut rig =
            setup.rig_on(Module::new(DOGM163_5V).with_supply_mv(5_000)).screen(&[font::LATIN]);
        (0..3).for_each(|number| one_period(&mut rig, &page(&setup, number, changes), 0));
        rig.module.power_cycle();
        rig.pass_ms(early_ms);
        rig.show(&page(&setup, 3, changes));
        assert!(shows(&rig.module, &setup, &page(&setup, 3, changes)), "after {early_ms} ms");
        assert!(rig.module.violations().iter().all(|broken| broken.rule != Rule::BoosterSupply));
    }
}

#[test]
fn an_unchanged_frame_with_a_cursor_recovers_slowly() {
    let setup = Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config());
    let (mut rig, page) = (setup.rig().screen(&[font::LATIN]), page(&setup, 1_000, true));
    rig.show(&page);
    rig.module.scramble(3);
    (0..100 * 16).for_each(|_| one_period(&mut rig, &page, 10));
    assert!(shows(&rig.module, &setup, &page));
}

#[test]
fn a_pulled_cable_is_noticed_and_repaired_where_no_write_fails() {
    fn check<Bus: Interface>(bus: impl Fn(&Module) -> Bus) {
        // In the shortest outage no frame is sent, so no call fails.
        for frames_without in [0, 1, 4, 9] {
            let module = Module::new(LCD1602);
            let mut screen =
                Screen::new(Hd44780::<_, Delay>::new(bus(&module), module.delay(), LCD1602));
            let mut show = |number: u32| {
                module.advance(Duration::from_millis(20));
                screen.show(&frame(&format!("€ {number}"))).is_ok()
            };
            assert!(show(0));
            module.cut_bus();
            let failures = (0..frames_without).filter(|&number| !show(number)).count();
            assert!(failures > 0 || frames_without < 4);
            module.power_cycle();
            (1..=100).for_each(|number| _ = show(number));
            assert_eq!(module.text(), "€ 100");
        }
    }
    for &kind in I2cKind::ALL {
        let pcf8574 = |module: &Module| {
            Pcf8574::new(
                module.pcf8574_i2c(0x27, 100_000, PinMap::COMMON).like(kind),
                0x27,
                100_000,
            )
        };
        check(pcf8574);
        check(|module| pcf8574(module).with_pins(PinMap::COMMON.write_only()));
        check(|module| {
            let i2c = module.mcp23008_i2c(0x20, 100_000, PinMap::ADAFRUIT_I2C);
            Mcp23008::new(i2c.like(kind), 0x20, 100_000)
        });
        check(|module| Mcp23017::new(module.mcp23017_i2c(0x20, 100_000).like(kind), 0x20, 100_000));
    }
}
