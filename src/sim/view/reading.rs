//! Converts cells to text. Many shapes are letters in several scripts, so the script is chosen for
//! each word.

use crate::text::unicode::likeness;
use std::string::String;
use std::vec::Vec;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Script {
    Latin,
    Cyrillic,
    Greek,
}

fn script_of(letter: char) -> Option<Script> {
    match letter {
        // The old Greenlandic kra looks like a Cyrillic or Greek k, and is very rarely meant.
        _ if !letter.is_alphabetic() || letter == 'ĸ' => None,
        '\u{370}'..='\u{3FF}' => Some(Script::Greek),
        '\u{400}'..='\u{52F}' => Some(Script::Cyrillic),
        '\0'..='\u{2AF}' | '\u{1E00}'..='\u{1EFF}' => Some(Script::Latin),
        _ => None,
    }
}

/// The characters that one cell may show, with the most likely first.
pub struct Readings {
    characters: Vec<char>,
    is_from_rom: bool,
}

impl Readings {
    pub fn of_glyph(characters: Vec<char>) -> Self {
        Self { characters, is_from_rom: false }
    }

    /// A character of the ROM, and the letters of other scripts that have its shape.
    pub fn of_rom(character: char) -> Self {
        static TWINS: std::sync::OnceLock<Vec<(char, char)>> = std::sync::OnceLock::new();
        let twins = TWINS.get_or_init(|| {
            ('Ά'..='ԯ').filter_map(|letter| Some((likeness::latin_twin(letter)?, letter))).collect()
        });
        let own = twins.iter().filter(|twin| twin.0 == character).map(|twin| twin.1);
        Self { characters: [character].into_iter().chain(own).collect(), is_from_rom: true }
    }

    fn in_script(&self, script: Script) -> Option<char> {
        self.characters.iter().copied().find(|&letter| script_of(letter) == Some(script))
    }

    fn likeliest(&self) -> char {
        self.characters.first().copied().unwrap_or(' ')
    }

    fn is_in_word(&self) -> bool {
        self.likeliest().is_alphanumeric()
    }
}

fn count(cells: &[Readings], script: Script) -> usize {
    cells.iter().filter(|cell| cell.in_script(script).is_some()).count()
}

/// The script that contains the most of a word's letters. Latin wins a tie. Between Greek and
/// Cyrillic, the script with more letters on the whole display wins.
fn script_of_word(word: &[Readings], greek_leads: bool) -> Script {
    let greek = || word.iter().filter(|cell| script_of(cell.likeliest()) == Some(Script::Greek));
    // One Greek letter from the ROM is a unit, as in 5μA.
    let is_unit = greek().count() == 1 && greek().all(|cell| cell.is_from_rom);
    let by_rising_priority = match (is_unit, greek_leads) {
        (true, _) => &[Script::Cyrillic, Script::Latin][..],
        (false, true) => &[Script::Cyrillic, Script::Greek, Script::Latin],
        (false, false) => &[Script::Greek, Script::Cyrillic, Script::Latin],
    };
    by_rising_priority
        .iter()
        .copied()
        .max_by_key(|&script| count(word, script))
        .unwrap_or(Script::Latin)
}

/// The text of each row.
pub fn read(rows: &[Vec<Readings>]) -> Vec<String> {
    let on_display = |script| rows.iter().map(|row| count(row, script)).sum::<usize>();
    let greek_leads = on_display(Script::Greek) > on_display(Script::Cyrillic);
    let read_word = |word: &[Readings]| {
        let script = script_of_word(word, greek_leads);
        word.iter()
            .map(|cell| cell.in_script(script).unwrap_or(cell.likeliest()))
            .collect::<String>()
    };
    let read_row = |row: &Vec<Readings>| {
        row.chunk_by(|a, b| a.is_in_word() && b.is_in_word()).map(read_word).collect()
    };
    rows.iter().map(read_row).collect()
}
