//! Turns the operations of a controller's scripts, such as its start-up sequence, into runs.

use super::repair::Depth;
use super::run::{Action, Run};
use super::Protocol;
use crate::controller::chip::Wiring;
use crate::controller::script::{Operation, SentAs, Values, When};

/// The run for an operation of the start-up script, or `None` if the pending start-up skips that
/// operation.
pub fn run_if_due(operation: &Operation, protocol: &Protocol, wiring: Wiring) -> Option<Run> {
    let is_due = match operation.when {
        When::Always => true,
        When::NotInUpkeep => protocol.repair.depth() != Depth::Upkeep,
        When::OnFourBitBus => wiring == Wiring::FOUR_BIT,
        When::OnEightBitBus => wiring == Wiring::EIGHT_BIT,
        When::AfterPowerOn => protocol.repair.depth() >= Depth::PowerLoss,
        When::Cold => protocol.repair.is_cold(),
    };
    if is_due {
        run_of(operation, protocol, wiring)
    } else {
        None
    }
}

/// The run for an operation, or `None` if the operation does not apply to this wiring.
pub fn run_of(operation: &Operation, protocol: &Protocol, wiring: Wiring) -> Option<Run> {
    let function_set = protocol.setup.function_set(wiring);
    let byte = operation.byte_with(&Values {
        function_set,
        rows: protocol.geometry.rows,
        font_bits: protocol.setup.font_bits,
        contrast: protocol.contrast,
    });
    // On an 8-bit bus, 0x30 would put a running controller in one-line mode, and the display would
    // flicker. So send the real function set instead.
    let keeps_lines = wiring == Wiring::EIGHT_BIT && byte == 0x30 && !protocol.repair.is_cold();
    let action = match operation.sent_as {
        SentAs::Command => Action::Command(byte),
        SentAs::Sync if !wiring.intersects(Wiring::PARALLEL) => return None,
        SentAs::Sync => Action::Sync(if keeps_lines { function_set } else { byte }),
        SentAs::Data => Action::DataByte(byte),
        SentAs::Pause => Action::Pause(byte),
    };
    Some(Run::new(action, protocol.all(), operation.wait))
}
