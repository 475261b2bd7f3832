//! The *resync*: a start-up that changes nothing on a healthy display. Upkeep, which is a
//! `Screen`'s automatic recovery, uses it to bring the bus back in step.
//!
//! The resync sends the strobes of [`crate::controller::resync`] and the function set. On request,
//! it then sends the parts of the controller's set-up that are safe to repeat. It never sends the
//! user's set-up commands, because those could change the display.

use super::link::Link;
use super::run::{Action, Run};
use super::{script, Protocol};
use crate::controller::chip::Wiring;
use crate::controller::geometry::BOTH;
use crate::controller::resync;
use crate::controller::script::SentAs;
use crate::controller::wait::Wait;

/// [`next_run`] for one type of bus.
pub type NextRun = fn(&mut Protocol) -> Option<Run>;

/// The next part of the resync.
#[derive(Debug, Clone, Copy)]
enum Stage {
    Strobes,
    /// The set-up may move the address counter, and a cursor would move with it.
    HideCursor,
    Script,
    Finished,
}

/// A requested resync, and its progress.
#[derive(Debug, Clone, Copy)]
pub struct Resync {
    /// A function pointer, so that a program that never resyncs does not link the code in this
    /// file.
    pub(super) next_run: NextRun,
    stage: Stage,
    /// The next strobe, or the next line of the script.
    line: u8,
    /// Whether reads have just shown that the controller is in step, so that it needs no strobes.
    is_in_step: bool,
    with_set_up: bool,
}

impl Resync {
    pub fn new(next_run: NextRun, is_in_step: bool, with_set_up: bool) -> Self {
        Self { next_run, stage: Stage::Strobes, line: 0, is_in_step, with_set_up }
    }
}

/// The next run of the resync under way, or `None` at its end.
pub fn next_run<L: Link>(protocol: &mut Protocol) -> Option<Run> {
    loop {
        let resync = protocol.resync?;
        let (run, stage, line) = match resync.stage {
            Stage::Strobes => match strobe(&resync, protocol, L::WIRING) {
                Some(run) => (Some(run), Stage::Strobes, resync.line + 1),
                None if protocol.setup.chip.is_off_for_function_set => return None,
                None => {
                    protocol.forget_address();
                    let run = Run::command(protocol.all(), protocol.last_function_set);
                    (
                        Some(run),
                        if resync.with_set_up { Stage::HideCursor } else { Stage::Finished },
                        0,
                    )
                }
            },
            Stage::HideCursor => match protocol.hide_cursor_for_frame() {
                Some(run) => return Some(run),
                None => {
                    protocol.mirror.forget_all_but_shift();
                    // Resetting the lines makes the bus set up its backlight chip again. Only
                    // serial modules have such a chip.
                    let reset = Action::ResetLines { light: protocol.backlight };
                    let is_serial = !L::WIRING.intersects(Wiring::PARALLEL);
                    (is_serial.then_some(Run::new(reset, BOTH, Wait::None)), Stage::Script, 0)
                }
            },
            Stage::Script => match protocol.setup.chip.start_up.get(usize::from(resync.line)) {
                Some(operation) if !protocol.upkeep_skips_script => {
                    // The datasheet's sync is harmless only on an 8-bit bus.
                    let is_wanted = operation.sent_as != SentAs::Sync
                        || (L::WIRING == Wiring::EIGHT_BIT && !resync.is_in_step);
                    let run = script::run_if_due(operation, protocol, L::WIRING);
                    (run.filter(|_| is_wanted), Stage::Script, resync.line + 1)
                }
                _ => (protocol.switch_backlight_chip::<L>(), Stage::Finished, 0),
            },
            Stage::Finished => return None,
        };
        protocol.resync = Some(Resync { stage, line, ..resync });
        if run.is_some() {
            return run;
        }
    }
}

fn strobe(resync: &Resync, protocol: &mut Protocol, wiring: Wiring) -> Option<Run> {
    let (display, function_set) = (protocol.settings.display, protocol.last_function_set);
    let byte = resync::strobe(resync.line, wiring, display, function_set)
        .filter(|_| !resync.is_in_step)?;
    protocol.forget_display_control();
    Some(Run::new(Action::Sync(byte), protocol.all(), Wait::Command))
}
