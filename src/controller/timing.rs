//! How long the controller takes.

use crate::error::SetupError;
use embedded_hal::delay::DelayNs;

/// The execution times that the driver allows for.
///
/// A bus that polls the busy flag first waits 70% of an instruction's time, or the
/// [busy-flag delay](Self::with_busy_flag_delay_us) if that is longer. So a faster timing helps there too.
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
    /// 0 stands for the sheets' own times, on an exact delay.
    strobe_us: u8,
    /// Whether the times are for an oscillator faster than the slowest, and so for one module.
    is_tuned: bool,
}

/// The least that every HAL's delay really waits.
pub(crate) const SHORTEST_DELAY_US: u8 = 2;
/// The longest wait that is asked of a delay at once. From a millisecond on, ESP-IDF's default
/// delay turns to a tick of 10 ms, whose first may be over at once.
pub(crate) const LONGEST_DELAY_US: u32 = 900;
/// The oscillator for which the sheets give their times, and those of an HD44780's write and Clear.
pub(crate) const NOMINAL_KHZ: u32 = 270;
pub(crate) const WRITE_US: u32 = 37;
pub(crate) const CLEAR_US: u32 = 1_520;
/// The slowest oscillator that the sheets allow.
const SLOWEST_KHZ: u32 = 190;

/// Comes straight before a wait that must be whole. A delay that counts timer ticks counts the one
/// under way, so after an interrupt it may end at once. Two in a row cross two edges, whatever comes
/// between them.
pub(crate) fn reach_tick(delay: &mut impl DelayNs) {
    delay.delay_us(1);
}

/// The next part of a wait, in a length that every HAL's delay gets right.
pub(crate) fn next_delay_us(left_us: u32) -> u32 {
    left_us.clamp(SHORTEST_DELAY_US.into(), LONGEST_DELAY_US)
}

impl Timing {
    /// The default, which covers every figure in the makers' sheets: 100 us an instruction,
    /// 4.1 ms for Clear and Home, and 80 us before the busy flag is read.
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

    /// An ST7066U at its slowest oscillator, 190 kHz: 53 us and 2.16 ms. It polls at once.
    pub const ST7066U: Self = Self::from_oscillator_khz(SLOWEST_KHZ);

    /// The times of a controller whose oscillator is known: 37 us and 1.52 ms at 270 kHz, scaled
    /// and rounded up. It polls at once.
    ///
    /// Above 190 kHz the timing is taken to be tuned to one module, and the driver adds no reserve
    /// for a delay that runs fast.
    ///
    /// # Panics
    ///
    /// Below 10 kHz. In a `const` that fails the build; for a frequency that comes at run time,
    /// use [`try_from_oscillator_khz`](Self::try_from_oscillator_khz).
    #[track_caller]
    pub const fn from_oscillator_khz(khz: u32) -> Self {
        match Self::try_from_oscillator_khz(khz) {
            Ok(timing) => timing,
            Err(error) => error.refuse(),
        }
    }

    /// Like [`from_oscillator_khz`](Self::from_oscillator_khz), without the panic.
    ///
    /// # Errors
    ///
    /// [`SetupError::OscillatorTooSlow`] below 10 kHz.
    pub const fn try_from_oscillator_khz(khz: u32) -> Result<Self, SetupError> {
        if khz < 10 {
            return Err(SetupError::OscillatorTooSlow);
        }
        Ok(Self::scaled([WRITE_US, WRITE_US, CLEAR_US], khz))
    }

    /// A sheet's command, data and clear times at 270 kHz, as they are at `khz`.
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

    /// Times that hold for the slowest of a kind of chip.
    pub(crate) const fn of_sheet(instruction_us: u16, clear_us: u16) -> Self {
        Self {
            command_us: instruction_us,
            data_us: instruction_us,
            clear_us,
            busy_flag_delay_us: 0,
            ..Self::UNIVERSAL
        }
    }

    /// Sets the time of every instruction but Clear and Home.
    #[must_use]
    pub const fn with_command_us(mut self, us: u16) -> Self {
        self.command_us = us;
        self
    }

    /// Sets the time of a write to RAM or a read from it.
    #[must_use]
    pub const fn with_data_us(mut self, us: u16) -> Self {
        self.data_us = us;
        self
    }

    /// Sets the time of Clear and Home.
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

    /// Sets how long the busy flag is polled before [`Error::Timeout`](crate::Error::Timeout):
    /// 20 ms unless told. The driver always polls for the time of a Clear at least.
    #[must_use]
    pub const fn with_busy_timeout_ms(mut self, ms: u8) -> Self {
        self.busy_timeout_ms = ms;
        self
    }

    /// Sets the wait before a cold start: 50 ms unless told.
    #[must_use]
    pub const fn with_power_on_ms(mut self, ms: u8) -> Self {
        self.power_on_ms = ms;
        self
    }

    /// Sets the shortest phase of a parallel strobe, which is rounded up to whole microseconds and
    /// is at most 255 of them.
    ///
    /// - The default, 2000, suits the delay of every HAL that the
    ///   [wiring guide](crate::manual::wiring) lists. A further wait of 1 us comes before E rises
    ///   and after, so that no interrupt can cut a phase short on a delay that counts ticks. Where
    ///   speed was asked for, by a tuned oscillator or by polling at once, a line is held for only
    ///   half of the 2 us after E falls.
    /// - 0 takes the sheets' own times through `delay_ns`, and adds no reserve to any wait. It is
    ///   for a delay that is exact, such as one that counts processor cycles.
    /// - More suits a long cable: 3000 works where each edge takes 2 us.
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

    /// Whether it asks for more than the default, apart from its execution times.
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

    /// The time that [`reach_tick`] adds to a phase.
    pub(crate) fn lead_in_us(&self) -> u32 {
        (!self.has_exact_delay()).into()
    }

    /// How long the lines stay as they are after E falls. The sheets ask for 40 ns at most, which
    /// even a delay that skips a wait of 1 us spends on being called.
    pub(crate) fn hold_us(&self) -> u32 {
        if self.is_tuned {
            self.short_hold_us()
        } else {
            self.strobe_us()
        }
    }

    /// The same on the busy flag, where polling at once asks for speed too.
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

    /// What to ask of a delay so that `us` really pass. Some delays run up to 5% fast, and an
    /// interrupt can cost one that counts ticks a microsecond.
    pub(crate) fn with_reserve(&self, us: u32) -> u32 {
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
