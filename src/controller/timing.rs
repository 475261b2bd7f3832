//! The controller's execution times, and the waits that the driver derives from them.

use crate::error::SetupError;
use embedded_hal::delay::DelayNs;

/// How long the driver waits for the controller. The [timing guide](crate::manual::timing) helps
/// you choose.
///
/// A faster timing also helps on a bus that polls the busy flag. Before the first poll, the driver
/// waits for 70% of the instruction's time, or for the
/// [busy-flag delay](Self::with_busy_flag_delay_us) if that is longer.
///
/// ```
/// use hd44780_lcd::{profile, Profile, Timing};
///
/// const FAST: Profile<16, 2> = profile::LCD1602.with_timing(Timing::ST7066U);
/// const SLOW_CLEAR: Timing = Timing::UNIVERSAL.with_clear_us(6_000);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    command_us: u16,
    data_us: u16,
    clear_us: u16,
    busy_flag_delay_us: u16,
    busy_timeout_ms: u8,
    power_on_ms: u8,
    /// The length of a strobe's phase. 0 means that the delay is exact, and selects the datasheets'
    /// minimum times.
    strobe_us: u8,
    /// Whether the times are tuned to one module, whose oscillator is faster than the slowest
    /// allowed.
    is_tuned: bool,
}

/// The shortest wait that every HAL's delay performs correctly.
pub(crate) const SHORTEST_DELAY_US: u8 = 2;
/// The longest wait to request from a delay in one call. From 1 ms up, ESP-IDF's default delay
/// counts ticks of 10 ms, and the first tick may end immediately.
pub(crate) const LONGEST_DELAY_US: u32 = 900;
/// The oscillator frequency for which the datasheets give their times. The next two constants are
/// an HD44780's times at that frequency.
pub(crate) const NOMINAL_KHZ: u32 = 270;
pub(crate) const WRITE_US: u32 = 37;
pub(crate) const CLEAR_US: u32 = 1_520;
/// The slowest oscillator that the datasheets allow.
const SLOWEST_KHZ: u32 = 190;

/// Aligns to a timer tick. Call this directly before a wait that must not be cut short.
///
/// A tick-based delay counts the tick in progress, so after an interrupt it can return immediately.
/// Two delays in a row always cross two tick edges, whatever happens between them.
pub(crate) fn align_to_tick(delay: &mut impl DelayNs) {
    delay.delay_us(1);
}

/// Returns how long the next delay call of a wait should be. Every HAL's delay handles that length
/// correctly.
pub(crate) fn next_delay_us(left_us: u32) -> u32 {
    left_us.clamp(SHORTEST_DELAY_US.into(), LONGEST_DELAY_US)
}

impl Timing {
    /// The default, which suits the slowest figures in the makers' datasheets: 100 us for an
    /// instruction, 4.1 ms for Clear and Home, and 80 us before the busy flag is read.
    pub const UNIVERSAL: Self = Self {
        command_us: 100,
        data_us: 100,
        clear_us: 4_100,
        busy_flag_delay_us: 80,
        busy_timeout_ms: 20,
        power_on_ms: 50,
        strobe_us: SHORTEST_DELAY_US,
        is_tuned: false,
    };

    /// An ST7066U at its slowest oscillator, 190 kHz: 53 us for an instruction, and 2.16 ms for
    /// Clear and Home. It has no busy-flag delay.
    pub const ST7066U: Self = Self::from_oscillator_khz(SLOWEST_KHZ);

    /// Returns the timing for a known oscillator frequency. The datasheet's 37 us and 1.52 ms at
    /// 270 kHz are scaled to `khz` and rounded up. There is no busy-flag delay.
    ///
    /// Above 190 kHz, the driver assumes that you have tuned the timing to one module. It then adds
    /// no margin for a delay that runs fast.
    ///
    /// # Panics
    ///
    /// Panics below 10 kHz. In a `const`, that is a compile error. If the frequency is known only
    /// at run time, use [`try_from_oscillator_khz`](Self::try_from_oscillator_khz).
    #[track_caller]
    pub const fn from_oscillator_khz(khz: u32) -> Self {
        match Self::try_from_oscillator_khz(khz) {
            Ok(timing) => timing,
            Err(error) => error.refuse(),
        }
    }

    /// Like [`from_oscillator_khz`](Self::from_oscillator_khz), but returns an error and does not
    /// panic.
    ///
    /// # Errors
    ///
    /// Returns [`SetupError::OscillatorTooSlow`] below 10 kHz.
    pub const fn try_from_oscillator_khz(khz: u32) -> Result<Self, SetupError> {
        if khz < 10 {
            return Err(SetupError::OscillatorTooSlow);
        }
        Ok(Self::scaled([WRITE_US, WRITE_US, CLEAR_US], khz))
    }

    /// Scales a datasheet's command, data and clear times from 270 kHz to `khz`.
    pub(crate) const fn scaled([command, data, clear]: [u32; 3], khz: u32) -> Self {
        Self {
            command_us: (command * NOMINAL_KHZ).div_ceil(khz) as u16,
            data_us: (data * NOMINAL_KHZ).div_ceil(khz) as u16,
            clear_us: (clear * NOMINAL_KHZ).div_ceil(khz) as u16,
            busy_flag_delay_us: 0,
            is_tuned: khz > SLOWEST_KHZ,
            ..Self::UNIVERSAL
        }
    }

    /// Creates a timing from a datasheet's worst-case times.
    pub(crate) const fn of_datasheet(instruction_us: u16, clear_us: u16) -> Self {
        Self {
            command_us: instruction_us,
            data_us: instruction_us,
            clear_us,
            busy_flag_delay_us: 0,
            ..Self::UNIVERSAL
        }
    }

