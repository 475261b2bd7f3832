//! Reading the busy flag before each byte.

use super::timed;
use crate::controller::instruction::Status;
use crate::controller::wait::Wait;
use crate::error::Error;
use crate::protocol::link::Link;
use crate::protocol::queue::{Entry, Origin, Queue};
use crate::protocol::run::{Action, Run};
use crate::protocol::runner::Runner;
use crate::protocol::Protocol;

pub fn prepare(
    whole: Entry,
    queue: &mut Queue<'_>,
    protocol: &mut Protocol,
    link: &impl Link,
) -> Entry {
    let entry = queue.first_byte_of(whole);
    let run = entry.run;
    if let Some(read) = read_of(run.enables, protocol).filter(|_| run.action.needs_ready()) {
        queue.hold(whole);
        return read;
    }
    if run.action.sets_busy_flag() {
        owe_time_to_first_read(run, protocol, link);
    } else {
        timed::owe_time_of(run, protocol, link);
    }
    entry
}

/// A read of the flag, if a controller on `enables` may still be busy.
pub fn read_of(enables: u8, protocol: &Protocol) -> Option<Entry> {
    let enable = protocol.pacer.unpolled_among(enables)?;
    Some(Entry::without_bytes(Run::new(Action::ReadStatus, enable, Wait::None), Origin::BusyFlag))
}

/// The flag is first read after about 70% of the worst-case time, which is 190 over 270 kHz: a
/// typical module has then just finished. Clear and Home are not waited for, so that the caller is
/// free for other work.
fn owe_time_to_first_read(run: Run, protocol: &mut Protocol, link: &impl Link) {
    let Protocol { timing, pacer, .. } = protocol;
    pacer.note_busy(run.enables);
    pacer.owe(timing.with_reserve(timing.busy_flag_delay_us().into()));
    if !run.wait.is_long() {
        pacer.owe((run.wait_us(timing) * 45 / 64).saturating_sub(link.lead_us(timing)));
    }
}

/// Takes the answer to a status read, on any bus that can read.
pub fn take_status<E>(
    status: Status,
    read: &Entry,
    protocol: &mut Protocol,
    link: &impl Link,
    runner: Runner,
) -> Result<(), Error<E>> {
    let Protocol { timing, pacer, .. } = protocol;
    if !status.is_busy() {
        pacer.note_ready(read.run.enables);
        return Ok(());
    }
    // A user who asks for the status decides when to ask again.
    let gap_us = match read.origin {
        Origin::BusyFlag => pacer.retry_gap_us().max(runner.least_retry_gap_us()),
        Origin::Job | Origin::StartUp => 0,
    };
    pacer.owe(gap_us);
    if pacer.stays_busy(gap_us + link.status_read_us(timing), timing) {
        return Err(Error::Timeout);
    }
    Ok(())
}
