//! Parses the output of `rp2040js/bare.js` and `simavr/run.c`.

use anyhow::Result;

/// A byte that a program stored to a register.
#[derive(Debug, Clone, Copy)]
pub struct Store {
    pub cycle: u64,
    pub register: u8,
    pub byte: u8,
}

#[derive(Debug, Default)]
pub struct Stores {
    pub all: Vec<Store>,
    /// The peak stack use, in bytes.
    pub stack: u64,
}

impl Stores {
    /// Parses an emulator's output, and skips the emulator's own log lines.
    pub fn parse(printed: &str) -> Result<Self> {
        let mut stores = Self::default();
        for line in printed.lines() {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["stack", bytes] => stores.stack = bytes.parse()?,
                [cycle, register, byte]
                    if line.starts_with(|first: char| first.is_ascii_digit()) =>
                {
                    let (cycle, register, byte) =
                        (cycle.parse()?, register.parse()?, byte.parse()?);
                    stores.all.push(Store { cycle, register, byte });
                }
                _ => {}
            }
        }
        Ok(stores)
    }
}
