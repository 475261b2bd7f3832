//! Turns the operations in a chip's scripts into runs.

use super::run::{Action, Run};
use super::Protocol;
use crate::controller::chip::Wiring;
use crate::controller::script::{Kind, Operation, Setting};

/// The bits of a function set that say that it is one, and give the width and the line count.
const BARE_FUNCTION_SET: u8 = 0xF8;

/// The run for an operation, or `None` if it is not for this wiring.
#[inline(always)] // The wiring is a constant.
pub fn run_of(
    operation: &Operation,
    protocol: &Protocol,
    wiring: Wiring,
    buffer: &mut [u8],
) -> Option<Run> {
    let function_set = protocol.setup.function_set(wiring);
    let byte = operation.byte
        | match operation.plus {
            Setting::Nothing => 0,
            Setting::FunctionSet => function_set,
            Setting::BareFunctionSet => function_set & BARE_FUNCTION_SET,
            Setting::HasManyRows => u8::from(protocol.geometry.rows > 2),
            Setting::FontBits => protocol.setup.font_bits,
            Setting::Contrast => protocol.contrast,
            Setting::ContrastLowNibble => protocol.contrast & 0x0F,
            Setting::ContrastHighNibble => protocol.contrast >> 4,
        };
    // A running 8-bit controller keeps its line count, so that the glass does not flicker.
    let keeps_lines = wiring == Wiring::EIGHT_BIT && byte == 0x30 && !protocol.start_up.is_cold();
    *buffer.first_mut()? = byte;
    let action = match operation.kind {
        Kind::Command => Action::Command(byte),
        Kind::Sync if !wiring.intersects(Wiring::PARALLEL) => return None,
        Kind::Sync => Action::Sync(if keeps_lines { function_set } else { byte }),
        Kind::Data => Action::Data(1),
        Kind::Pause => Action::Pause(byte),
    };
    Some(Run::new(action, protocol.all(), operation.wait))
}
