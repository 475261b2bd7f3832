//! Numbers with decimal places, without floating point.

use crate::text::table::{table, Table};
use core::fmt::{self, Alignment, Write};

const HIGHEST_POWER: u8 = 9;
const POWERS_OF_TEN: Table<u32> = table!(
    u32,
    &[1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000]
);

/// A fixed-point number: an integer that is shown with a decimal point, for `write!` and `uwrite!`.
///
/// With `write!`, it supports the width, the fill, the alignment and the flags `+` and `0`, as an
/// integer does.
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
    /// Creates a number in which the last `places` digits of `value` come after the decimal point.
    pub const fn new(value: i32, places: u8) -> Self {
        Self { value, places }
    }

    /// Calls `put` with each character of the number.
    pub(crate) fn spell(self, put: &mut dyn FnMut(char)) {
        if self.value < 0 {
            put('-');
        }
        self.spell_magnitude(put);
    }

    /// Like `spell`, without the sign. The digits are found by subtraction, because on an AVR a
    /// division links 1,200 bytes and a panic.
    fn spell_magnitude(self, put: &mut dyn FnMut(char)) {
        let mut rest = self.value.unsigned_abs();
        let mut has_begun = false;
        for power in (0..=self.places.max(HIGHEST_POWER)).rev() {
            let mut digit = b'0';
            if let Some(unit) = POWERS_OF_TEN.get(power.into()) {
                while rest >= unit {
                    rest -= unit;
                    digit += 1;
                }
            }
            has_begun |= digit != b'0' || power <= self.places;
            if has_begun {
                put(digit.into());
            }
            if power == self.places && power > 0 {
                put('.');
            }
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.value < 0 { Some('-') } else { f.sign_plus().then_some('+') };
        let mut length = usize::from(sign.is_some());
        self.spell_magnitude(&mut |_| length += 1);
        let spare = f.width().unwrap_or(0).saturating_sub(length);
        let (before, zeros, after) = match f.align() {
            _ if f.sign_aware_zero_pad() => (0, spare, 0),
            Some(Alignment::Left) => (0, 0, spare),
            Some(Alignment::Center) => (spare / 2, 0, spare - spare / 2),
            Some(Alignment::Right) | None => (spare, 0, 0),
        };
        let fill = f.fill();
        let mut result = Ok(());
        let mut put = |character| result = result.and_then(|()| f.write_char(character));
        (0..before).for_each(|_| put(fill));
        sign.into_iter().for_each(&mut put);
        (0..zeros).for_each(|_| put('0'));
        self.spell_magnitude(&mut put);
        (0..after).for_each(|_| put(fill));
        result
    }
}

#[cfg(feature = "ufmt")]
impl ufmt::uDisplay for Decimal {
    fn fmt<W: ufmt::uWrite + ?Sized>(
        &self,
        f: &mut ufmt::Formatter<'_, W>,
    ) -> Result<(), W::Error> {
        let mut result = Ok(());
        self.spell(&mut |character| {
            if result.is_ok() {
                result = f.write_str(character.encode_utf8(&mut [0; 4]));
            }
        });
        result
    }
}
