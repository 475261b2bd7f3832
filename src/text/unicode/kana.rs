//! Full-width kana with a voicing mark, which the ROM shows as two characters.

const VOICED: char = '゛';
const SEMI_VOICED: char = '゜';

/// The distance from a hiragana to its katakana.
pub const TO_KATAKANA: u32 = 0x60;

/// The letter and its mark, if it has one.
pub fn split(character: char) -> Option<(char, char)> {
    let offset = if ('ぁ'..='ゖ').contains(&character) { TO_KATAKANA } else { 0 };
    let (base, mark) = split_katakana(u32::from(character) + offset)?;
    Some((char::from_u32(base - offset)?, mark))
}

fn split_katakana(point: u32) -> Option<(u32, char)> {
    const KA: u32 = 'カ' as u32;
    // Bit n is set if the nth letter from KA follows the one that it voices.
    const VOICES_PREVIOUS: u32 = 0x2AAA_AAAA >> 6 | 0b101_0100 << 24;
    Some(match char::from_u32(point)? {
        'カ'..='ド' if (VOICES_PREVIOUS >> (point - KA)) & 1 != 0 => (point - 1, VOICED),
        'バ' | 'ビ' | 'ブ' | 'ベ' | 'ボ' => (point - 1, VOICED),
        'パ' | 'ピ' | 'プ' | 'ペ' | 'ポ' => (point - 2, SEMI_VOICED),
        'ヴ' => ('ウ'.into(), VOICED),
        'ヷ'..='ヺ' => (point - 8, VOICED),
        _ => return None,
    })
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
