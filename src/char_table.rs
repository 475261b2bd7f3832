//! Small tables from characters to bytes: written as text, stored as three bytes an entry.

/// A character's key, low byte first, and its value.
pub type Entry = [u8; 3];

/// Builds a `&'static [Entry]` from rows of `(first value, characters)`. With `counting`, each
/// character's value is one more than its predecessor's, and a space skips a value. With
/// `alike`, a row's characters share one value.
macro_rules! char_table {
    (counting $rows:tt) => {
        $crate::char_table::char_table!(1, $rows)
    };
    (alike $rows:tt) => {
        $crate::char_table::char_table!(0, $rows)
    };
    ($stride:literal, $rows:expr) => {{
        const ROWS: &[(u8, &str)] = &$rows;
        const LENGTH: usize = $crate::char_table::pack::<0>(ROWS, $stride).1;
        &const { $crate::char_table::pack::<LENGTH>(ROWS, $stride).0 }
    }};
}
pub(crate) use char_table;

/// The first `N` entries of the rows, and how many they have in all.
pub const fn pack<const N: usize>(mut rows: &[(u8, &str)], stride: u8) -> ([Entry; N], usize) {
    let mut entries = [[0; 3]; N];
    let mut length = 0;
    while let [(first, text), later_rows @ ..] = rows {
        let (mut value, mut text) = (*first, text.as_bytes());
        while let Some((point, rest)) = split_code_point(text) {
            if point != ' ' as u32 {
                if length < N {
                    let [low, high] = key(point).to_le_bytes();
                    entries[length] = [low, high, value];
                }
                length += 1;
            }
            (value, text) = (value.wrapping_add(stride), rest);
        }
        rows = later_rows;
    }
    (entries, length)
}

pub fn find(table: &[Entry], character: char) -> Option<u8> {
    let key = key(character.into());
    let found = table.iter().find(|[low, high, _]| u16::from_le_bytes([*low, *high]) == key);
    found.map(|[.., value]| *value)
}

/// Sixteen bits for a code point. Surrogates are no characters, so they can stand for the one
/// character of the ROMs that is beyond 16 bits, and for all that are in no table.
const fn key(point: u32) -> u16 {
    const BELL: u32 = '🔔' as u32;
    match point {
        0..=0xFFFF => point as u16,
        BELL => 0xD800,
        _ => 0xD801,
    }
}

/// The first code point of valid UTF-8, and the rest: `str::chars` is not const.
pub const fn split_code_point(text: &[u8]) -> Option<(u32, &[u8])> {
    let [first, rest @ ..] = text else { return None };
    let mut point = (*first & (0x7F >> first.leading_ones())) as u32;
    let mut rest = rest;
    while let [next @ 0x80..=0xBF, later @ ..] = rest {
        point = point << 6 | (*next & 0x3F) as u32;
        rest = later;
    }
    Some((point, rest))
}
