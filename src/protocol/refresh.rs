//! The job that sends the resync and the set-up of a screen's upkeep, without any cells or glyphs.

use super::job::Job;
use super::link::{has_expander, Link};
use super::run::{Action, Run};
use super::Protocol;
use crate::controller::geometry::BOTH;
use crate::controller::resync;
use crate::controller::wait::Wait;
use core::mem::take;

/// The job reads nothing, so the caller must make sure that the controller tolerates a blind resync.
pub fn refresh_setup<L: Link>(link: &L) -> impl Job {
    let (wiring, has_rw) = (L::WIRING, link.can_read());
    let (mut resets_expander, mut strobes_sent, mut needs_setup) = (has_expander::<L>(), 0, true);
    move |protocol: &mut Protocol, _: &mut [u8]| {
        // The expander may have lost its power together with the module.
        if take(&mut resets_expander) {
            let action = Action::ResetLines { light: protocol.backlight };
            return Some(Run::new(action, BOTH, Wait::Sync));
        }
        // On a bus that can read, upkeep's resync leaves these strobes out, and relies on its check.
        let (display, function_set) = (protocol.settings.display, protocol.last_function_set);
        let strobe = resync::strobe(strobes_sent, wiring, display, function_set);
        if let Some(strobe) = strobe.filter(|_| has_rw && !protocol.lacks_rw) {
            strobes_sent += 1;
            return Some(Run::new(Action::Sync(strobe), protocol.all(), Wait::Command));
        }
        if take(&mut needs_setup) {
            protocol.request_resync(true);
            protocol.mirror.forget_all_but_shift();
            protocol.mirror.forget_shift();
            return Some(Run::NOTHING);
        }
        protocol.hide_cursor_for_frame()
    }
}
