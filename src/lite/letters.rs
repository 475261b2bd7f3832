//! Maps ASCII to the character codes of the ROM, for `Lite`.

use crate::text::rom::Rom;
use crate::text::MISSING;

/// The display's ROM, stored so that its table is linked only if the program calls `show` or uses a
/// ROM other than the common A00.
#[derive(Debug)]
pub struct Letters {
    /// The ROM, or an empty one for A00.
    other_rom: Rom,
    /// Looks a character up in the ROM. This is a function pointer, and `None` for A00, so that a
    /// program for A00 does not link the search.
    search: Option<fn(Rom, u8) -> u8>,
}

impl Letters {
    pub fn of(rom: Rom) -> Self {
        if rom.is_a00() {
            return Self { other_rom: Rom::new(&[]), search: None };
        }
        Self {
            other_rom: rom,
            search: Some(|rom, byte| rom.encode(byte.into()).unwrap_or(MISSING)),
        }
    }

    pub fn rom(&self) -> Rom {
        if self.search.is_some() {
            self.other_rom
        } else {
            Rom::A00
        }
    }

    pub fn ascii_code(&self, byte: u8) -> u8 {
        match (self.search, byte) {
            (Some(search), _) => search(self.other_rom, byte),
            // At these two codes, A00 has a yen sign and an arrow.
            (None, b'\\' | b'~') => MISSING,
            (None, _) => byte,
        }
    }
}
