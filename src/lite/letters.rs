//! What the smallest driver knows of its ROM.

use crate::text::rom::Rom;
use crate::text::MISSING;

/// A ROM's table is linked only with `show`, or where the ROM is not the usual A00.
#[derive(Debug)]
pub struct Letters {
    /// It is empty for A00.
    other_rom: Rom,
    /// It is `None` for A00, and a pointer so that a program for A00 links no search.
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
            // A00 has a yen sign and an arrow in their places.
            (None, b'\\' | b'~') => MISSING,
            (None, _) => byte,
        }
    }
}