    /// Sets the execution time of every instruction except Clear and Home.
    #[must_use]
    pub const fn with_command_us(mut self, us: u16) -> Self {
        self.command_us = us;
        self
    }

    /// Sets the execution time of a write to RAM or a read from RAM.
    #[must_use]
    pub const fn with_data_us(mut self, us: u16) -> Self {
        self.data_us = us;
        self
    }

    /// Sets the execution time of Clear and Home.
    #[must_use]
    pub const fn with_clear_us(mut self, us: u16) -> Self {
        self.clear_us = us;
        self
    }

    /// Sets the wait between an instruction and the first read of the busy flag.
    #[must_use]
    pub const fn with_busy_flag_delay_us(mut self, us: u16) -> Self {
        self.busy_flag_delay_us = us;
        self
    }

    /// Sets how long the driver polls the busy flag before it returns
    /// [`Error::Timeout`](crate::Error::Timeout). The default is 20 ms. The driver always polls for
    /// at least the execution time of Clear.
    #[must_use]
    pub const fn with_busy_timeout_ms(mut self, ms: u8) -> Self {
        self.busy_timeout_ms = ms;
        self
    }

    /// Sets how long a cold start waits for the supply to come up. The default is 50 ms.
    #[must_use]
    pub const fn with_power_on_ms(mut self, ms: u8) -> Self {
        self.power_on_ms = ms;
        self
    }

    /// Sets the minimum length of each phase of a strobe (a pulse on E) on a parallel bus. The
    /// value is rounded up to whole microseconds, and limited to 255 us.
    ///
    /// - The default, 2000, works with the delay of every HAL in the
    ///   [wiring guide](crate::manual::wiring). The driver waits another 1 us before and after E
    ///   rises, so that an interrupt cannot shorten a phase on a tick-based delay. After E falls,
    ///   the lines are held for 2 us. That drops to 1 us with a timing that is chosen for speed:
    ///   one above 190 kHz or, on the busy flag, one with no busy-flag delay.
    /// - 0 uses the datasheets' minimum times through `delay_ns`, and adds no margin to any wait.
    ///   Use it only with an exact delay, such as one that counts CPU cycles.
    /// - A larger value suits a long cable. 3000 works if each edge takes 2 us.
    #[must_use]
    pub const fn with_strobe_ns(mut self, ns: u32) -> Self {
        let us = ns.div_ceil(1_000);
        self.strobe_us = if us > u8::MAX as u32 { u8::MAX } else { us as u8 };
        self
    }

    /// Returns the execution time of every instruction except Clear and Home, in microseconds.
    pub const fn command_us(&self) -> u16 {
        self.command_us
    }

    /// Returns the execution time of a write to RAM or a read from RAM, in microseconds.
    pub const fn data_us(&self) -> u16 {
        self.data_us
    }

    /// Returns the execution time of Clear and Home, in microseconds.
    pub const fn clear_us(&self) -> u16 {
        self.clear_us
    }

    /// Returns the wait between an instruction and the first read of the busy flag, in
    /// microseconds.
    pub const fn busy_flag_delay_us(&self) -> u16 {
        self.busy_flag_delay_us
    }

    /// How long the busy flag is polled.
    pub(crate) const fn busy_timeout_ms(&self) -> u8 {
        self.busy_timeout_ms
    }

    /// The wait before a cold start.
    pub(crate) const fn power_on_ms(&self) -> u8 {
        self.power_on_ms
    }

    /// Whether any setting other than the execution times is slower than the default.
    pub(crate) fn has_unusual_needs(&self) -> bool {
        let usual = Self::UNIVERSAL;
        self.busy_flag_delay_us > usual.busy_flag_delay_us
            || self.strobe_us > usual.strobe_us
            || self.power_on_ms > usual.power_on_ms
    }

    pub(crate) fn strobe_us(&self) -> u32 {
        self.strobe_us.into()
    }

    pub(crate) fn has_exact_delay(&self) -> bool {
        self.strobe_us == 0
    }

    /// The time that [`align_to_tick`] adds to a phase.
    pub(crate) fn lead_in_us(&self) -> u32 {
        (!self.has_exact_delay()).into()
    }

    /// How long to hold the lines after E falls. The datasheets need 40 ns at most. Even a delay
    /// that skips a wait of 1 us takes that long to call.
    pub(crate) fn hold_us(&self) -> u32 {
        if self.is_tuned {
            self.short_hold_us()
        } else {
            self.strobe_us()
        }
    }

    /// Like `hold_us`, for a bus that polls the busy flag. There, a busy-flag delay of 0 also
    /// selects the short hold.
    pub(crate) fn polling_hold_us(&self) -> u32 {
        if self.busy_flag_delay_us == 0 {
            self.short_hold_us()
        } else {
            self.hold_us()
        }
    }

    fn short_hold_us(&self) -> u32 {
        if self.strobe_us == SHORTEST_DELAY_US {
            1
        } else {
            self.strobe_us()
        }
    }

    /// Returns the time to request from a delay so that at least `us` pass. Some delays run up to
    /// 5% fast, and an interrupt can shorten a tick-based delay by 1 us.
    pub(crate) fn with_margin(&self, us: u32) -> u32 {
        match us {
            _ if self.is_tuned || self.has_exact_delay() => us,
            0 => 0,
            1..128 => us + 3,
            _ => us + us / 16,
        }
    }
}

impl Default for Timing {
    fn default() -> Self {
        Self::UNIVERSAL
    }
}
