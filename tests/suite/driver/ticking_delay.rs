//! A delay that counts timer ticks, as rp2040-hal's and embassy's do, must not shorten a strobe.

use crate::support::rig::{Runner, Setup, Wiring};
use crate::support::runner::{print, Call};
use embedded_hal::delay::DelayNs;
use hd44780_lcd::sim::{DelayKind, Module};
use hd44780_lcd::{profile, Hd44780, Interface, Timing};
use std::time::Duration;

/// Rounds up to whole ticks, but counts the current, partly elapsed tick as the first.
struct Ticking {
    module: Module,
    tick_ns: u64,
}

impl DelayNs for Ticking {
    fn delay_ns(&mut self, ns: u32) {
        let now = self.module.now().as_nanos() as u64;
        let end = (now / self.tick_ns + u64::from(ns).div_ceil(self.tick_ns)) * self.tick_ns;
        self.module.advance(Duration::from_nanos(end.saturating_sub(now)));
    }
}

fn print_at_each_phase(mut lcd: Hd44780<impl Interface, Ticking>, module: &Module) {
    for phase_ns in (0..1_000).step_by(37) {
        module.advance(Duration::from_nanos(phase_ns));
        assert!(lcd.home().and_then(|()| lcd.print("Tick\ntock")).is_ok());
    }
}

#[test]
fn no_bus_timing_is_broken_at_any_phase_of_the_tick() {
    let display = profile::LCD1602.with_timing(Timing::ST7066U);
    // 1 MHz and 32.768 kHz.
    for tick_ns in [1_000, 30_518] {
        for pin_call_ns in (30..=300).step_by(15) {
            for wiring in 0..3 {
                let module = Module::new(display)
                    .with_oscillator_khz(190)
                    .with_pin_call_ns(pin_call_ns)
                    .with_rise_time_ns(300);
                let (m, delay) = (&module, Ticking { module: module.clone(), tick_ns });
                match wiring {
                    0 => print_at_each_phase(Hd44780::new_4bit(m.gpio_4bit(), delay, display), m),
                    1 => print_at_each_phase(Hd44780::new_8bit(m.gpio_8bit(), delay, display), m),
                    _ => {
                        let lcd = Hd44780::new_4bit(m.open_drain_4bit(), delay, display);
                        print_at_each_phase(lcd, m);
                    }
                }
                let case = format!("wiring {wiring}, tick {tick_ns} ns, pin {pin_call_ns} ns");
                assert_eq!(module.violations(), [], "{case}");
                assert_eq!(module.text(), "Tick\ntock", "{case}");
            }
        }
    }
}

#[test]
fn long_interrupts_cut_no_strobe_short_on_a_slow_timer() {
    let display = profile::LCD1602;
    for wiring in [Wiring::Gpio4, Wiring::OpenDrain4, Wiring::OpenDrain8, Wiring::Hc595] {
        for (runner, interrupt_ns) in [(Runner::Blocking, 20_000), (Runner::Async, 45_000)] {
            let setup = Setup {
                delay: DelayKind::Ticks32Khz,
                ..Setup::new(wiring, runner, display.config())
            };
            let module = Module::new(display).with_oscillator_khz(101).with_rise_time_ns(18_000);
            let mut rig = setup.rig_on(module.with_interrupts_ns(interrupt_ns));
            for number in 0..300 {
                rig.run([Call::SetCursor(0, 0), print(&format!("Print {number}"))]);
                rig.expect(&format!("Print {number}"));
            }
        }
    }
}
