//! The US2066 and SSD1311, for OLEDs.

use super::chip::{Chip, Contrast, FontTable, Memory, Part, Wiring};
use super::hd44780;
use super::script::{
    command, data, has_many_rows, Operation, When, CLEAR, DISPLAY_OFF, FUNCTION_SET,
};
use super::timing::Timing;
use crate::text::rom::built_in::Name;

pub const TIMING: Timing = Timing::of_datasheet(62, 2_200);

const EXTENDED_TABLE: Operation = command(0x2A);
const BASIC_TABLE: Operation = command(0x28);
/// Enters the OLED command set from the extended table. The arguments of OLED commands are also
/// sent as commands.
const OPEN_OLED: Operation = command(0x79);
const CLOSE_OLED: Operation = command(0x78);
const SET_CONTRAST: Operation = command(0x81);
const THE_CONTRAST: Operation = command(0).plus(|values| values.contrast);
/// The maker advises against selecting the ROM while the display is on, so a screen's periodic
/// upkeep skips this.
const SELECT_ROM: Operation = command(0x72).only(When::NotInUpkeep);
const THE_ROM: Operation = data(0).plus(|values| values.font_bits).only(When::NotInUpkeep);

/// Newhaven's start-up sequence. Each line holds one command and its argument, so rustfmt is off.
#[rustfmt::skip]
const fn start_up(regulator: u8) -> [Operation; 33] {
    [
        // A function set is ignored inside the OLED command set, so leave that first. Leave it
        // twice, because a pending command may take the first byte as its argument.
        CLOSE_OLED, CLOSE_OLED,
        EXTENDED_TABLE,
        command(0x71), data(regulator),
        BASIC_TABLE,
        DISPLAY_OFF.only(When::Cold),
        EXTENDED_TABLE,
        OPEN_OLED,
        command(0xD5), command(0x70), // The clock.
        CLOSE_OLED,
        command(0x08).plus(has_many_rows),
        command(0x06), // Upright.
        command(0x1F), // A display shift moves whole cells, and not dots.
        SELECT_ROM, THE_ROM,
        EXTENDED_TABLE,
        OPEN_OLED,
        command(0xDA), command(0x10), // The order of the segment pins.
        command(0xDC), command(0x00), // The internal segment voltage.
        SET_CONTRAST, THE_CONTRAST,
        command(0xD9), command(0xF1), // The lengths of the phases.
        command(0xDB), command(0x40), // The deselect level.
        CLOSE_OLED,
        BASIC_TABLE,
        FUNCTION_SET,
        CLEAR.only(When::Cold),
    ]
}

/// The chip with its internal regulator on, which is the state after a reset.
pub const CHIP_5V: Chip = Chip {
    part: Part::Us2066,
    // A parallel bus is not supported, because only the reset pin could resynchronise it.
    wirings: Wiring::I2C,
    memory: Memory {
        widest: [0, 20, 0, 20],
        own_lines: Some((0x20, 20)),
        has_tall_font: false,
        ..hd44780::MEMORY
    },
    start_up: &start_up(0x5C),
    has_other_tables: true,
    is_off_for_power_down: true,
    contrast: Some(&Contrast {
        highest: 255,
        initial: 0x7F,
        operations: &[
            EXTENDED_TABLE,
            OPEN_OLED,
            SET_CONTRAST,
            THE_CONTRAST,
            CLOSE_OLED,
            FUNCTION_SET,
        ],
    }),
    font_tables: &[
        FontTable(Name::US2066A, 0x00, Wiring::I2C),
        FontTable(Name::US2066C, 0x08, Wiring::I2C),
    ],
    ..hd44780::CHIP
};

pub const CHIP_3V3: Chip = Chip { start_up: &start_up(0x00), ..CHIP_5V };
