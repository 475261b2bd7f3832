//! Packing runs into one I2C transfer, whose own time on the wire spaces the bytes.

use super::timed;
use crate::protocol::job::Next;
use crate::protocol::link::Link;
use crate::protocol::queue::{Entry, Queue};
use crate::protocol::runner::Runner;
use crate::protocol::Protocol;

/// Stages `entry` in the empty `batch`, and after it as many writes as fit. Returns the last.
#[cfg_attr(target_arch = "avr", inline(never))] // Inside its caller it takes more flash on an AVR.
pub fn prepare<L: Link>(
    mut entry: Entry,
    batch: &mut L::Batch,
    queue: &mut Queue<'_>,
    protocol: &mut Protocol,
    link: &mut L,
    runner: Runner,
) -> Entry {
    loop {
        link.stage(batch, &queue.outgoing(&entry, &protocol.timing));
        let room = link.room(batch, protocol.timing.data_us().into());
        let can_be_followed = entry.run.action.writes() && !entry.run.wait.is_long();
        if room == 0 || !can_be_followed || runner.ends_after_one_byte() {
            break;
        }
        match queue.fetch(protocol, link, room) {
            Next::Send(next) if next.run.action.writes() => entry = next,
            Next::Send(next) => {
                queue.hold(next);
                break;
            }
            Next::Flush | Next::Yield | Next::Done => break,
        }
    }
    timed::owe_time_of(entry.run, protocol, link);
    entry
}
