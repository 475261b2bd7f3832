//! A delay that counts timer ticks, as rp2040-hal's and embassy's do, must not shorten a strobe.

use embedded_hal::delay::DelayNs;
use hd44780_lcd::{profile, sim::Module, Hd44780, Interface, Timing};
use std::time::Duration;

/// Rounds up to whole ticks, but counts the one under way as the first.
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
fn no_bus_time_is_broken_at_any_phase_of_the_tick() {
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
