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
        let resync = protocol.resync.as_mut()?;
        let (line, is_in_step) = (resync.line, resync.is_in_step);
        let run = match resync.stage {
            Stage::Strobes => {
                let (display, function_set) =
                    (protocol.settings.display, protocol.last_function_set);
                match resync::strobe(line, L::WIRING, display, function_set) {
                    Some(byte) if !is_in_step => {
                        resync.line += 1;
                        protocol.forget_display_control();
                        Some(Run::new(Action::Sync(byte), protocol.all(), Wait::Command))
                    }
                    _ if protocol.setup.chip.is_off_for_function_set => return None,
                    _ => {
                        resync.line = 0;
                        resync.stage =
                            if resync.with_set_up { Stage::HideCursor } else { Stage::Finished };
                        protocol.forget_address();
                        Some(Run::new(Action::Command(function_set), protocol.all(), Wait::Command))
                    }
                }
            }
            Stage::HideCursor => protocol.hide_cursor_for_frame().or_else(|| {
                protocol.resync.as_mut()?.stage = Stage::Script;
                protocol.mirror.forget_all_but_shift();
                // Resetting the lines makes the bus set up its backlight chip again. Only serial
                // modules have such a chip.
                let reset = Action::ResetLines { light: protocol.backlight };
                (!L::WIRING.intersects(Wiring::PARALLEL)).then_some(Run::new(
                    reset,
                    BOTH,
                    Wait::None,
                ))
            }),
            Stage::Script => match protocol.setup.chip.start_up.get(usize::from(line)) {
                Some(operation) if !protocol.upkeep_skips_script => {
                    resync.line += 1;
                    // The datasheet's sync is harmless only on an 8-bit bus.
                    if operation.sent_as == SentAs::Sync
                        && (L::WIRING != Wiring::EIGHT_BIT || is_in_step)
                    {
                        continue;
                    }
                    script::run_if_due(operation, protocol, L::WIRING)
                }
                _ => {
                    resync.stage = Stage::Finished;
                    protocol.switch_backlight_chip::<L>()
                }
            },
            Stage::Finished => return None,
        };
        if run.is_some() {
            return run;
        }
    }
}
