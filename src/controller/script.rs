//! The building blocks of a script, which is a chip's sequence of commands for start-up or for
//! setting the contrast.

use super::wait::Wait;
use core::hash;

/// One step of a script: a byte, how to send it, and which kinds of start-up include it.
#[derive(Debug, Clone, Copy)]
pub struct Operation {
    pub when: When,
    pub sent_as: SentAs,
    byte: u8,
    /// Computes more bits to set in the byte. It is a function pointer, so that a program links
    /// only the functions that its own chip needs.
    plus: Option<fn(&Values) -> u8>,
    pub wait: Wait,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum When {
    Always,
    /// Every start-up except a periodic one from a screen's upkeep (its automatic checks and
    /// refreshes). Upkeep skips what is unnecessary or unsafe while the display is on.
    NotInUpkeep,
    OnFourBitBus,
    OnEightBitBus,
    /// A cold start, or a repair of a module that has lost its power.
    AfterPowerOn,
    /// Only in a cold start. A cold start must blank the display, and no other start-up may.
    Cold,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SentAs {
    Command,
    Sync,
    Data,
    Pause,
}

/// The values in a script that depend on the profile and the user's settings.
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

    /// The fields to compare. Function pointers cannot be compared reliably, but no two scripts
    /// differ only in those.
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

/// Returns 1 for a display of three or four rows, and otherwise 0.
pub fn has_many_rows(values: &Values) -> u8 {
    (values.rows > 2).into()
}

/// Sends a nibble in one strobe, on a parallel bus.
pub const fn sync(nibble: u8) -> Operation {
    sync_byte(nibble << 4)
}

/// Sends a byte in one strobe, on the 8-bit bus.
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

/// Selects an instruction table: a function set with the usual bus width and line count, and these
/// low bits.
pub const fn select_table(bits: u8) -> Operation {
    command(bits).plus(|values| values.function_set & 0xF8)
}

pub const FUNCTION_SET: Operation = command(0).plus(|values| values.function_set);
pub const DISPLAY_OFF: Operation = command(0x08);
pub const CLEAR: Operation = Operation::new(SentAs::Command, 0x01, Wait::Clear);
pub const HOME: Operation = Operation::new(SentAs::Command, 0x02, Wait::Clear);
