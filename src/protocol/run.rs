//! Runs, which are the units of work that the protocol produces.

use crate::controller::wait::Wait;

/// Where a job puts the data of a run.
#[derive(Debug, Default)]
pub struct Buffer(pub [u8; 16]);

/// One command, one read or a stretch of data, with its enable lines and the wait that follows it.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    pub action: Action,
    pub enables: u8,
    pub wait: Wait,
}

/// What a run does on the bus.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Command(u8),
    /// A command from the user. The protocol does not know its effect, so it must not read the busy
    /// flag afterwards.
    RawCommand(u8),
    /// A command in a single strobe, on either bus width. A 4-bit bus sends only the high nibble.
    Sync(u8),
    /// Like `Sync`, but with RS high. The self-test uses it.
    DataStrobe(u8),
    /// One byte with RS high, which needs no buffer.
    DataByte(u8),
    /// This many bytes from the job's buffer, with RS high.
    Data(u8),
    /// Like `Data`, but the bytes alternate between two controllers, so that both work at once.
    DataInTurn(u8),
    /// Reads a data byte. With no enable lines, `ReadData` and `ReadStatus` read the idle levels of
    /// the data lines.
    ReadData,
    ReadStatus,
    /// A status read that first waits for the address counter to be updated.
    ReadAddress,
    /// Reads the idle data lines with R/W low and no strobe, to find a line that is shorted to R/W.
    ReadWithRwLow,
    /// Reads a backpack's port, whatever state it is in, and answers whether the power stayed on.
    /// Any other bus does something harmless that fails if the module is missing.
    InspectLines,
    /// Reads one byte from a backpack's expander, and answers whether the power was lost. This
    /// changes nothing.
    CheckExpander,
    /// Brings the lines from any state to idle: lowers E before any other line, prepares for
    /// writing, and switches the backlight.
    ResetLines {
        light: bool,
    },
    Backlight {
        light: bool,
    },
    /// Lowers the lines that `ResetLines` has left high.
    PowerDown,
    /// Sends nothing, and waits for this many milliseconds.
    Pause(u8),
}

impl Run {
    /// An empty run. A job returns it after requesting a pause or a start-up, so that the call
    /// handles the request before the job continues.
    pub const NOTHING: Self = Self::new(Action::Pause(0), 0, Wait::None);

    pub const fn new(action: Action, enables: u8, wait: Wait) -> Self {
        Self { action, enables, wait }
    }

    pub const fn command(enables: u8, byte: u8) -> Self {
        Self::new(Action::Command(byte), enables, Wait::after_command(byte))
    }

    /// The run for a raw command from the user.
    pub const fn raw_command(enables: u8, byte: u8) -> Self {
        Self::new(Action::RawCommand(byte), enables, Wait::after_command(byte))
    }
}

impl Action {
    /// Copies the action's own byte, if it has one, into `buffer`. Returns how many bytes of
    /// `buffer` the action writes.
    pub fn load(self, buffer: &mut Buffer) -> u8 {
        match self {
            Self::Command(byte)
            | Self::RawCommand(byte)
            | Self::Sync(byte)
            | Self::DataStrobe(byte)
            | Self::DataByte(byte) => {
                buffer.0[0] = byte;
                1
            }
            Self::Data(count) | Self::DataInTurn(count) => count,
            _ => 0,
        }
    }

    pub fn is_data(self) -> bool {
        matches!(
            self,
            Self::DataStrobe(_) | Self::DataByte(_) | Self::Data(_) | Self::DataInTurn(_)
        )
    }

    pub fn is_one_strobe(self) -> bool {
        matches!(self, Self::Sync(_) | Self::DataStrobe(_))
    }

    /// Whether the action writes bytes to the controller.
    pub fn writes(self) -> bool {
        self.is_data() || matches!(self, Self::Sync(_) | Self::RawCommand(_) | Self::Command(_))
    }

    pub fn reads(self) -> bool {
        matches!(self, Self::ReadStatus | Self::ReadAddress | Self::ReadData | Self::ReadWithRwLow)
    }

    /// Whether the busy flag shows when the controller has finished this action.
    pub fn sets_busy_flag(self) -> bool {
        self.is_data() || matches!(self, Self::Command(_) | Self::ReadData)
    }

    /// Whether the busy flag must be clear before this action.
    pub fn needs_ready(self) -> bool {
        self.sets_busy_flag() || matches!(self, Self::RawCommand(_) | Self::ReadAddress)
    }
}
