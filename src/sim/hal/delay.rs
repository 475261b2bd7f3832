//! Delays on the module's clock: an exact one, and those of real HALs.

use crate::sim::module::Module;
use embedded_hal::delay::DelayNs;

/// The time that a HAL's delay needs to be called and read its timer, even if it does not wait.
const CALL_NS: u64 = 50;

/// How a HAL's delay rounds, according to its source code. Several of these break embedded-hal's
/// contract by waiting less than requested.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DelayKind {
    /// Waits exactly the requested time.
    Exact,
    /// nrf-hal's `Timer`: rounds down to microseconds, and for 0 waits 71 minutes.
    NrfTimer,
    /// `Delay<TIM>` of stm32f1xx-hal and stm32f4xx-hal: `delay_ns` treats its argument as
    /// microseconds. On the F1, a wait of 1 us lasts only the 50 ns of the call itself.
    Stm32Timer,
    /// `SysDelay` of the same HALs at 84 MHz: rounds up to microseconds, which are 4.8% short.
    Stm32SysTick,
    /// rp2040-hal, esp-hal, and embassy-time at 1 MHz: counts timer ticks, including the current
    /// one, so a wait can be up to one tick short.
    Ticks1Mhz,
    /// Like `Ticks1Mhz`, for embassy-time at 32,768 Hz.
    Ticks32Khz,
    /// esp-idf-hal's `FreeRtos`: like `Ticks1Mhz`, with ticks of 10 ms.
    FreeRtos,
    /// esp-idf-hal's `Delay::new_default()`: exact below 1 ms, and like `FreeRtos` from 1 ms up.
    EspIdfDefault,
}

impl DelayKind {
    /// Every kind, so that a test can loop over them.
    pub const ALL: &'static [Self] = &[
        Self::Exact,
        Self::NrfTimer,
        Self::Stm32Timer,
        Self::Stm32SysTick,
        Self::Ticks1Mhz,
        Self::Ticks32Khz,
        Self::FreeRtos,
        Self::EspIdfDefault,
    ];

    /// The time at which a wait of `ns` ends, if it begins at `now`.
    fn end(self, now: u64, ns: u64) -> u64 {
        let after_ticks = |tick: u64| ((now / tick + ns.div_ceil(tick)) * tick).max(now + CALL_NS);
        match self {
            Self::NrfTimer if ns < 1_000 => now + (1_000 << 32),
            Self::NrfTimer => now + ns / 1_000 * 1_000,
            Self::Stm32Timer if ns <= 1_000 => now + CALL_NS,
            Self::Stm32SysTick => now + ns.div_ceil(1_000) * 1_000 * 20 / 21,
            Self::Ticks1Mhz => after_ticks(1_000),
            Self::Ticks32Khz => after_ticks(30_518),
            Self::EspIdfDefault if ns < 1_000_000 => now + ns,
            Self::FreeRtos | Self::EspIdfDefault => after_ticks(10_000_000),
            Self::Exact | Self::Stm32Timer => now + ns,
        }
    }
}

/// A blocking and async delay that advances the module's virtual clock. It takes no real time.
#[derive(Debug, Clone)]
pub struct Delay {
    module: Module,
    kind: DelayKind,
}

impl Module {
    /// An exact delay on this module's clock.
    pub fn delay(&self) -> Delay {
        self.delay_like(DelayKind::Exact)
    }

    /// A delay on this module's clock that rounds as a real HAL's does.
    pub fn delay_like(&self, kind: DelayKind) -> Delay {
        Delay { module: self.clone(), kind }
    }
}

impl Delay {
    fn wait(&self, ns: u64) {
        let mut board = self.module.board();
        board.now = self.kind.end(board.now, ns);
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let unit = if self.kind == DelayKind::Stm32Timer { 1_000 } else { 1 };
        self.wait(u64::from(ns) * unit);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(u64::from(us) * 1_000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(u64::from(ms) * 1_000_000);
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        crate::sim::executor::yield_now().await;
        DelayNs::delay_ns(self, ns);
    }

    async fn delay_us(&mut self, us: u32) {
        crate::sim::executor::yield_now().await;
        DelayNs::delay_us(self, us);
    }

    async fn delay_ms(&mut self, ms: u32) {
        crate::sim::executor::yield_now().await;
        DelayNs::delay_ms(self, ms);
    }
}
