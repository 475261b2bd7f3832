//! Timing on the simulator's clock.

use hd44780_lcd::{sim::Module, Config};
use std::time::Duration;

pub const TYPICAL_KHZ: u32 = 270;
pub const SLOWEST_KHZ: u32 = 190;
/// One instruction at the typical oscillator.
pub const INSTRUCTION_US: u32 = 37;

/// A module on which a pin call takes 16 ns, and open-drain lines rise at once.
pub fn module(display: impl Into<Config>, oscillator_khz: u32) -> Module {
    let module = Module::new(display).with_oscillator_khz(oscillator_khz);
    module.with_pin_call_ns(16).with_rise_time_ns(0)
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Lap {
    /// From the first call until the controller is idle.
    pub us: u32,
    pub is_right: bool,
    pub broken_timings: usize,
}

/// Lets the controller finish anything. Not every driver's `init` waits for its Clear.
pub fn rest(module: &Module) {
    module.advance(Duration::from_millis(10));
}

/// Times `work`, which should leave `rows` on the glass. What came before it does not count.
pub fn time(module: &Module, rows: &[impl AsRef<str>], work: impl FnOnce()) -> Lap {
    rest(module);
    module.take_violations();
    let began = module.now();
    work();
    Lap {
        us: module.idle_at().saturating_sub(began).as_nanos().div_ceil(1_000) as u32,
        is_right: module.rows().iter().eq(rows.iter().map(AsRef::as_ref)),
        broken_timings: module.violations().len(),
    }
}

impl Lap {
    pub fn glass(&self) -> &'static str {
        if self.is_right {
            "right"
        } else {
            "WRONG"
        }
    }

    pub fn is_clean(&self) -> bool {
        self.is_right && self.broken_timings == 0
    }
}
