//! The base letter of each Latin letter after the block Latin Extended-A.
//!
//! The base letters follow Unicode's decompositions, or the character names where there is no
//! decomposition. A Vietnamese vowel loses its tone mark first, and keeps the mark that makes it a
//! separate letter: `ấ` becomes `â`.

use crate::text::char_table::{char_table, CharTable, Row::Like, Spans};
use crate::text::table::{table, Table};

/// Returns the letter with one accent removed.
pub fn base(letter: char) -> Option<char> {
    let listed = match letter {
        'ƀ'..='ʯ' => EXTENDED_B_AND_IPA.get(letter as usize - 'ƀ' as usize),
        'Ḁ'..='ỿ' => EXTENDED_ADDITIONAL.get(letter as usize - 'Ḁ' as usize),
        _ => RARE.find(letter),
    };
    listed
        .filter(|&base| base != 0)
        .map(char::from)
        .or_else(|| IN_PAGE_1.find_in_page(letter, 0x100))
}

// Nearly every letter in these blocks has a base letter, so an array with one byte for each letter
// is smaller than a `CharTable`.
const EXTENDED_B_AND_IPA: Table<u8> = table!(u8, &IN_FULL_BLOCKS.values_from::<0x130>('ƀ'));
const EXTENDED_ADDITIONAL: Table<u8> = table!(u8, &IN_FULL_BLOCKS.values_from::<0x100>('Ḁ'));

/// The source of the two arrays above: the letters whose base letters are in Latin-1.
const IN_FULL_BLOCKS: &Spans = &Spans::of(&[
    Like('!', "ǀǁǂǃʘ"),
    Like('\'', "ƾɁɂʔʖʡʢ"),
    Like('2', "Ƨƨƻ"),
    Like('5', "Ƽƽ"),
    Like('6', "Ƅƅ"),
    Like('A', "ǍǞǠǺȀȂȦȺḀẠẢ"),
    Like('B', "ƁƂɃḂḄḆ"),
    Like('C', "ƇȻḈ"),
    Like('D', "ƉƊƋḊḌḎḐḒ"),
    Like('E', "ƎƏƐȄȆȨɆḔḖḘḚḜẸẺẼ"),
    Like('F', "ƑḞ"),
    Like('G', "ƓƔǤǦǴḠ"),
    Like('H', "ǶȞḢḤḦḨḪ"),
    Like('I', "ƖƗǏȈȊḬḮỈỊ"),
    Like('J', "Ɉ"),
    Like('K', "ƘǨḰḲḴ"),
    Like('L', "ȽḶḸḺḼỺ"),
    Like('M', "ƜḾṀṂ"),
    Like('N', "ƝǸȠṄṆṈṊ"),
    Like('O', "ƆƟƠƢǑǪǬǾȌȎȢȪȬȮȰṌṎṐṒỌỎ"),
    Like('P', "ƤṔṖ"),
    Like('Q', "Ɋ"),
    Like('R', "ƦȐȒɌṘṚṜṞ"),
    Like('S', "ƩṠṢṤṦṨ"),
    Like('T', "ƬƮȾṪṬṮṰ"),
    Like('U', "ƯƱǓȔȖɄṲṴṶṸṺỤỦ"),
    Like('V', "ƲɅṼṾỼ"),
    Like('W', "ǷẀẂẄẆẈ"),
    Like('X', "ẊẌ"),
    Like('Y', "ƳȜȲɎẎỲỴỶỸỾ"),
    Like('Z', "ƵƷƸǮȤẐẒẔ"),
    Like('a', "ǎǟǡǻȁȃȧɐɑɒḁạả"),
    Like('b', "ƀƃɓʙḃḅḇ"),
    Like('c', "ƈȼɕʗḉ"),
    Like('d', "ƌƍȡɖɗḋḍḏḑḓẟ"),
    Like('e', "ǝȅȇȩɇɘəɚɛɜɝɞʚḕḗḙḛḝẹẻẽ"),
    Like('f', "ƒɸḟ"),
    Like('g', "ǥǧǵɠɡɢɣʛḡ"),
    Like('h', "ƕȟɥɦɧʜḣḥḧḩḫẖ"),
    Like('i', "ǐȉȋɨɩɪḭḯỉị"),
    Like('j', "ǰȷɉɟʄʝ"),
    Like('k', "ƙǩʞḱḳḵ"),
    Like('l', "ƚƛȴɫɬɭɮʟḷḹḻḽỻ"),
    Like('m', "ɯɰɱḿṁṃ"),
    Like('n', "ƞǹȵɲɳɴṅṇṉṋ"),
    Like('o', "ơƣǒǫǭǿȍȏȣȫȭȯȱɔɤɵɶṍṏṑṓọỏ"),
    Like('p', "ƥṕṗ"),
    Like('q', "ɋʠ"),
    Like('r', "ȑȓɍɹɺɻɼɽɾɿʀʁṙṛṝṟ"),
    Like('s', "ƪȿʂʃʅʆṡṣṥṧṩẛẜẝ"),
    Like('t', "ƫƭȶʇʈṫṭṯṱẗ"),
    Like('u', "ưǔȕȗʉʊṳṵṷṹṻụủ"),
    Like('v', "ʋʌṽṿỽ"),
    Like('w', "ƿɷʍẁẃẅẇẉẘ"),
    Like('x', "ẋẍ"),
    Like('y', "ƴȝȳɏʎʏẏẙỳỵỷỹỿ"),
    Like('z', "ƶƹƺǯȥɀʐʑʒʓẑẓẕ"),
    Like('Â', "ẤẦẨẪẬ"),
    Like('Æ', "ǢǼ"),
    Like('Ê', "ẾỀỂỄỆ"),
    Like('Ô', "ỐỒỔỖỘ"),
    Like('Ü', "ǕǗǙǛ"),
    Like('â', "ấầẩẫậ"),
    Like('æ', "ǣǽ"),
    Like('ê', "ếềểễệ"),
    Like('ô', "ốồổỗộ"),
    Like('ü', "ǖǘǚǜ"),
]);

/// The letters of all other blocks.
const RARE: CharTable = char_table![
    Like('\'', "Ꞌꞌ"),
    Like('A', "ⱭⱯ"),
    Like('B', "Ꞵ"),
    Like('E', "Ɜ"),
    Like('G', "Ɡ"),
    Like('H', "ⱧꞍꞪ"),
    Like('I', "Ɪ"),
    Like('J', "Ʝ"),
    Like('K', "Ⱪ"),
    Like('L', "ⱠⱢ"),
    Like('P', "Ᵽ"),
    Like('R', "Ɽ"),
    Like('U', "Ꞹ"),
    Like('W', "ⱲꞶ"),
    Like('X', "Ꭓ"),
    Like('Z', "Ⱬ"),
    Like('a', "ⱥ"),
    Like('b', "ꞵ"),
    Like('h', "ⱨ"),
    Like('k', "ⱪ"),
    Like('l', "ⱡ"),
    Like('p', "ᵽ"),
    Like('t', "ⱦ"),
    Like('u', "ꞹ"),
    Like('w', "ⱳꞷ"),
    Like('x', "ꭓ"),
    Like('z', "ⱬ"),
];

/// The letters whose base letters are in U+0100 to U+01FF.
const IN_PAGE_1: CharTable = char_table![
    Like('Ă', "ẮẰẲẴẶ"),
    Like('ă', "ắằẳẵặ"),
    Like('Ơ', "ỚỜỞỠỢ"),
    Like('ơ', "ớờởỡợ"),
    Like('Ư', "ỨỪỬỮỰ"),
    Like('ư', "ứừửữự"),
];
