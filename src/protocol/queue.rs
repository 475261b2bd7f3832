//! The order of a call's runs: one that was held back, then the start-up's, then the job's.

use super::job::{Job, Next};
use super::link::{Link, Outgoing};
use super::run::{Action, Buffer, Run};
use super::{start_up, Protocol};
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::timing::Timing;
use crate::controller::wait::Wait;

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

/// Who has asked for a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Job,
    StartUp,
    BusyFlag,
}

/// A run, or some of its bytes.
#[derive(Debug, Clone, Copy)]
#[repr(C)] // In another order, a copy of it links 600 bytes of memcpy on Thumb.
pub struct Entry {
    pub run: Run,
    pub origin: Origin,
    /// Where its bytes lie in the queue's buffer.
    start: u8,
    end: u8,
}

impl Entry {
    pub const fn without_bytes(run: Run, origin: Origin) -> Self {
        Self { run, origin, start: 0, end: 0 }
    }
}

pub struct Queue<'a> {
    held: Option<Entry>,
    pub scope: Scope,
    job_is_done: bool,
    pub job: &'a mut dyn Job,
    buffer: &'a mut Buffer,
}

impl<'a> Queue<'a> {
    pub fn new(job: &'a mut dyn Job, buffer: &'a mut Buffer, scope: Scope) -> Self {
        Self { held: None, scope, job_is_done: false, job, buffer }
    }

    /// The next run, of `most_bytes` at most.
    pub fn fetch(
        &mut self,
        protocol: &mut Protocol,
        link: &impl Link,
        most_bytes: usize,
    ) -> Next<Entry> {
        if let Some(entry) = self.held.take() {
            return Next::Send(entry);
        }
        if self.job_is_done {
            return Next::Done;
        }
        if matches!(self.scope, Scope::Controller | Scope::AnyTable)
            && !protocol.start_up.is_finished()
        {
            if let Some(run) = start_up::next_run(protocol, link) {
                return Next::Send(self.entry_of(run, Origin::StartUp));
            }
        }
        let room = most_bytes.min(self.buffer.0.len());
        match self.job.next(protocol, &mut self.buffer.0[..room]) {
            Next::Send(run) => Next::Send(self.entry_of(run, Origin::Job)),
            Next::Flush => Next::Flush,
            Next::Yield => Next::Yield,
            Next::Done => {
                self.job_is_done = true;
                Next::Done
            }
        }
    }

    fn entry_of(&mut self, run: Run, origin: Origin) -> Entry {
        let end = match run.action {
            Action::Data(count) | Action::DataInTurn(count) => count,
            Action::Command(byte)
            | Action::RawCommand(byte)
            | Action::Sync(byte)
            | Action::DataByte(byte) => {
                self.buffer.0[0] = byte;
                1
            }
            _ => 0,
        };
        Entry { run, origin, start: 0, end }
    }

    /// Makes `entry` the next that is fetched.
    pub fn hold(&mut self, entry: Entry) {
        self.held = Some(entry);
    }

    pub fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    pub fn drop_held(&mut self) {
        self.held = None;
    }

    /// Cuts `entry` down to its first byte, and holds the others.
    pub fn first_byte_of(&mut self, mut entry: Entry) -> Entry {
        let second = entry.start + 1;
        if second < entry.end {
            self.hold(Entry { start: second, ..entry });
            entry.end = second;
        }
        if let Action::DataInTurn(_) = entry.run.action {
            // The first controller works while the second gets its byte.
            entry.run = match entry.start % 2 {
                0 => Run::new(Action::Data(1), FIRST, Wait::None),
                _ => Run::new(Action::Data(1), SECOND, entry.run.wait),
            };
        }
        entry
    }

    /// An entry as a bus gets it.
    pub fn outgoing<'b>(&'b self, entry: &Entry, timing: &'b Timing) -> Outgoing<'b> {
        Outgoing {
            action: entry.run.action,
            enables: entry.run.enables,
            wait: entry.run.wait,
            follows_flag_read: false,
            bytes: self.buffer.0.get(entry.start.into()..entry.end.into()).unwrap_or_default(),
            timing,
        }
    }
}
