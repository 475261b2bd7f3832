//! A job is the work of one public method, as a series of runs.

use super::run::Run;
use super::Protocol;

pub trait Job: Send {
    /// Returns the next run, or `None` when the job is done.
    ///
    /// When this is called, all earlier runs have reached the controller, and `Protocol::answer`
    /// holds the result of the last read. The job puts the run's data into `buffer`, which has room
    /// for at least one byte.
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Option<Run>;

    /// Whether the job must fail if the start-up finds that the bus cannot read after all.
    fn needs_reads(&self) -> bool {
        false
    }

    /// Whether a stuck busy flag starts a repair, instead of failing the call.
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

/// What a job accesses. This decides whether a start-up is sent before the job.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// The controller. A start-up that is due is sent first.
    Controller,
    /// Like `Controller`, but stays in any instruction table that earlier raw commands have
    /// selected.
    AnyTable,
    /// The controller in its current state. No start-up is sent.
    Unstarted,
    /// Only the bus lines, such as the backlight. The call does not start the controller or wait
    /// for it.
    Lines,
}
