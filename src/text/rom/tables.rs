//! Which code shows which character, for each ROM.
//!
//! Model-read from the makers' pictures and compared with other libraries' tables. ST0T follows
//! the equivalent Sunplus ROM. `tests/data` lists every code.

use crate::text::char_table::{char_table, Entry};

pub struct Table {
    pub id: u8,
    pub runs: &'static [Run],
    pub singles: &'static [Entry],
}

/// Consecutive characters at consecutive codes.
pub struct Run {
    pub first: u16,
    pub code: u8,
    pub length: u8,
}

const fn run(code: u8, first: char, last: char) -> Run {
    Run { first: first as u16, code, length: (last as u32 - first as u32 + 1) as u8 }
}

pub const A00: Table = Table {
    id: 0,
    runs: &[run(0x20, ' ', '['), run(0x5D, ']', '}'), run(0xA1, '｡', 'ﾟ')],
    singles: char_table!(counting [
        (0x5C, "¥"),
        (0x7E, "→←"),
        (0xE0, "αäβεμσρ √  ˣ¢£ñö  θ∞ΩüΣπ  千万円÷ █"),
        // Other characters of the same shape, and stand-ins.
        (0xA1, "。「」、·ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタ"),
        (0xC1, "チツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛°"),
        (0xE2, "ß µ"),
        (0xEB, "¤"),
        (0xF2, "Θ \u{2126} ∑"),
        (0xFF, "■"),
        (0xA5, "・"),
        (0xDF, "゜"),
        (0xF2, "ϴ"),
    ]),
};

pub const A02: Table = Table {
    id: 1,
    runs: &[run(0x20, ' ', '~'), run(0xA1, '¡', '§'), run(0xB9, '¹', 'ÿ')],
    singles: char_table!(counting [
        (0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"),
        (0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε"),
        (0x9F, "∩⏸"),
        (0xA8, "ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω"),
        // Other characters of the same shape, and stand-ins.
        (0x17, "↲"),
        (0x41, "ΑΒС Ε  ΗΙ Κ ΜΝΟΡ   Τ   ΧΥΖ"),
        (0x62, "Ь"),
        (0x87, "Π"),
        (0x92, "Г ∑"),
        (0x99, "θ\u{2126}"),
        (0xA0, "‖"),
        (0xAF, "´"),
        (0xB5, "μ"),
        (0xCB, "Ё   ЇĐ"),
        (0xD8, "Φ"),
        (0xDF, "β"),
        (0xF8, "φ"),
        (0x41, "АВ  Е  НІ К М ОР   Т   Х"),
        (0xD8, "Ф"),
    ]),
};

pub const ST0B: Table = Table {
    id: 2,
    runs: &[run(0x20, ' ', '~'), run(0xDF, 'α', 'ξ')],
    singles: char_table!(counting [
        (0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫ ∼²³"),
        (0x7F, "∆ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº"),
        (0x9F, "¿áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√"),
        (0xBF, "‾⌠⌡∞◸↵↑↓→←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩ"),
        (0xED, "πρστυχψω▼▶◀ ⇤ ⇥□━"),
        // Other characters of the same shape, and stand-ins.
        (0x41, "ΑΒ  Ε  ΗΙ Κ ΜΝΟΡ   Τ   Χ Ζ"),
        (0x6F, "ο"),
        (0x7F, "⌂"),
        (0xB2, "˚"),
        (0xBF, "¯"),
        (0xC4, "↲"),
        (0xCD, "•"),
        (0xDA, "∑ φ \u{2126} ß"),
        (0xEA, "µ"),
        (0xFC, "☐"),
        (0xBF, "⁻"),
        (0xCD, "●"),
    ]),
};

pub const ST0T: Table = Table {
    id: 3,
    runs: &[run(0x20, ' ', '['), run(0x5D, ']', 'z'), run(0xB6, 'ж', 'н')],
    singles: char_table!(counting [
        (0x5C, "¢"),
        (0x7E, "↵"),
        (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгё"),
        (0xBE, "птчшъыьэюя«»„”№¿ƒ£"),
        (0xD5, "× ⅠⅡ↑↓⇤⇥  ·ДЦЩдфцщ´¨˜éçĳ🔔 ○¼⅓½¾"),
        (0xFD, "§¶█"),
        // Other characters of the same shape, and stand-ins.
        (0x41, "АВС Е  НІ К М ОР   Т   Х"),
        (0x61, "аЬс е   і"),
        (0x6F, "ор"),
        (0x78, "ху"),
        (0x7E, "↲"),
        (0xCB, "“"),
        (0xDF, "•"),
        (0xEF, "°"),
    ]),
};
