//! The job of `refresh_setup`. It sends the same resync and set-up as a `Screen`'s upkeep (its
//! automatic recovery), but no cells or glyphs.

use super::job::Job;
use super::link::{has_expander, Link};
use super::resync::{self, Resync};
use super::run::{Action, Run};
use super::Protocol;
use crate::controller::geometry::BOTH;
use crate::controller::wait::Wait;
use core::mem::take;

/// The job does not check the controller's state first. The caller must make sure that a write
/// cannot harm this controller while it is out of step.
pub fn refresh_setup<L: Link>() -> impl Job {
    let (mut resets_expander, mut needs_setup) = (has_expander::<L>(), true);
    let resync = Resync::new(resync::next_run::<L>, false, true);
    move |protocol: &mut Protocol, _: &mut [u8]| {
        // The expander may have lost its power together with the module.
        if take(&mut resets_expander) {
            let action = Action::ResetLines { light: protocol.backlight };
            return Some(Run::new(action, BOTH, Wait::Sync));
        }
        if take(&mut needs_setup) {
            protocol.request_resync(resync);
            protocol.mirror.forget_all_but_shift();
            protocol.mirror.forget_shift();
            return Some(Run::NOTHING);
        }
        protocol.hide_cursor_for_frame()
    }
}
