//! The ROMs of the ST7032, US2066 and WS0010. Like those in `tables`, they are model-read: an AI
//! model read them from the manufacturers' character charts. `tests/data` lists every code.

use super::tables::Listing;
use crate::text::char_table::Row::{self, All, Counting, Range};

const SITRONIX: &[Row] = &[
    Range(0x20, ' ', '['),
    Range(0x5D, ']', '}'),
    Range(0xA1, '｡', 'ﾟ'),
    Counting(0x10, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
    Counting(0x5C, "¥"),
    Counting(0x7E, "→←ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑª"),
    Counting(0x9E, "º¿"),
    Counting(0xE0, "áíóú¢£ ₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√‾"),
    // Other characters of the same or nearly the same shape.
    Counting(0x1A, "∑ φ \u{2126}"),
    Counting(0x41, "ΑΒ  Ε  ΗΙ Κ ΜΝΟΡ   Τ   Χ Ζ"),
    Counting(0x6F, "ο"),
    Counting(0xA1, "。「」、・"),
    Counting(0xB0, "ー"),
    Counting(0xDE, "゛゜"),
    Counting(0xF2, "˚"),
    Counting(0xFF, "¯"),
    Counting(0xA5, "·"),
    Counting(0xFF, "⁻"),
];

pub const ST7032: Listing = Listing { has_katakana: true, rows: &[All(SITRONIX)] };

pub const US2066C: Listing =
    Listing { has_katakana: true, rows: &[Counting(0xF9, "≥≤"), All(SITRONIX)] };

pub const US2066A: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x20, ' ', '#'),
        Range(0x25, '%', '?'),
        Range(0x41, 'A', 'Z'),
        Range(0x61, 'a', 'z'),
        Counting(0x10, "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█    ¤"),
        Counting(0x40, "¡"),
        Counting(0x5B, "ÄÖÑÜ§¿"),
        Counting(0x7B, "äöñüà⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤μ♪♬ ♥  ｢｣“”"),
        Counting(0x9C, "αεδ @£$¥èéùìòÇ Øø Åå ¢ΦτλΩπΨΣΘΞ●"),
        Counting(0xBC, "ÆæßÉΓΛΠΥ_ÈÊêçğŞşİı~"),
        Counting(0xD5, "ƒ     ₧ ·↑→↓←ÁÍÓÚÝáíóúýÔôŮůČĚŘŠŽ"),
        Counting(0xF5, "čěřšž[\\]{¦}"),
        // Other characters of the same or nearly the same shape.
        Counting(0x1C, "↲"),
        Counting(0x41, "ΑΒ  Ε  ΗΙ Κ ΜΝΟΡ   Τ   Χ Ζ"),
        Counting(0x6F, "ο"),
        Counting(0x80, "°"),
        Counting(0x8F, "µ ♫    「」"),
        Counting(0xB5, "\u{2126}  ∑     β"),
        Counting(0xFE, "|"),
    ],
};

pub const WS0010_WE1: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x20, ' ', '['),
        Range(0x5D, ']', '}'),
        Counting(0x5C, "¥"),
        Counting(0x7E, "→←ÛÙÚÜûùúÔÒÓ ôòóö¿ÊÈÉËêèéë Äåâàá"),
        Counting(0x9E, "ä  îìíï¡Ññ"),
        Counting(0xAF, "Æ§±ĳ↑↓↵ƒ£⇥   ¶½⅓¼øĿÐßç ¤ μØÿÃ¢ãÕ"),
        Counting(0xCF, "õ˙¨°ˋ´˜÷«»ŀ\\×®©  α"),
        Counting(0xF2, "θ∞ΩβΣ"),
        Counting(0xFF, "█"),
        // Other characters of the same or nearly the same shape.
        Counting(0xB5, "↲"),
        Counting(0xC2, "Đ     µ"),
        Counting(0xD2, "˚"),
        Counting(0xF2, "Θ \u{2126} ∑"),
        Counting(0xFF, "■"),
    ],
};

pub const WS0010_RU: Listing = Listing {
    has_katakana: false,
    rows: &[
        Range(0x10, 'À', 'Ï'),
        Range(0x20, ' ', '['),
        Range(0x5D, ']', 'z'),
        Range(0x89, 'Ù', 'ï'),
        Counting(0x5C, "¢"),
        Counting(0x7E, "↵ ÐÑÒÓ   ×"),
        Counting(0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"),
        Counting(0xC0, "чшъыьэюя«»„”№¿ƒ£"),
        Counting(0xD7, "ⅠⅡ↑↓⇤⇥  ·ДЦЩдфцщ´¨˜  ĳ🔔 ○¼⅓½¾"),
        Counting(0xFD, "§¶█"),
        // Other characters of the same or nearly the same shape.
        Counting(0x41, "АВС Е  НІ К М ОР   Т   Х"),
        Counting(0x61, "аЬс е   і     ор"),
        Counting(0x78, "ху    ↲"),
        Counting(0xCB, "“"),
        Counting(0xDF, "•"),
        Counting(0xEF, "°"),
    ],
};
