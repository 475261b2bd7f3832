//! The values that a knob can reach, and how a turn moves among them.

use crate::frame::window::remainder;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scale {
    pub least: i32,
    pub most: i32,
    pub step: u32,
    /// How many times a fast turn may double the step.
    pub doublings: u8,
    pub wraps: bool,
}

impl Scale {
    pub const fn new(least: i32, most: i32, wraps: bool) -> Self {
        Self { least, most, step: 1, doublings: 0, wraps }
    }

    /// The places in a list of `count` entries.
    pub fn of_list(count: usize, wraps: bool) -> Self {
        Self::new(0, i32::try_from(count.saturating_sub(1)).unwrap_or(i32::MAX), wraps)
    }

    /// Those of them that are within `bounds`, or else the nearest value that is.
    pub fn within(&self, bounds: &Self) -> Self {
        Self { least: bounds.nearest(self.least), most: bounds.nearest(self.most), ..*self }
    }

    pub fn nearest(&self, value: i32) -> i32 {
        value.max(self.least).min(self.most)
    }

    /// The value that is `steps` above `value`, with each step doubled up to `speed` times.
    pub fn moved(&self, value: i32, steps: i16, speed: u8) -> i32 {
        let stride = self.step << speed.min(self.doublings);
        let mut value = self.nearest(value);
        for _ in 0..steps.unsigned_abs() {
            value = if steps > 0 { self.above(value, stride) } else { self.below(value, stride) };
        }
        value
    }

    fn above(&self, value: i32, stride: u32) -> i32 {
        if distance(value, self.most) >= stride {
            value.wrapping_add_unsigned(stride)
        } else if self.wraps {
            self.least
        } else {
            self.most
        }
    }

    fn below(&self, value: i32, stride: u32) -> i32 {
        if distance(self.least, value) >= stride {
            value.wrapping_sub_unsigned(stride)
        } else if self.wraps {
            // The last whole step, which may fall short of the end.
            self.most.wrapping_sub_unsigned(remainder(distance(self.least, self.most), self.step))
        } else {
            self.least
        }
    }
}

pub const fn distance(lower: i32, higher: i32) -> u32 {
    higher.wrapping_sub(lower) as u32
}
