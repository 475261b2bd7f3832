//! The integer types that can hold a menu's number or choice.

use super::scale::Scale;

/// Any of Rust's integer types. This trait is sealed: you cannot implement it.
///
/// An edit never leaves the range of the type, even if the row's range is wider. Edits calculate in
/// `i32`, so a value outside the range of `i32` shows as `#` until the user turns it.
pub trait Integer: Copy + PartialEq {
    /// The values that both this type and `i32` can hold. Other crates cannot name `Scale`, which
    /// seals the trait.
    #[doc(hidden)]
    const BOUNDS: Scale;

    #[doc(hidden)]
    fn nearest_i32(self) -> i32;

    /// `value` must be within `BOUNDS`.
    #[doc(hidden)]
    fn from_i32(value: i32) -> Self;

    #[doc(hidden)]
    fn fits_i32(self) -> bool {
        Self::from_i32(self.nearest_i32()) == self
    }

    /// Stores the new value, if there is one. Returns whether the stored value has changed.
    #[doc(hidden)]
    fn store(&mut self, new_value: Option<i32>) -> bool {
        new_value.map(Self::from_i32).is_some_and(|new| core::mem::replace(self, new) != new)
    }
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Integer for $integer {
            const BOUNDS: Scale = {
                let min = if Self::BITS > 32 && Self::MIN != 0 { i32::MIN } else { Self::MIN as i32 };
                let max = if Self::BITS >= 32 { i32::MAX } else { Self::MAX as i32 };
                Scale::new(min, max, false)
            };

            fn nearest_i32(self) -> i32 {
                i32::try_from(self).unwrap_or(if self > 0 { i32::MAX } else { i32::MIN })
            }

            fn from_i32(value: i32) -> Self {
                value as Self
            }
        }
    )*};
}
integers!(u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
