//! The Hitachi HD44780, and the compatible ST7066U, KS0066U and SPLC780D.

use super::chip::{Chip, Memory, Part, Wiring};
use super::script::{first_sync, sync, When, CLEAR, DISPLAY_OFF, FUNCTION_SET};

pub const MEMORY: Memory = Memory {
    widest: [80, 40, 0, 40],
    line_length: 40,
    own_lines: None,
    has_tall_font: true,
    splits_16x1: true,
};

/// The start-up sends the nibble 3 three times, which selects 8-bit mode from any state. They are
/// not retries. In 8-bit mode, each nibble is a function set. In 4-bit mode, two nibbles make one
/// function set. If the controller is waiting for the second half of a byte, the first nibble
/// completes that byte, and the other two make the function set.
pub const CHIP: Chip = Chip {
    part: Part::Hd44780,
    wirings: Wiring::PARALLEL,
    memory: MEMORY,
    glyph_slots: 8,
    start_up: &[
        first_sync(3),
        sync(3),
        sync(3),
        sync(2).only(When::OnFourBitBus),
        FUNCTION_SET,
        DISPLAY_OFF.only(When::Cold),
        CLEAR.only(When::Cold),
    ],
    function_bits: 0,
    has_other_tables: false,
    has_booster: false,
    is_off_for_function_set: false,
    is_off_for_power_down: false,
    contrast: None,
    font_tables: &[],
};
