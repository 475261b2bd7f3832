//! How the three runners differ.
//!
//! | runner | a bus may wait between bytes | a call ends after one byte | a call can be dropped |
//! |---|---|---|---|
//! | blocking | yes | | |
//! | async | | | at any await |
//! | polled | | yes | |

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Runner {
    Blocking,
    #[cfg_attr(not(feature = "async"), allow(dead_code))]
    Async,
    Polled,
}

impl Runner {
    pub fn lets_bus_wait(self) -> bool {
        self == Self::Blocking
    }

    /// Such a runner cannot hold a run back, and times its waits on a clock and not by a delay.
    pub fn ends_after_one_byte(self) -> bool {
        self == Self::Polled
    }

    pub fn can_be_dropped(self) -> bool {
        self == Self::Async
    }

    /// The shortest gap between two reads of the busy flag. An awaited one lets other tasks run.
    pub fn least_retry_gap_us(self) -> u32 {
        match self {
            Self::Async => 8,
            Self::Blocking | Self::Polled => 0,
        }
    }
}
