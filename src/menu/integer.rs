//! The types that a number or a choice may be kept in.

use super::scale::Scale;

/// Any of Rust's integer types. It is sealed.
///
/// An edit stays within the type, whatever the row's range. It works in `i32`, so a value beyond
/// that shows as `#` until it is turned.
pub trait Integer: Sealed {}

pub trait Sealed: Copy + PartialEq {
    /// The values of the type that an `i32` holds too.
    const BOUNDS: Scale;

    fn nearest_i32(self) -> i32;

    /// For a value within `BOUNDS`.
    fn of_i32(value: i32) -> Self;

    fn fits_i32(self) -> bool {
        Self::of_i32(self.nearest_i32()) == self
    }

    /// Takes a new value, if there is one. Returns whether that has changed it.
    fn take(&mut self, new_value: Option<i32>) -> bool {
        new_value.map(Self::of_i32).is_some_and(|new| core::mem::replace(self, new) != new)
    }
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Integer for $integer {}

        impl Sealed for $integer {
            const BOUNDS: Scale = {
                let least = if Self::BITS > 32 && Self::MIN != 0 { i32::MIN } else { Self::MIN as i32 };
                let most = if Self::BITS >= 32 { i32::MAX } else { Self::MAX as i32 };
                Scale::new(least, most, false)
            };

            fn nearest_i32(self) -> i32 {
                i32::try_from(self).unwrap_or(if self > 0 { i32::MAX } else { i32::MIN })
            }

            fn of_i32(value: i32) -> Self {
                value as Self
            }
        }
    )*};
}
integers!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
