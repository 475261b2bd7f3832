//! The character codes of the HD44780's and the ST7066U's ROMs.
//!
//! The tables are model-read: an AI model read them from the manufacturers' character charts. They
//! were compared with other libraries' tables. ST0T follows the equivalent Sunplus ROM.
//! `tests/data` lists every code.

use crate::text::char_table::Row::{self, Counting, Range};

/// The source form of a ROM's table. It is read only at compile time.
pub struct Listing {
    /// Whether the ROM has the katakana of JIS X 0201. `rows` does not list their full-width forms.
    pub has_katakana: bool,
    pub rows: &'static [Row],
}

pub const A00: Listing = Listing {
    has_katakana: true,
    rows: &[
        Range(0x20, ' ', '['),
        Range(0x5D, ']', '}'),
        Range(0xA1, '｡', 'ﾟ'),
        Counting(0x5C, "¥"),
        Counting(0x7E, "→←"),
        Counting(0xE0, "αäβεμσρ √  ˣ¢£ñö  θ∞ΩüΣπ  千万円÷ █"),
        // Other characters of the same or nearly the same shape.
        Counting(0xA1, "。「」、·"),
        Counting(0xB0, "ー"),
        Counting(0xDE, "゛°"),
        Counting(0xE2, "ß µ"),
        Counting(0xEB, "¤"),
        Counting(0xF2, "Θ \u{2126} ∑"),
        Counting(0xFF, "■"),
        Counting(0xA5, "・"),
        Counting(0xDF, "゜"),
        Counting(0xF2, "ϴ"),
        Counting(0xE1, "Ä"),
        Counting(0xEF, "Ö     Ü"),
    ],
};

pub const A02: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x20, ' ', '~'),
        Range(0xA1, '¡', '§'),
        Range(0xB9, '¹', 'ÿ'),
        Counting(0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"),
        Counting(0x7F, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε"),
        Counting(0x9F, "∩⏸"),
        Counting(0xA8, "ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω"),
        // Other characters of the same or nearly the same shape.
        Counting(0x17, "↲"),
        Counting(0x41, "ΑΒС Ε  ΗΙ Κ ΜΝΟΡ   Τ   ΧΥΖ"),
        Counting(0x62, "Ь"),
        Counting(0x87, "Π"),
        Counting(0x92, "Г ∑"),
        Counting(0x99, "θ\u{2126}"),
        Counting(0xA0, "‖"),
        Counting(0xAF, "´"),
        Counting(0xB5, "μ"),
        Counting(0xCB, "Ё   ЇĐ"),
        Counting(0xD8, "Φ"),
        Counting(0xDF, "β"),
        Counting(0xF8, "φ"),
        Counting(0x41, "АВ  Е  НІ К М ОР   Т   Х"),
        Counting(0xD8, "Ф"),
    ],
};

pub const ST0B: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x20, ' ', '~'),
        Range(0xDF, 'α', 'ξ'),
        Counting(0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫ ∼²³"),
        Counting(0x7F, "∆ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº"),
        Counting(0x9F, "¿áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√"),
        Counting(0xBF, "‾⌠⌡∞◸↵↑↓→←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩ"),
        Counting(0xED, "πρστυχψω▼▶◀ ⇤ ⇥□━"),
        // Other characters of the same or nearly the same shape.
        Counting(0x41, "ΑΒ  Ε  ΗΙ Κ ΜΝΟΡ   Τ   Χ Ζ"),
        Counting(0x6F, "ο"),
        Counting(0x7F, "⌂"),
        Counting(0xB2, "˚"),
        Counting(0xBF, "¯"),
        Counting(0xC4, "↲"),
        Counting(0xCD, "•"),
        Counting(0xDA, "∑ φ \u{2126} ß"),
        Counting(0xEA, "µ"),
        Counting(0xFC, "☐"),
        Counting(0xBF, "⁻"),
        Counting(0xCD, "●"),
    ],
};

pub const ST0T: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x20, ' ', '['),
        Range(0x5D, ']', 'z'),
        Range(0xB6, 'ж', 'н'),
        Counting(0x5C, "¢"),
        Counting(0x7E, "↵"),
        Counting(0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгё"),
        Counting(0xBE, "птчшъыьэюя«»„”№¿ƒ£"),
        Counting(0xD5, "× ⅠⅡ↑↓⇤⇥  ·ДЦЩдфцщ´¨˜éçĳ🔔 ○¼⅓½¾"),
        Counting(0xFD, "§¶█"),
        // Other characters of the same or nearly the same shape.
        Counting(0x41, "АВС Е  НІ К М ОР   Т   Х"),
        Counting(0x61, "аЬс е   і"),
        Counting(0x6F, "ор"),
        Counting(0x78, "ху"),
        Counting(0x7E, "↲"),
        Counting(0xCB, "“"),
        Counting(0xDF, "•"),
        Counting(0xEF, "°"),
    ],
};
