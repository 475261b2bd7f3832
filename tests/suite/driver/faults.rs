//! The driver recovers from a failure of any HAL call, and from a future dropped at any `await`.

use crate::support::rig::{blanks, setups, Rig, Runner, Setup, Wiring, DRIVER_RUNNERS, NEVER};
use crate::support::runner::{print, AnyDriver, Call};
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{HalError, Line};
use hd44780_lcd::{profile, Config, CursorStyle, Direction, DisplayControl, EntryMode, Error};
use hd44780_lcd::{Glyph, Instruction, Timing};
use std::time::Duration;

/// A module with one HD44780, a module with two, and one for each of the other controllers.
const CONFIGS: [Config; 7] = [
    profile::JH8810H02622.config(),
    profile::LCD4004.with_timing(Timing::ST7066U).config(),
    profile::AQM1602_5V.config(),
    profile::GROVE1602.config(),
    profile::WEH001602.config(),
    profile::NHD0216CW_3V3.config(),
    profile::DIP204.config(),
];

/// For each point at which `call` can fail or be cancelled: runs `prepare`, interrupts `call` at
/// that point, and then runs `check`.
fn interrupt_everywhere(prepare: &[Call], call: &Call, check: impl Fn(&mut Rig<dyn AnyDriver>)) {
    let attempt = |setup: Setup, failing: u64, cancel: usize| {
        let mut rig = setup.rig();
        rig.run(prepare.iter().cloned());
        rig.module.fail_hal_call(failing);
        let outcome = rig.lcd.call(call, cancel);
        let was_interrupted = outcome != Some(Ok(()));
        if was_interrupted {
            assert_eq!(outcome, (cancel == NEVER).then_some(Err(Error::Bus(HalError::Injected))));
            rig.writes();
            check(&mut rig);
            rig.expect_clean();
        }
        was_interrupted
    };
    for setup in setups(&DRIVER_RUNNERS, &CONFIGS) {
        let is_silent = matches!(call, Call::SetBacklight(_)) && !setup.wiring.has_backlight();
        assert!((0..).take_while(|&nth| attempt(setup, nth, NEVER)).count() > 0 || is_silent);
        if setup.runner == Runner::Async {
            (0..).take_while(|&nth| attempt(setup, u64::MAX, nth)).count();
        }
    }
}

#[test]
fn an_interrupted_init_starts_again_in_full() {
    interrupt_everywhere(&[], &Call::Init, |rig| {
        rig.run([print("ok")]);
        rig.expect("ok");
    });
}

#[test]
fn interrupted_text_continues_without_a_gap_and_without_clearing() {
    let cursor = Call::SetDisplay(DisplayControl::DISPLAY | DisplayControl::BLINK);
    let prepare = [Call::SetBacklight(false), cursor, print("keep\n")];
    interrupt_everywhere(&prepare, &print("abcdefghij"), |rig| {
        let (column, row) = rig.lcd.cursor();
        assert_eq!(row, 1);
        rig.run([print(&"abcdefghijk"[column.into()..])]);
        rig.expect("keep\nabcdefghijk");
        assert!(!blanks(&rig.writes()));
        assert_eq!(rig.module.cursors(), [(11, 1, CursorStyle::Blink)]);
        assert!(!rig.module.is_high(Line::Backlight) || !rig.setup.wiring.has_backlight());
    });
}

#[test]
fn the_modes_and_the_shift_survive_any_interrupted_call() {
    let shift = Call::Execute(Instruction::ShiftDisplay(Direction::Right));
    let prepare = [print("keep"), shift, Call::SetEntryMode(EntryMode::empty())];
    let glyph = Call::DefineGlyph(1, Glyph::new([21; 8]));
    for call in [Call::SetCursor(3, 1), glyph, Call::SetBacklight(true)] {
        interrupt_everywhere(&prepare, &call, |rig| {
            rig.run([Call::SetCursor(1, 1), print("ab")]);
            rig.expect(" keep\n ba");
        });
    }
}

#[test]
fn an_interrupted_clear_or_power_down_can_be_repeated() {
    for call in [Call::Clear, Call::PowerDown] {
        interrupt_everywhere(&[print("old")], &call, |rig| {
            rig.run([call.clone(), print("n")]);
            rig.expect("n");
        });
    }
}

#[test]
fn the_driver_recovers_from_a_failure_during_recovery() {
    for setup in setups(&[Runner::Blocking], &CONFIGS[..1]) {
        for (first, second) in (0..16).flat_map(|first| (0..40).map(move |second| (first, second)))
        {
            let mut rig = setup.rig();
            rig.run([print("keep\n")]);
            for nth in [first, second] {
                rig.module.fail_hal_call(nth);
                assert!(rig.try_call(&print("abcdefgh")).is_err());
            }
            rig.run([print("\rABCDEFGHIJKLMNOP")]);
            rig.expect("keep\nABCDEFGHIJKLMNOP");
        }
    }
}

#[test]
fn init_reports_a_missing_module_in_time_and_works_once_it_is_back() {
    let reads = |setup: &Setup| {
        matches!(setup.wiring, Wiring::OpenDrain4 | Wiring::OpenDrain8)
            || setup.wiring == Wiring::Pcf8574(100_000, PinMap::COMMON)
    };
    for setup in setups(&DRIVER_RUNNERS, &[profile::LCD1602.config()]).into_iter().filter(reads) {
        for floats_high in [true, false] {
            let mut rig = setup.rig();
            // The time limit must also hold on a slow microcontroller.
            rig.module = rig.module.with_pin_call_ns(10_000);
            rig.module.unplug(floats_high);
            // A PCF8574 pulls its own lines up.
            let is_high = floats_high || matches!(setup.wiring, Wiring::Pcf8574(..));
            let expected = if is_high { Error::Timeout } else { Error::NoModule };
            assert_eq!(rig.try_call(&Call::Init), Err(expected), "{setup:?}");
            assert!(rig.module.now() < Duration::from_millis(250), "{:?}", rig.module.now());
            rig.module.power_cycle();
            rig.run([print("back")]);
            rig.expect("back");
        }
    }
}
