//! Converts full-width kana to the half-width katakana that the ROMs have. In half width, a voicing
//! mark (dakuten or handakuten) takes a cell of its own.

use crate::text::table::{table, Table};
use crate::text::utf8::split_code_point;

pub const VOICED: char = '゛';
pub const SEMI_VOICED: char = '゜';

/// Add this to the code point of a hiragana to get the matching katakana.
pub const TO_KATAKANA: u32 = 0x60;

/// The half-width form of each katakana from `ァ` to `ヺ`. A voiced katakana is listed as only its
/// voicing mark. A katakana that has no half-width form is listed as a space.
const SPELLING: &str = "ｧｱｨｲｩｳｪｴｫｵｶﾞｷﾞｸﾞｹﾞｺﾞｻﾞｼﾞｽﾞｾﾞｿﾞﾀﾞﾁﾞｯﾂﾞﾃﾞﾄﾞﾅﾆﾇﾈﾉﾊﾞﾟﾋﾞﾟﾌﾞﾟﾍﾞﾟﾎﾞﾟﾏﾐﾑﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛ ﾜ  ｦﾝﾞ  ﾞﾞﾞﾞ";
const COUNT: usize = 'ヺ' as usize - 'ァ' as usize + 1;
const JIS_VOICED: u8 = 0xDE;
const JIS_SEMI_VOICED: u8 = 0xDF;

/// The JIS X 0201 code of each character in `SPELLING`. JIS X 0201 has the half-width katakana in
/// the same order as Unicode.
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

/// The code of a full-width katakana on a ROM that has katakana. Returns `None` for a voiced one.
pub fn jis_code(character: char) -> Option<u8> {
    spelling(character.into()).filter(|code| (1..JIS_VOICED).contains(code))
}

/// Like `jis_code`, but for compile time, when an AVR's `Table` cannot be read.
pub const fn listed_jis_code(character: char) -> Option<u8> {
    match character {
        'ァ'..='ヺ' => match JIS_LIST[character as usize - 'ァ' as usize] {
            code @ 1..JIS_VOICED => Some(code),
            _ => None,
        },
        _ => None,
    }
}

/// Splits a voiced kana into its base kana and its voicing mark. Returns `None` for other
/// characters.
pub fn split(character: char) -> Option<(char, char)> {
    let point = u32::from(character);
    let katakana = match character {
        'ぁ'..='ゖ' => point + TO_KATAKANA,
        'ァ'..='ヺ' => point,
        _ => return None,
    };
    // In Unicode, most voiced kana directly follow their base kana.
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

/// Converts a combining voicing mark to the form that takes a cell. Other characters are unchanged.
pub fn spacing_mark(character: char) -> char {
    match character {
        '\u{3099}' => VOICED,
        '\u{309A}' => SEMI_VOICED,
        other => other,
    }
}
