//! The kinds of time that a controller needs after a byte.

use super::timing::Timing;

/// What the sheets ask for after the first nibble of a sync.
pub const FIRST_SYNC_US: u32 = 4_100;
/// After the other nibbles. The sheets say 100, but one 3.3 V module needed 175.
pub const SYNC_US: u32 = 200;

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
            Self::FirstSync => FIRST_SYNC_US.max(timing.clear_us().into()),
            Self::Sync => SYNC_US.max(timing.command_us().into()),
            Self::PowerOn => u32::from(timing.power_on_ms()) * 1_000,
            Self::None => 0,
        }
    }

    /// Whether it is far too long for a bus to fill with padding.
    pub fn is_long(self) -> bool {
        matches!(self, Self::Clear | Self::PowerOn | Self::FirstSync)
    }
}
