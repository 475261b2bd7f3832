//! The kinds of time that a controller needs after a byte.

use super::timing::Timing;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Wait {
    Command,
    Data,
    Clear,
    /// After the first nibble of a sync, which may complete a Return Home.
    FirstSync,
    /// After the other nibbles of a sync.
    Sync,
    PowerOn,
    None,
}

impl Wait {
    /// Clear and Home are the slow commands, in every instruction table.
    pub const fn after_command(byte: u8) -> Self {
        if byte <= 0x03 {
            Self::Clear
        } else {
            Self::Command
        }
    }

    pub fn us(self, timing: &Timing) -> u32 {
        match self {
            Self::Command => timing.command_us().into(),
            Self::Data => timing.data_us().into(),
            Self::Clear => timing.clear_us().into(),
            Self::FirstSync => timing.clear_us().max(4_100).into(),
            // The sheets say 100, but one 3.3 V module needed 175.
            Self::Sync => timing.command_us().max(200).into(),
            Self::PowerOn => u32::from(timing.power_on_ms()) * 1_000,
            Self::None => 0,
        }
    }

    /// Whether it is far too long for a bus to fill with padding.
    pub fn is_long(self) -> bool {
        matches!(self, Self::Clear | Self::PowerOn | Self::FirstSync)
    }
}
