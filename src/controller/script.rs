//! The operations of which a chip's scripts are made.

use super::wait::Wait;
use core::hash;

/// One line of a script: a byte, how it is sent, and in which start-ups.
#[derive(Debug, Clone, Copy)]
pub struct Operation {
    pub when: When,
    pub sent_as: SentAs,
    byte: u8,
    /// Gives further bits of the byte. It is a pointer, so that a program links only those that its
    /// own chip needs.
    plus: Option<fn(&Values) -> u8>,
    pub wait: Wait,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum When {
    Always,
    /// Any start-up but upkeep's, which leaves out what is needless or unsafe while the display is on.
    NotInUpkeep,
    OnFourLines,
    OnEightLines,
    /// A cold start, or a repair of a module that has lost its power.
    AfterPowerOn,
    /// Only a cold start may blank the glass, and it must.
    Cold,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SentAs {
    Command,
    Sync,
    Data,
    Pause,
}

/// What a script cannot know beforehand.
#[derive(Debug)]
pub struct Values {
    pub function_set: u8,
    pub rows: u8,
    /// The bits that select the chip's font table.
    pub font_bits: u8,
    pub contrast: u8,
}

impl Operation {
    const fn new(sent_as: SentAs, byte: u8, wait: Wait) -> Self {
        Self { when: When::Always, sent_as, byte, plus: None, wait }
    }

    /// The byte to send.
    pub fn byte_with(&self, values: &Values) -> u8 {
        self.byte | self.plus.map_or(0, |plus| plus(values))
    }

    pub const fn only(mut self, when: When) -> Self {
        self.when = when;
        self
    }

    pub const fn plus(mut self, bits: fn(&Values) -> u8) -> Self {
        self.plus = Some(bits);
        self
    }

    /// Pointers to functions cannot be compared, but no two scripts differ in those alone.
    fn identity(&self) -> (When, SentAs, u8, Wait) {
        (self.when, self.sent_as, self.byte, self.wait)
    }
}

impl PartialEq for Operation {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Operation {}

impl hash::Hash for Operation {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}

/// 1 for glass of three or four rows.
pub fn has_many_rows(values: &Values) -> u8 {
    (values.rows > 2).into()
}

/// A nibble in one strobe, on a parallel bus.
pub const fn sync(nibble: u8) -> Operation {
    sync_byte(nibble << 4)
}

/// A whole byte in one strobe, on eight lines.
pub const fn sync_byte(byte: u8) -> Operation {
    Operation::new(SentAs::Sync, byte, Wait::Sync)
}

/// Like `sync`, with a long wait after it.
pub const fn first_sync(nibble: u8) -> Operation {
    Operation::new(SentAs::Sync, nibble << 4, Wait::FirstSync)
}

pub const fn command(byte: u8) -> Operation {
    Operation::new(SentAs::Command, byte, Wait::Command)
}

pub const fn data(byte: u8) -> Operation {
    Operation::new(SentAs::Data, byte, Wait::Data)
}

pub const fn pause_ms(ms: u8) -> Operation {
    Operation::new(SentAs::Pause, ms, Wait::None)
}

/// A function set with the width, the line count and these bits, for another instruction table.
pub const fn select_table(bits: u8) -> Operation {
    command(bits).plus(|values| values.function_set & 0xF8)
}

pub const FUNCTION_SET: Operation = command(0).plus(|values| values.function_set);
pub const DISPLAY_OFF: Operation = command(0x08);
pub const CLEAR: Operation = Operation::new(SentAs::Command, 0x01, Wait::Clear);
pub const HOME: Operation = Operation::new(SentAs::Command, 0x02, Wait::Clear);
