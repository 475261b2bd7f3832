//! What the protocol hands out: runs of bytes, and the time that the controller then needs.

use crate::controller::wait::Wait;

/// Where a job puts the data of a run.
#[derive(Debug, Default)]
pub struct Buffer(pub [u8; 16]);

#[derive(Debug, Clone, Copy)]
pub struct Run {
    pub action: Action,
    pub enables: u8,
    pub wait: Wait,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Command(u8),
    /// A command that the protocol does not understand, so no busy flag may be read after it.
    RawCommand(u8),
    /// A command in one strobe, whatever the bus width.
    Sync(u8),
    /// The same with RS high, for the self-test.
    DataStrobe(u8),
    /// One byte with RS high, which needs no buffer.
    DataByte(u8),
    /// This many bytes from the job's buffer, with RS high.
    Data(u8),
    /// Like `Data`, but the bytes go to two controllers in turn, so that both work at once.
    DataInTurn(u8),
    /// With no enables, this and the next read the released data lines.
    ReadData,
    ReadStatus,
    /// A status read that lets the address counter settle first.
    ReadAddress,
    /// Reads the released data lines with no strobe, to see if one follows R/W down.
    ReadWithRwLow,
    /// Reads a backpack's port in any state, and says whether it has kept its power. Any other bus
    /// does something harmless that fails if the module is missing.
    InspectLines,
    /// Reads one byte of a backpack's expander, and changes nothing. It says if the power was lost.
    CheckExpander,
    /// Whatever the lines are: lowers E alone, gets ready to write, and switches the backlight.
    ResetLines {
        light: bool,
    },
    Backlight {
        light: bool,
    },
    /// Takes low the lines that `ResetLines` has left high.
    PowerDown,
    /// Sends nothing, and lets these milliseconds pass.
    Pause(u8),
}

impl Run {
    /// It lets a pause or a start-up that the job has asked for come first.
    pub const NOTHING: Self = Self::new(Action::Pause(0), 0, Wait::None);

    pub const fn new(action: Action, enables: u8, wait: Wait) -> Self {
        Self { action, enables, wait }
    }

    pub const fn command(enables: u8, byte: u8) -> Self {
        Self::new(Action::Command(byte), enables, Wait::after_command(byte))
    }

    /// A command of the user's.
    pub const fn raw_command(enables: u8, byte: u8) -> Self {
        Self::new(Action::RawCommand(byte), enables, Wait::after_command(byte))
    }
}

impl Action {
    /// Puts its own byte, if it has one, into `buffer`. Returns how many there it writes.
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

    /// Whether it strobes bytes into the controller.
    pub fn writes(self) -> bool {
        self.is_data() || matches!(self, Self::Sync(_) | Self::RawCommand(_) | Self::Command(_))
    }

    pub fn reads(self) -> bool {
        matches!(self, Self::ReadStatus | Self::ReadAddress | Self::ReadData | Self::ReadWithRwLow)
    }

    /// Whether the busy flag tells when the controller has finished it.
    pub fn sets_busy_flag(self) -> bool {
        self.is_data() || matches!(self, Self::Command(_) | Self::ReadData)
    }

    /// Whether the busy flag must be clear first.
    pub fn needs_ready(self) -> bool {
        self.sets_busy_flag() || matches!(self, Self::RawCommand(_) | Self::ReadAddress)
    }
}
