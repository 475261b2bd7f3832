//! The kinds of wait that a controller needs after a byte.

use super::timing::Timing;

/// The datasheets' wait after the first nibble of the sync sequence 3, 3, 3, 2.
pub const FIRST_SYNC_US: u32 = 4_100;
/// The wait after the other nibbles. The datasheets say 100 us, but one 3.3 V module is reported to
/// need 175 us.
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

    /// Whether the wait is far too long for a bus to fill with padding bytes.
    pub fn is_long(self) -> bool {
        matches!(self, Self::Clear | Self::PowerOn | Self::FirstSync)
    }
}
