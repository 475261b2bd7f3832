//! The Winstar WS0010 and Raystar RS0010, for OLEDs.

use super::chip::{Chip, FontTable, Memory, Part, Wiring};
use super::hd44780;
use super::script::{
    command, pause_ms, sync, sync_byte, When, CLEAR, DISPLAY_OFF, FUNCTION_SET, HOME,
};
use super::timing::Timing;
use crate::text::rom::built_in::Name;

/// The chip needs 500 ms after power-on. That does not fit the `u8` of a timing, so the start-up
/// script waits for the other half.
pub const TIMING: Timing = Timing::of_datasheet(50, 10_000).with_power_on_ms(250);

const TEXT_MODE_POWER_ON: u8 = 0x17;

pub const CHIP: Chip = Chip {
    part: Part::Ws0010,
    memory: Memory { line_length: 64, has_tall_font: false, splits_16x1: false, ..hd44780::MEMORY },
    start_up: &[
        pause_ms(250).only(When::AfterPowerOn),
        // The function set must directly follow the sync, so the display is turned off before both.
        // On the 4-bit bus that command is sent as two single strobes, because the chip may still
        // be in 8-bit mode.
        sync_byte(0x08).only(When::OnEightBitBus),
        sync(0).only(When::OnFourBitBus),
        sync(8).only(When::OnFourBitBus),
        // Five zeros replace the HD44780's three 3s, which can switch this chip's internal supply
        // off.
        sync(0),
        sync(0),
        sync(0),
        sync(0),
        sync(0),
        sync(2).only(When::OnFourBitBus),
        FUNCTION_SET,
        DISPLAY_OFF.only(When::Cold),
        command(TEXT_MODE_POWER_ON),
        pause_ms(10),
        CLEAR.only(When::Cold),
        HOME.only(When::Cold),
    ],
    is_off_for_function_set: true,
    font_tables: &[
        FontTable(Name::A00, 0b00, Wiring::PARALLEL),
        FontTable(Name::WS0010_WE1, 0b01, Wiring::EIGHT_BIT),
        FontTable(Name::WS0010_RU, 0b10, Wiring::PARALLEL),
        FontTable(Name::ST0T, 0b10, Wiring::PARALLEL),
        FontTable(Name::ST0B, 0b11, Wiring::EIGHT_BIT),
    ],
    ..hd44780::CHIP
};
