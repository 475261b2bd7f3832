//! Signs that stand for several characters.

use crate::text::keyed::Keyed;
use crate::text::spelling::{Packed, Spelling};
use crate::text::table::{table, Table};

/// Builds a table from signs, each followed by its spelling. List the signs in code point order.
macro_rules! spellings {
    ($($sign:literal $spelling:literal)*) => {
        table!(Keyed<Packed>, &[$(Keyed::new($sign, Packed::new($spelling))),*])
    };
}

/// Most spellings follow Unicode's compatibility decompositions. The rest are for digraphs and the
/// capital ß.
const SIGNS: Table<Keyed<Packed>> = spellings! {
    'Ĳ' "IJ" 'ĳ' "ij" 'Ŀ' "L·" 'ŀ' "l·" 'ŉ' "'n" 'Ǆ' "DZ" 'ǅ' "Dz" 'ǆ' "dz" 'Ǉ' "LJ"
    'ǈ' "Lj" 'ǉ' "lj" 'Ǌ' "NJ" 'ǋ' "Nj" 'ǌ' "nj" 'Ǳ' "DZ" 'ǲ' "Dz" 'ǳ' "dz" 'ȸ' "db"
    'ȹ' "qp" 'ʣ' "dz" 'ʤ' "dz" 'ʥ' "dz" 'ʦ' "ts" 'ʧ' "ts" 'ʨ' "tc" 'ʩ' "fn" 'ʪ' "ls"
    'ʫ' "lz" 'ẚ' "a'" 'ẞ' "SS" '‥' ".." '‴' "'''" '‷' "'''" '‼' "!!" '⁇' "??" '⁈' "?!"
    '⁉' "!?" '⁗' "''''" '₨' "Rs" '℀' "a/c" '℁' "a/s" '℅' "c/o" '℆' "c/u" '№' "No"
    '℠' "SM" '℡' "TEL" '™' "TM" '℻' "FAX" 'Ⅱ' "II" 'Ⅲ' "III" 'Ⅳ' "IV" 'Ⅵ' "VI" 'Ⅶ' "VII"
    'Ⅷ' "VIII" 'Ⅸ' "IX" 'Ⅺ' "XI" 'Ⅻ' "XII" 'ⅱ' "ii" 'ⅲ' "iii" 'ⅳ' "iv" 'ⅵ' "vi"
    'ⅶ' "vii" 'ⅷ' "viii" 'ⅸ' "ix" 'ⅺ' "xi" 'ⅻ' "xii" '㍱' "hPa" '㍲' "da" '㍳' "AU"
    '㍴' "bar" '㍵' "oV" '㍶' "pc" '㍷' "dm" '㍸' "dm²" '㍹' "dm³" '㍺' "IU" '㎀' "pA" '㎁' "nA"
    '㎂' "µA" '㎃' "mA" '㎄' "kA" '㎅' "KB" '㎆' "MB" '㎇' "GB" '㎈' "cal" '㎉' "kcal" '㎊' "pF"
    '㎋' "nF" '㎌' "µF" '㎍' "µg" '㎎' "mg" '㎏' "kg" '㎐' "Hz" '㎑' "kHz" '㎒' "MHz" '㎓' "GHz"
    '㎔' "THz" '㎕' "µl" '㎖' "ml" '㎗' "dl" '㎘' "kl" '㎙' "fm" '㎚' "nm" '㎛' "µm" '㎜' "mm"
    '㎝' "cm" '㎞' "km" '㎟' "mm²" '㎠' "cm²" '㎡' "m²" '㎢' "km²" '㎣' "mm³" '㎤' "cm³"
    '㎥' "m³" '㎦' "km³" '㎧' "m/s" '㎨' "m/s²" '㎩' "Pa" '㎪' "kPa" '㎫' "MPa" '㎬' "GPa"
    '㎭' "rad" '㎰' "ps" '㎱' "ns" '㎲' "µs" '㎳' "ms" '㎴' "pV" '㎵' "nV" '㎶' "µV" '㎷' "mV"
    '㎸' "kV" '㎹' "MV" '㎺' "pW" '㎻' "nW" '㎼' "µW" '㎽' "mW" '㎾' "kW" '㎿' "MW" '㏀' "kΩ"
    '㏁' "MΩ" '㏂' "a.m." '㏃' "Bq" '㏄' "cc" '㏅' "cd" '㏆' "C/kg" '㏇' "Co." '㏈' "dB"
    '㏉' "Gy" '㏊' "ha" '㏋' "HP" '㏌' "in" '㏍' "KK" '㏎' "KM" '㏏' "kt" '㏐' "lm" '㏑' "ln"
    '㏒' "log" '㏓' "lx" '㏔' "mb" '㏕' "mil" '㏖' "mol" '㏗' "PH" '㏘' "p.m." '㏙' "PPM"
    '㏚' "PR" '㏛' "sr" '㏜' "Sv" '㏝' "Wb" '㏞' "V/m" '㏟' "A/m" '㏿' "gal" 'ﬀ' "ff" 'ﬁ' "fi"
    'ﬂ' "fl" 'ﬃ' "ffi" 'ﬄ' "ffl" 'ﬅ' "st" 'ﬆ' "st"
};

/// A frame does not spell out these signs, because ROMs and fonts can show them in one cell.
const WITH_PICTURES: Table<Keyed<Packed>> = spellings! {
    '±' "+-" '·' "*" 'Æ' "AE" 'ß' "ss" 'æ' "ae" 'Œ' "OE" 'œ' "oe" '≠' "!=" '≤' "<=" '≥' ">="
};

/// The letter in `℃` or `℉`. These signs are so common that the driver spells them out even without
/// plain forms.
pub fn temperature_scale(sign: char) -> Option<u8> {
    match sign {
        '℃' => Some(b'C'),
        '℉' => Some(b'F'),
        _ => None,
    }
}

/// The spellings that do not need the feature `unicode`.
pub fn spell_common(sign: char) -> Option<Spelling> {
    match temperature_scale(sign) {
        Some(scale) => Some(Spelling::two('°', scale)),
        // With a single dot, 1…5 would read as 1.5.
        None => (sign == '…').then_some(Spelling::two('.', b'.')),
    }
}

/// The spelling of a sign that frames spell out.
pub fn spell(sign: char) -> Option<Spelling> {
    // Skip the search for Greek and Cyrillic text.
    if !matches!(sign, 'Ĳ'..='ʫ' | 'ẚ'..) {
        return None;
    }
    spell_common(sign).or_else(|| SIGNS.find(sign).map(Spelling::from))
}

/// The spelling of a sign that frames keep in one cell. The driver uses it if the ROM lacks the
/// sign.
pub fn spell_without_picture(sign: char) -> Option<Spelling> {
    WITH_PICTURES.find(sign).map(Spelling::from)
}
