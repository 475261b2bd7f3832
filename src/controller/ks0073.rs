//! The Samsung KS0073, on which each of four rows has a line of its own.

use super::chip::{Chip, Memory, Part};
use super::hd44780;
use super::script::{
    command, first_sync, has_many_rows, select_table, sync, When, CLEAR, DISPLAY_OFF, FUNCTION_SET,
};

/// The bit RE, which selects the extended instruction table. On an HD44780 the same bit selects the
/// tall font.
const EXTENDED: u8 = 0x04;
/// Without this bit a display shift moves by dots, not by cells.
const SHIFTS_BY_CELLS: u8 = 0x02;
/// A command of the extended table. Without this command, a display shift moves no row.
const ALL_ROWS_SHIFT: u8 = 0x1F;

pub const CHIP: Chip = Chip {
    part: Part::Ks0073,
    memory: Memory {
        widest: [0, 40, 0, 20],
        own_lines: Some((0x20, 20)),
        has_tall_font: false,
        ..hd44780::MEMORY
    },
    start_up: &[
        first_sync(3),
        sync(3),
        sync(3),
        sync(2).only(When::OnFourBitBus),
        select_table(EXTENDED),
        command(ALL_ROWS_SHIFT).only(When::NotInUpkeep),
        select_table(0),
        select_table(EXTENDED),
        command(0x08).plus(has_many_rows),
        select_table(0),
        FUNCTION_SET,
        DISPLAY_OFF.only(When::Cold),
        CLEAR.only(When::Cold),
    ],
    function_bits: SHIFTS_BY_CELLS,
    has_other_tables: true,
    ..hd44780::CHIP
};
