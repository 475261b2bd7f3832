//! Measures time on the simulator's clock, as if the microcontroller were infinitely fast.

use hd44780_lcd::{sim::Module, Config};
use std::time::Duration;

/// The controller's typical oscillator, and the slowest one that the datasheets allow.
pub const TYPICAL_KHZ: u32 = 270;
pub const SLOWEST_KHZ: u32 = 190;

/// What [`Lap::is_clean`] checks, for a failure message.
pub const CLEAN: &str = "the right text on the display, and no timing violation";

/// A module on which a pin call takes 16 ns, and open-drain lines rise at once.
pub fn module(display: impl Into<Config>, oscillator_khz: u32) -> Module {
    let module = Module::new(display).with_oscillator_khz(oscillator_khz);
    module.with_pin_call_ns(16).with_rise_time_ns(0)
}

/// The result of one measurement.
#[derive(Debug, Clone, Copy)]
pub struct Lap {
    /// The time from the first call until the controller is idle.
    pub us: u32,
    /// Whether the display shows the expected text.
    pub is_right: bool,
    pub violations: usize,
}

/// Lets the controller finish its work. Some drivers return from `init` during its Clear.
pub fn rest(module: &Module) {
    module.advance(Duration::from_millis(10));
}

/// Times `work`, which should leave `rows` on the display. Earlier violations do not count.
pub fn time(module: &Module, rows: &[impl AsRef<str>], work: impl FnOnce()) -> Lap {
    rest(module);
    module.take_violations();
    let began = module.now();
    work();
    Lap {
        us: module.idle_at().saturating_sub(began).as_nanos().div_ceil(1_000) as u32,
        is_right: module.rows().iter().eq(rows.iter().map(AsRef::as_ref)),
        violations: module.violations().len(),
    }
}

impl Lap {
    /// The mean time of several laps, and the sum of their violations.
    pub fn mean(laps: impl Iterator<Item = Self>) -> Self {
        let laps: Vec<_> = laps.collect();
        Self {
            us: laps.iter().map(|lap| lap.us).sum::<u32>().div_ceil(laps.len() as u32),
            is_right: laps.iter().all(|lap| lap.is_right),
            violations: laps.iter().map(|lap| lap.violations).sum(),
        }
    }

    /// The word for the column "display".
    pub fn verdict(&self) -> &'static str {
        if self.is_right {
            "right"
        } else {
            "WRONG"
        }
    }

    pub fn is_clean(&self) -> bool {
        self.is_right && self.violations == 0
    }
}
