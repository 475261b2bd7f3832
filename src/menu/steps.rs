//! The values that a knob can reach, and how a turn moves among them.

use crate::frame::window::remainder;

/// A range of fewer steps than this does not accelerate.
const NARROW_STEPS: u32 = 128;
/// However fast the knob turns, crossing a range takes this many detents at least.
const FEWEST_DETENTS: u32 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Steps {
    pub least: i32,
    pub most: i32,
    pub step: u32,
    pub wraps: bool,
}

impl Steps {
    pub const fn new(least: i32, most: i32, wraps: bool) -> Self {
        Self { least, most, step: 1, wraps }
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
    pub fn moved(&self, value: i32, steps: i32, speed: u8) -> i32 {
        let span = self.most.abs_diff(self.least);
        let mut stride = self.step;
        for _ in 0..speed {
            if span / NARROW_STEPS >= self.step && stride <= span / FEWEST_DETENTS / 2 {
                stride *= 2;
            }
        }
        let (value, distance) = (self.nearest(value), stride.saturating_mul(steps.unsigned_abs()));
        if !self.wraps {
            return self.nearest(match steps {
                0.. => value.saturating_add_unsigned(distance),
                _ => value.saturating_sub_unsigned(distance),
            });
        }
        let on_step = |offset| offset - remainder(offset, self.step);
        let (offset, last) = (on_step(value.abs_diff(self.least)), on_step(span));
        self.least.wrapping_add_unsigned(match steps {
            0.. => self.round(offset, distance, last),
            _ => last - self.round(last - offset, distance, last),
        })
    }

    /// Goes `distance` up from `offset`, on a ring in which 0 is a step after `last`.
    fn round(&self, offset: u32, distance: u32, last: u32) -> u32 {
        let room = last - offset;
        if distance <= room {
            return offset + distance;
        }
        let beyond = (distance - room).saturating_sub(self.step);
        last.checked_add(self.step).map_or(beyond, |ring| remainder(beyond, ring)).min(last)
    }
}
