//! A range of values with a step size, and how a turn moves through that range.

use crate::frame::window::remainder;

/// The `speed` at which `Scale::moved` does not enlarge the step.
pub const NORMAL_SPEED: u8 = 0;

/// The values that the user can turn to: those of a number, or the indices of a list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scale {
    pub min: i32,
    pub max: i32,
    pub step: u32,
    /// How many times a fast turn may double the step.
    pub doublings: u8,
    /// Whether a step past one end continues at the other end. Otherwise the value stops there.
    pub wraps: bool,
}

impl Scale {
    pub const fn new(min: i32, max: i32, wraps: bool) -> Self {
        Self { min, max, step: 1, doublings: 0, wraps }
    }

    /// The indices of a list with `count` entries.
    pub fn for_list(count: usize, wraps: bool) -> Self {
        Self::new(0, i32::try_from(count.saturating_sub(1)).unwrap_or(i32::MAX), wraps)
    }

    /// Limits this range to `bounds`. If the two do not overlap, only the nearest value in `bounds`
    /// remains.
    pub fn within(&self, bounds: &Self) -> Self {
        Self { min: bounds.nearest(self.min), max: bounds.nearest(self.max), ..*self }
    }

    pub fn nearest(&self, value: i32) -> i32 {
        value.max(self.min).min(self.max)
    }

    /// Returns the value that is `steps` steps above `value`, or below it if `steps` is negative.
    /// The step size is first doubled `speed` times, but at most `doublings` times.
    pub fn moved(&self, value: i32, steps: i16, speed: u8) -> i32 {
        let stride = self.step << speed.min(self.doublings);
        let mut value = self.nearest(value);
        for _ in 0..steps.unsigned_abs() {
            value = if steps > 0 { self.above(value, stride) } else { self.below(value, stride) };
        }
        value
    }

    fn above(&self, value: i32, stride: u32) -> i32 {
        if distance(value, self.max) >= stride {
            value.wrapping_add_unsigned(stride)
        } else if self.wraps {
            self.min
        } else {
            self.max
        }
    }

    fn below(&self, value: i32, stride: u32) -> i32 {
        if distance(self.min, value) >= stride {
            value.wrapping_sub_unsigned(stride)
        } else if self.wraps {
            // Wrap to the last whole step, which may be less than `max`.
            self.max.wrapping_sub_unsigned(remainder(distance(self.min, self.max), self.step))
        } else {
            self.min
        }
    }
}

pub const fn distance(lower: i32, higher: i32) -> u32 {
    higher.wrapping_sub(lower) as u32
}
