//! The contract between the protocol and a bus.

use crate::error::Error;

/// The bit of the first controller's enable line in [`Step::enables`].
pub const FIRST: u8 = 1;
/// The bit of the second controller's.
pub const SECOND: u8 = 2;

/// One thing for a bus to do, and the time that the controller then needs.
#[derive(Debug, Clone, Copy)]
#[repr(align(4))]
pub struct Step {
    pub action: Action,
    pub enables: u8,
    pub value: u8,
    pub pause: Pause,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Whatever the lines are: lower E alone, get ready to write, and do what `Backlight` does.
    Reset,
    /// Switch the backlight on if the value is 1, off if it is 0.
    Backlight,
    /// After a `Reset`: take the other lines low.
    PowerDown,
    /// A command in one strobe, whatever the bus width.
    Sync,
    Command,
    Data,
    ReadStatus,
    /// A status read that lets the address counter settle first. If the value is not 0, it is
    /// the answer that a working module must give.
    ReadAddress,
    ReadData,
}

impl Action {
    pub fn is_read(self) -> bool {
        self.reads_flag() || self == Self::ReadData
    }

    pub fn reads_flag(self) -> bool {
        matches!(self, Self::ReadStatus | Self::ReadAddress)
    }

    /// Whether it shares a batch with no other step.
    pub fn goes_alone(self) -> bool {
        !matches!(self, Self::Sync | Self::Command | Self::Data)
    }

    /// Whether the controller executes it, and is busy meanwhile.
    pub fn executes(self) -> bool {
        matches!(self, Self::Command | Self::Data | Self::ReadData)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pause {
    None,
    Command,
    Data,
    Clear,
    PowerOn,
    FirstSync,
    Sync,
    BusyFlagDelay,
    /// Between two reads of the busy flag.
    Retry,
}

impl Step {
    pub const fn new(action: Action, enables: u8, value: u8, pause: Pause) -> Self {
        Self { action, enables, value, pause }
    }

    pub const fn command(enables: u8, byte: u8) -> Self {
        Self::new(Action::Command, enables, byte, Pause::Command)
    }
}

/// The half of a bus that does no I/O, which blocking and async code share. It seals the public
/// `Interface` traits.
pub trait Link {
    /// What the user handed to the driver's constructor.
    type Bus;
    /// Steps that go out together.
    type Batch: Default;

    const EIGHT_BIT: bool = false;
    /// Whether to poll the busy flag instead of waiting.
    const POLLS: bool = false;
    /// Whether a batch takes several steps. If so, `stage` spaces them itself.
    const BATCHES: bool = false;

    fn into_bus(self) -> Self::Bus;

    /// Refuses settings that the bus's constructor had no way to refuse.
    fn check<E>(&self) -> Result<(), Error<E>> {
        Ok(())
    }

    fn has_second_enable(&self) -> bool;

    fn can_read(&self) -> bool;

    /// The time that passes anyway between one batch's last strobe and the next batch's first.
    fn lead_ns(&self) -> u32;

    /// Adds a step, after which the controller needs `pause_ns`. `false` means: send the batch
    /// as it is now, and offer the step again.
    fn stage(&mut self, batch: &mut Self::Batch, step: Step, pause_ns: u32) -> bool;
}
