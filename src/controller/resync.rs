//! Commands that resynchronise a 4-bit bus, and have no visible effect on a healthy display.
//!
//! A spike on E can leave the controller waiting for the second half of a byte, and a brown-out
//! leaves it in 8-bit mode. The datasheet recovers from both with the nibbles 3, 3, 3, 2. But a
//! healthy controller reads the first two nibbles as 0x33, which selects one-line mode and blanks
//! the second row.
//!
//! Four ordinary commands do the same job: the display control without a cursor, the addresses 0x03
//! and 0x02, and the function set. With DB0 to DB3 pulled up, the controller executes:
//!
//! | its state | commands |
//! |---|---|
//! | synchronised | 0C, 83, 82, 28 |
//! | holding a stray nibble X | X0, C8, 38, 2F, 28 |
//! | holding a stray 3 | 30, CF, 8F, 3F, 8F, 2F, 28 |
//! | in 8-bit mode | 0F, CF, 8F, 3F, 8F, 2F, 28 |
//!
//! X0 is never Clear, Home, a display shift or a display control. The address and the display
//! control may be wrong afterwards, so the caller must send both again.

use super::chip::Wiring;
use super::instruction::{DisplayControl, Instruction};

/// Returns the byte for strobe number `index` before the function set, or `None` after the last
/// strobe. A 4-bit bus carries only the byte's high nibble.
///
/// Any strobe may complete a command, so wait for a command's execution time after each. Send the
/// function set directly after the last strobe: two datasheets allow the line count to change only
/// at that point.
pub fn strobe(index: u8, wiring: Wiring, display: DisplayControl, function_set: u8) -> Option<u8> {
    let control = Instruction::DisplayControl(display.intersection(DisplayControl::DISPLAY)).byte();
    match (wiring, index) {
        (Wiring::FOUR_BIT, 0) => Some(control & 0xF0),
        (Wiring::FOUR_BIT, 1) => Some(control << 4),
        (Wiring::FOUR_BIT, 2 | 4) => Some(0x80),
        (Wiring::FOUR_BIT, 3) => Some(0x30),
        (Wiring::FOUR_BIT, 5) => Some(0x20),
        // On an 8-bit bus, noise may have selected 4-bit mode, where a function set takes two strobes.
        (Wiring::EIGHT_BIT, 0 | 1) => Some(function_set),
        _ => None,
    }
}
