//! The character at each code of each ROM. A table starts at code 0x10, with 16 codes in its first
//! row and 32 in each other row.

use crate::text::rom;
use crate::text::rom::{Rom, RomId};

/// Marks a code that is blank, or whose picture is not a Unicode character.
const NONE: char = '¬';

const A00: &str = concat!(
    "¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}→←",
    "¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬",
    "¬｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "αäβεμσρ¬√¬¬ˣ¢£ñö¬¬θ∞ΩüΣπ¬¬千万円÷¬█",
);

const A02: &str = concat!(
    "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~⌂",
    "БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩",
    "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿",
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
    "àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
);

const ST0B: &str = concat!(
    "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫¬∼²³",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}~∆",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿",
    "áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√‾",
    "⌠⌡∞◸↵↑↓→←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    "βγδεζηθικλμνξπρστυχψω▼▶◀¬⇤¬⇥□━¬¬",
);

const ST0T: &str = concat!(
    "¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¢]^_",
    "`abcdefghijklmnopqrstuvwxyz¬¬¬↵¬",
    "¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬",
    "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт",
    "чшъыьэюя«»„”№¿ƒ£¬¬¬¬¬×¬ⅠⅡ↑↓⇤⇥¬¬·",
    "ДЦЩдфцщ´¨˜éçĳ🔔¬○¼⅓½¾¬¬¬¬¬¬¬¬¬§¶█",
);

const ST7032: &str = concat!(
    "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}→←",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿",
    "¬｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
    "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ",
    "áíóú¢£¬₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√‾",
);

const US2066A: &str = concat!(
    "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█",
    " !\"#¤%&'()*+,-./0123456789:;<=>?",
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§",
    "¿abcdefghijklmnopqrstuvwxyzäöñüà",
    "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤μ♪♬¬♥¬¬｢｣“”¬¬αεδ¬",
    "@£$¥èéùìòÇ¬Øø¬Åå¬¢ΦτλΩπΨΣΘΞ●ÆæßÉ",
    "ΓΛΠΥ_ÈÊêçğŞşİı~¬¬¬¬¬¬ƒ¬¬¬¬¬₧¬·↑→",
    "↓←ÁÍÓÚÝáíóúýÔôŮůČĚŘŠŽčěřšž[\\]{¦}",
);

const WS0010_WE1: &str = concat!(
    "¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_",
    "`abcdefghijklmnopqrstuvwxyz{|}→←",
    "ÛÙÚÜûùúÔÒÓ¬ôòóö¿ÊÈÉËêèéë¬Äåâàáä¬",
    "¬îìíï¡Ññ¬¬¬¬¬¬¬Æ§±ĳ↑↓↵ƒ£⇥¬¬¬¶½⅓¼",
    "øĿÐßç¬¤¬μØÿÃ¢ãÕõ˙¨°ˋ´˜÷«»ŀ\\×®©¬¬",
    "α¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬¬θ∞ΩβΣ¬¬¬¬¬¬¬¬█",
);

const WS0010_RU: &str = concat!(
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
    " !\"#$%&'()*+,-./0123456789:;<=>?",
    "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¢]^_",
    "`abcdefghijklmnopqrstuvwxyz¬¬¬↵¬",
    "ÐÑÒÓ¬¬¬×¬ÙÚÛÜÝÞßàáâãäåæçèéêëìíîï",
    "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт",
    "чшъыьэюя«»„”№¿ƒ£¬¬¬¬¬¬¬ⅠⅡ↑↓⇤⇥¬¬·",
    "ДЦЩдфцщ´¨˜¬¬ĳ🔔¬○¼⅓½¾¬¬¬¬¬¬¬¬¬§¶█",
);

pub fn character(rom: Rom, code: u8) -> char {
    if let RomId::Own(characters) = rom.id() {
        let listed =
            characters.iter().find(|(_, own)| *own == code).map(|&(character, _)| character);
        return listed.unwrap_or(if matches!(code, b' '..=b'~') {
            code.into()
        } else {
            rom::raw(code)
        });
    }
    let tables = [
        (Rom::A02, A02),
        (Rom::ST0B, ST0B),
        (Rom::ST0T, ST0T),
        (Rom::ST7032, ST7032),
        (Rom::US2066A, US2066A),
        (Rom::US2066C, ST7032),
        (Rom::WS0010_WE1, WS0010_WE1),
        (Rom::WS0010_RU, WS0010_RU),
    ];
    // The US2066's ROM C is the ST7032's ROM with these two codes swapped.
    let code = match code {
        0xF9 if rom == Rom::US2066C => 0xFA,
        0xFA if rom == Rom::US2066C => 0xF9,
        _ => code,
    };
    let table = tables.iter().find(|(own, _)| *own == rom).map_or(A00, |(_, table)| table);
    let character = code.checked_sub(0x10).and_then(|place| table.chars().nth(place.into()));
    character.filter(|&character| character != NONE).unwrap_or(rom::raw(code))
}
