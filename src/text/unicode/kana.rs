//! Full-width kana. The ROMs have the half-width ones, and show a voicing mark in a cell of its own.

use crate::text::table::{table, Table};
use crate::text::utf8::split_code_point;

pub const VOICED: char = '゛';
pub const SEMI_VOICED: char = '゜';

/// The distance from a hiragana to its katakana.
pub const TO_KATAKANA: u32 = 0x60;

/// The katakana from `ァ` to `ヺ` in half width. One that has a voicing mark is only that mark, and
/// one that has no half-width form is a space.
const SPELLING: &str = "ｧｱｨｲｩｳｪｴｫｵｶﾞｷﾞｸﾞｹﾞｺﾞｻﾞｼﾞｽﾞｾﾞｿﾞﾀﾞﾁﾞｯﾂﾞﾃﾞﾄﾞﾅﾆﾇﾈﾉﾊﾞﾟﾋﾞﾟﾌﾞﾟﾍﾞﾟﾎﾞﾟﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛ ﾜ  ｦﾝﾞ  ﾞﾞﾞﾞ";
const COUNT: usize = 'ヺ' as usize - 'ァ' as usize + 1;
const JIS_VOICED: u8 = 0xDE;
const JIS_SEMI_VOICED: u8 = 0xDF;

/// The code of each character of `SPELLING` in JIS X 0201, which has them in Unicode's order.
const JIS_LIST: [u8; COUNT] = {
    let mut codes = [0; COUNT];
    let mut text = SPELLING.as_bytes();
    let mut index = 0;
    while let Some((point, rest)) = split_code_point(text) {
        if point != ' ' as u32 {
            codes[index] = 0xA1 + (point - '｡' as u32) as u8;
        }
        text = rest;
        index += 1;
    }
    codes
};
const JIS_CODES: Table<u8> = table!(u8, &JIS_LIST);

fn spelling(point: u32) -> Option<u8> {
    if !super::IS_ENABLED {
        return None;
    }
    JIS_CODES.get(usize::try_from(point.wrapping_sub('ァ'.into())).ok()?)
}

/// The code that a ROM with katakana has for one without a voicing mark.
pub fn jis_code(character: char) -> Option<u8> {
    spelling(character.into()).filter(|code| (1..JIS_VOICED).contains(code))
}

/// Like `jis_code`, for the compiler, which cannot read an AVR's `Table`.
pub const fn listed_jis_code(character: char) -> Option<u8> {
    match character {
        'ァ'..='ヺ' => match JIS_LIST[character as usize - 'ァ' as usize] {
            code @ 1..JIS_VOICED => Some(code),
            _ => None,
        },
        _ => None,
    }
}

/// The letter and its mark, if it has one.
pub fn split(character: char) -> Option<(char, char)> {
    let point = u32::from(character);
    let katakana = match character {
        'ぁ'..='ゖ' => point + TO_KATAKANA,
        'ァ'..='ヺ' => point,
        _ => return None,
    };
    // Most letters come straight after the one that they voice.
    let (distance, mark) = match spelling(katakana)? {
        JIS_SEMI_VOICED => (2, SEMI_VOICED),
        JIS_VOICED if katakana < 'ヴ'.into() => (1, VOICED),
        JIS_VOICED if katakana == 'ヴ'.into() => ('ヴ' as u32 - 'ウ' as u32, VOICED),
        JIS_VOICED => ('ヷ' as u32 - 'ワ' as u32, VOICED),
        _ => return None,
    };
    Some((char::from_u32(point - distance)?, mark))
}

/// Whether a character is a voicing mark that takes a cell, full width or half.
pub fn is_voicing_mark(character: char) -> bool {
    matches!(character, VOICED | SEMI_VOICED | 'ﾞ' | 'ﾟ')
}

/// The form of a combining voicing mark that takes a cell. Other characters are unchanged.
pub fn spacing_mark(character: char) -> char {
    match character {
        '\u{3099}' => VOICED,
        '\u{309A}' => SEMI_VOICED,
        other => other,
    }
}
