//! The operations of which a chip's scripts are made.

use super::wait::Wait;

/// One line of a script: a byte, how it is sent, and in which start-ups.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Operation {
    pub when: When,
    pub kind: Kind,
    pub byte: u8,
    /// What is added to the byte, since a script cannot know it beforehand.
    pub plus: Setting,
    pub wait: Wait,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum When {
    Always,
    OnFourLines,
    /// A cold start, or a repair of a module that has lost its power.
    AfterPowerOn,
    /// Only a cold start may blank the glass, and it must.
    Cold,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Command,
    Sync,
    Data,
    Pause,
}

/// Some bits of the profile's four values. Those are, from the lowest byte up: the function set, 1
/// for glass of three or four rows, the bits of the font table, and the contrast. An enum would
/// take 52 bytes more on Thumb, which `print` cannot spare.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Setting {
    first_bit: u8,
    mask: u8,
}

impl Setting {
    pub const NOTHING: Self = Self { first_bit: 0, mask: 0 };
    pub const FUNCTION_SET: Self = Self { first_bit: 0, mask: 0xFF };
    /// The function set with only the width and the line count.
    pub const BARE_FUNCTION_SET: Self = Self { first_bit: 0, mask: 0xF8 };
    pub const HAS_MANY_ROWS: Self = Self { first_bit: 8, mask: 0xFF };
    pub const FONT_BITS: Self = Self { first_bit: 16, mask: 0xFF };
    pub const CONTRAST: Self = Self { first_bit: 24, mask: 0xFF };
    pub const CONTRAST_LOW_NIBBLE: Self = Self { first_bit: 24, mask: 0x0F };
    pub const CONTRAST_HIGH_NIBBLE: Self = Self { first_bit: 28, mask: 0x0F };
}

impl Operation {
    const fn new(kind: Kind, byte: u8, wait: Wait) -> Self {
        Self { when: When::Always, kind, byte, plus: Setting::NOTHING, wait }
    }

    /// The byte to send, given the four values that a [`Setting`] takes its bits from.
    pub fn byte_with(&self, values: [u8; 4]) -> u8 {
        self.byte | (u32::from_le_bytes(values) >> self.plus.first_bit) as u8 & self.plus.mask
    }

    pub const fn only(mut self, when: When) -> Self {
        self.when = when;
        self
    }

    pub const fn plus(mut self, setting: Setting) -> Self {
        self.plus = setting;
        self
    }
}

/// A nibble in one strobe, on a parallel bus.
pub const fn sync(nibble: u8) -> Operation {
    Operation::new(Kind::Sync, nibble << 4, Wait::Sync)
}

/// Like `sync`, with a long wait after it.
pub const fn first_sync(nibble: u8) -> Operation {
    Operation::new(Kind::Sync, nibble << 4, Wait::FirstSync)
}

pub const fn command(byte: u8) -> Operation {
    Operation::new(Kind::Command, byte, Wait::Command)
}

pub const fn data(byte: u8) -> Operation {
    Operation::new(Kind::Data, byte, Wait::Data)
}

pub const fn pause_ms(ms: u8) -> Operation {
    Operation::new(Kind::Pause, ms, Wait::None)
}

/// A function set with the width, the line count and these bits, for another instruction table.
pub const fn select_table(bits: u8) -> Operation {
    command(bits).plus(Setting::BARE_FUNCTION_SET)
}

pub const FUNCTION_SET: Operation = command(0).plus(Setting::FUNCTION_SET);
pub const DISPLAY_OFF: Operation = command(0x08);
pub const CLEAR: Operation = Operation::new(Kind::Command, 0x01, Wait::Clear);
pub const HOME: Operation = Operation::new(Kind::Command, 0x02, Wait::Clear);
