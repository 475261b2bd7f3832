//! Numbers with decimal places, without floating point.

use core::fmt::{self, Alignment, Write};

/// A whole number shown with a decimal point, for `write!` and `uwrite!`.
///
/// With `write!` it heeds the width, fill, alignment, `+` and `0`, as an integer does.
///
/// ```
/// use hd44780_lcd::widget::Decimal;
///
/// assert_eq!(Decimal::new(-5, 1).to_string(), "-0.5");
/// assert_eq!(format!("{:6}°C", Decimal::new(2150, 2)), " 21.50°C");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decimal {
    value: i32,
    places: u8,
}

impl Decimal {
    /// The last `places` digits of `value` come after the point.
    pub const fn new(value: i32, places: u8) -> Self {
        Self { value, places }
    }

    /// The digits and the point, without a sign.
    fn magnitude(self) -> impl Iterator<Item = char> + Clone {
        let magnitude = self.value.unsigned_abs();
        let places = u32::from(self.places);
        let highest_power = magnitude.checked_ilog10().unwrap_or(0).max(places);
        (0..=highest_power).rev().flat_map(move |power| {
            let shifted = 10_u32.checked_pow(power).and_then(|unit| magnitude.checked_div(unit));
            let digit = char::from(b'0' + (shifted.unwrap_or(0) % 10) as u8);
            (power + 1 == places).then_some('.').into_iter().chain([digit])
        })
    }

    /// All of its characters.
    pub(crate) fn characters(self) -> impl Iterator<Item = char> {
        (self.value < 0).then_some('-').into_iter().chain(self.magnitude())
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.value < 0 { Some('-') } else { f.sign_plus().then_some('+') };
        let length = usize::from(sign.is_some()) + self.magnitude().count();
        let spare = f.width().unwrap_or(0).saturating_sub(length);
        let (before, zeros, after) = match f.align() {
            _ if f.sign_aware_zero_pad() => (0, spare, 0),
            Some(Alignment::Left) => (0, 0, spare),
            Some(Alignment::Center) => (spare / 2, 0, spare - spare / 2),
            Some(Alignment::Right) | None => (spare, 0, 0),
        };
        let repeat = |character, count| (0..count).map(move |_| character);
        repeat(f.fill(), before)
            .chain(sign)
            .chain(repeat('0', zeros))
            .chain(self.magnitude())
            .chain(repeat(f.fill(), after))
            .try_for_each(|character| f.write_char(character))
    }
}

#[cfg(feature = "ufmt")]
impl ufmt::uDisplay for Decimal {
    fn fmt<W: ufmt::uWrite + ?Sized>(
        &self,
        f: &mut ufmt::Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        self.characters().try_for_each(|character| f.write_str(character.encode_utf8(&mut [0; 4])))
    }
}
