//! The Sitronix ST7032 and ST7036, which generate the display's drive voltage themselves.

use super::chip::{Chip, Contrast, Memory, Part, Wiring};
use super::hd44780;
use super::script::{
    command, first_sync, has_many_rows, pause_ms, select_table, sync, Operation, Values, When,
    CLEAR, DISPLAY_OFF, FUNCTION_SET,
};
use super::timing::Timing;

pub const TIMING: Timing = Timing::of_datasheet(30, 2_000);

/// The instruction table with the analog settings. In this table, the commands for a shift and for
/// a glyph address have other meanings, so every script must leave it again.
const ANALOG_TABLE: u8 = 0x01;
const CONTRAST_LOW: u8 = 0x70;
/// The bits of the power command that belong to the contrast.
const CONTRAST_HIGH_BITS: u8 = 0x03;

const ST7032: Chip = Chip {
    part: Part::St7032,
    wirings: Wiring::all(),
    memory: Memory {
        widest: [16, 16, 0, 0],
        has_tall_font: false,
        splits_16x1: false,
        ..hd44780::MEMORY
    },
    // The number of slots depends on the module, and some have only six.
    glyph_slots: 6,
    has_other_tables: true,
    has_booster: true,
    ..hd44780::CHIP
};

const ST7036: Chip = Chip {
    part: Part::St7036,
    memory: Memory { widest: [20, 20, 16, 0], own_lines: Some((0x10, 16)), ..ST7032.memory },
    ..ST7032
};

const DOGM: Chip = Chip { glyph_slots: 8, ..ST7036 };

const fn start_up([bias, _, power, follower]: [u8; 4]) -> [Operation; 15] {
    [
        first_sync(3),
        sync(3),
        sync(3),
        sync(2).only(When::OnFourBitBus),
        FUNCTION_SET,
        pause_ms(2).only(When::AfterPowerOn),
        select_table(ANALOG_TABLE),
        // The lowest bit of the bias command must be set for three rows, and clear for fewer.
        command(bias).plus(has_many_rows),
        command(CONTRAST_LOW).plus(contrast_low_bits),
        command(power & !CONTRAST_HIGH_BITS).plus(contrast_high_bits),
        command(follower),
        pause_ms(200).only(When::AfterPowerOn),
        FUNCTION_SET,
        DISPLAY_OFF.only(When::Cold),
        CLEAR.only(When::Cold),
    ]
}

const fn set_contrast([_, _, power, _]: [u8; 4]) -> [Operation; 4] {
    [
        select_table(ANALOG_TABLE),
        command(CONTRAST_LOW).plus(contrast_low_bits),
        command(power & !CONTRAST_HIGH_BITS).plus(contrast_high_bits),
        FUNCTION_SET,
    ]
}

fn contrast_low_bits(values: &Values) -> u8 {
    values.contrast & 0x0F
}

fn contrast_high_bits(values: &Values) -> u8 {
    values.contrast >> 4
}

const fn contrast_of([_, low, power, _]: [u8; 4]) -> u8 {
    (power & CONTRAST_HIGH_BITS) << 4 | low & 0x0F
}

/// Defines each module's chip, with the maker's commands for bias, contrast, power and follower.
macro_rules! modules {
    ($($name:ident = $chip:ident $commands:expr;)*) => {$(
        pub const $name: Chip = Chip {
            start_up: &start_up($commands),
            contrast: Some(&Contrast {
                highest: 63,
                initial: contrast_of($commands),
                operations: &set_contrast($commands),
            }),
            ..$chip
        };
    )*};
}

// Bit 2 of the third command starts the booster, which doubles the supply voltage. At 5 V that
// would destroy the chip.
modules! {
    AQM_3V3 = ST7032 [0x14, 0x73, 0x56, 0x6C];
    AQM_5V = ST7032 [0x14, 0x73, 0x52, 0x6C];
    MCCOG21605_3V3 = ST7032 [0x14, 0x74, 0x54, 0x6F];
    C0216CIZ_3V3 = ST7032 [0x14, 0x78, 0x5D, 0x6D];
    C0220BIZ_3V3 = ST7036 [0x14, 0x78, 0x5E, 0x6D];
    ANY_ST7036_5V = ST7036 [0x1C, 0x74, 0x52, 0x69];
    DOGM081_3V3 = DOGM [0x14, 0x7C, 0x55, 0x6D];
    DOGM081_5V = DOGM [0x1C, 0x74, 0x51, 0x6A];
    DOGM162_3V3 = DOGM [0x14, 0x78, 0x55, 0x6D];
    DOGM162_5V = DOGM [0x1C, 0x74, 0x52, 0x69];
    DOGM163_3V3 = DOGM [0x15, 0x72, 0x55, 0x6E];
    DOGM163_5V = DOGM [0x1D, 0x7C, 0x50, 0x6C];
    DISPLAY_O_TRON_3V3 = DOGM [0x15, 0x78, 0x56, 0x6B];
}
