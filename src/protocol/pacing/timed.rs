//! Waiting out the profile's time after each byte.

use crate::protocol::link::Link;
use crate::protocol::queue::{Entry, Queue};
use crate::protocol::run::Run;
use crate::protocol::runner::Runner;
use crate::protocol::Protocol;

pub fn prepare<L: Link>(
    mut entry: Entry,
    queue: &mut Queue<'_>,
    protocol: &mut Protocol,
    link: &L,
    runner: Runner,
) -> Entry {
    if !(L::USES_DELAY && runner.lets_bus_wait()) {
        entry = queue.first_byte_of(entry);
    }
    owe_time_of(entry.run, protocol, link);
    entry
}

/// Notes the wait after a run's last byte, less what the next send takes anyway.
pub fn owe_time_of(run: Run, protocol: &mut Protocol, link: &impl Link) {
    let timing = &protocol.timing;
    let mut us = run.wait_us(timing);
    // The next thing may be a read of the status.
    if link.can_read() && run.action.sets_busy_flag() {
        us = us.max(timing.busy_flag_delay_us().into());
    }
    protocol.pacer.owe(timing.with_reserve(us).saturating_sub(link.lead_us(timing)));
}
