//! The work of one public call.

use super::run::Run;
use super::Protocol;

pub trait Job: Send {
    /// The next run, or `None` at the end. All earlier runs have arrived, and what the last one read
    /// is in `Protocol::answer`. Data goes into `buffer`, which has room for at least one byte.
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run>;

    /// Whether it has to fail if its start-up finds that the bus cannot read after all.
    fn needs_reads(&self) -> bool {
        false
    }

    /// Whether a busy flag that stays set calls for a repair, and not for an error.
    fn repairs_stuck_flag(&self) -> bool {
        false
    }
}

/// Most jobs are closures.
impl<F: FnMut(&mut Protocol, &mut [u8]) -> Option<Run> + Send> Job for F {
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run> {
        self(protocol, buffer)
    }
}

/// What a job talks to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// The controller, so a start-up that is due comes first.
    Controller,
    /// The same, in whichever instruction table earlier raw commands have left it.
    AnyTable,
    /// The controller as it is, with no start-up.
    Unstarted,
    /// Only the lines, so it neither starts the controller nor waits for it.
    Lines,
}
