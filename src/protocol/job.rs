//! The work of one public call.

use super::run::Run;
use super::Protocol;

/// What a job has next.
#[derive(Debug, Clone, Copy)]
pub enum Next<T = Run> {
    Send(T),
    /// It cannot go on until the runs that it has handed out have arrived.
    Flush,
    /// It has computed for as long as one `poll` may.
    Yield,
    Done,
}

impl From<Option<Run>> for Next {
    fn from(run: Option<Run>) -> Self {
        run.map_or(Self::Done, Self::Send)
    }
}

pub trait Job: Send {
    /// The data of a run goes into `buffer`, which has room for at least one byte. A job is not
    /// asked again after [`Next::Done`].
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Next;

    /// All of its runs so far have arrived. If the last was a read, `answer` is the byte.
    fn delivered(&mut self, _answer: u8) {}

    /// Whether a busy flag that stays set calls for a repair, and not for an error.
    fn repairs_stuck_flag(&self) -> bool {
        false
    }
}

/// Most jobs are closures that give one run after another.
impl<F: FnMut(&mut Protocol, &mut [u8]) -> Option<Run> + Send> Job for F {
    fn next(&mut self, protocol: &mut Protocol, buffer: &mut [u8]) -> Next {
        self(protocol, buffer).into()
    }
}
