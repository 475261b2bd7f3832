//! The driver works with the delays of real HALs, and with a longer strobe.

use crate::support::rig::{frame, setups, Runner, Setup, Wiring, BACKPACK, DRIVER_RUNNERS};
use crate::support::runner::{print, Call};
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::profile::{LCD1602, LCD4004};
use hd44780_lcd::sim::{DelayKind, Module};
use hd44780_lcd::{font, Timing};
use std::time::Duration;

#[test]
fn the_display_is_correct_on_every_delay_with_and_without_interrupts() {
    let fast = LCD1602.with_timing(Timing::ST7066U).config();
    let mut all = setups(&DRIVER_RUNNERS, &[LCD1602.config(), fast, LCD4004.config()]);
    let backpack = Wiring::Pcf8574(400_000, PinMap::COMMON);
    all.extend(DRIVER_RUNNERS.map(|runner| Setup::new(backpack, runner, fast)));
    for setup in all {
        for (&delay, interrupt_ns) in
            DelayKind::ALL.iter().flat_map(|kind| [(kind, 0), (kind, 2_900)])
        {
            let module = Module::new(setup.config).with_oscillator_khz(190);
            let mut rig = Setup { delay, ..setup }.rig_on(module.with_interrupts_ns(interrupt_ns));
            for phase_ns in [0, 777, 30_100, 9_990_000] {
                rig.module.advance(Duration::from_nanos(phase_ns));
                rig.run([Call::Clear, print("Tick\ntock"), Call::Home, print("K")]);
                rig.expect("Kick\ntock");
            }
            let mut rig = rig.screen(&[font::LATIN]);
            rig.show(&frame("Łąka\n12"));
            rig.expect("Łąka\n12");
        }
    }
}

#[test]
fn init_on_an_stm32_timer_takes_under_100_ms() {
    for wiring in [Wiring::Gpio4, Wiring::OpenDrain4, BACKPACK, Wiring::Hc595] {
        let setup = Setup::new(wiring, Runner::Blocking, LCD1602.config());
        let mut rig = Setup { delay: DelayKind::Stm32Timer, ..setup }.rig();
        assert!(rig.time_us(|rig| rig.run([Call::Init])) < 100_000, "{wiring:?}");
    }
}

#[test]
fn a_cable_whose_edges_take_2_us_works_with_a_strobe_of_3_us() {
    for wiring in [Wiring::Gpio4, Wiring::Gpio8, Wiring::OpenDrain4] {
        for runner in DRIVER_RUNNERS {
            let display = LCD1602.with_timing(Timing::UNIVERSAL.with_strobe_ns(3_000));
            let module = Module::new(display).with_rise_time_ns(2_000);
            let mut rig = Setup::new(wiring, runner, display.config()).rig_on(module);
            rig.run([print("far away")]);
            rig.expect("far away");
        }
    }
}
