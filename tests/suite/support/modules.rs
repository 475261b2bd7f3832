//! The displays that the tests run on, with the figures from their datasheets.

use super::rig::Wiring;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::profile::*;
use hd44780_lcd::{Config, Controller, Profile, Rom, Timing};

pub const DIMMED_VFD: Profile<20, 2> =
    LCD2002.with_controller(Controller::HD44780.with_function_bits(0b10));
pub const LONG_ROW: Profile<40, 1> =
    Profile::new().with_controller(Controller::HD44780.with_row_addresses(&[0x00, 0x40]));

const PARALLEL: &[Wiring] = &[
    Wiring::Gpio4,
    Wiring::Gpio8,
    Wiring::OpenDrain4,
    Wiring::OpenDrain8,
    Wiring::Pcf8574(100_000, PinMap::COMMON),
    Wiring::Pcf8574(1_000_000, PinMap::MJKDZ),
    Wiring::Pcf8574(10_000, PinMap::LCM1602),
    Wiring::Mcp23008(400_000),
    Wiring::Mcp23008(1_000_000),
    Wiring::Hc595,
    Wiring::Mcp23017(400_000),
];
const EIGHT_BIT_ONLY: &[Wiring] = &[Wiring::Gpio8, Wiring::OpenDrain8];
const I2C: &[Wiring] = &[
    Wiring::NativeI2c(100_000),
    Wiring::NativeI2c(250_000),
    Wiring::NativeI2c(400_000),
    Wiring::Serial,
];
const EVERY_KIND: &[Wiring] = &[
    Wiring::Gpio4,
    Wiring::OpenDrain4,
    Wiring::OpenDrain8,
    Wiring::NativeI2c(100_000),
    Wiring::NativeI2c(400_000),
    Wiring::NativeSpi,
];

#[derive(Debug, Clone, Copy)]
pub struct Datasheet {
    pub wirings: &'static [Wiring],
    /// The cells in a line, in two-line mode or where each row has its own.
    pub line_length: u8,
    pub rows_have_own_lines: bool,
    pub slots: u8,
    /// The slowest oscillator frequency, on the simulator's scale.
    pub slowest_khz: u32,
    pub reset_ms: u64,
    /// Whether the commands 0x08 and 0x09 set the line count in the extended instruction table.
    pub has_line_count_command: bool,
    /// Whether the display must be off for a function set, and therefore in every start-up.
    pub is_off_in_start_up: bool,
    pub has_booster: bool,
}

const HD44780: Datasheet = Datasheet {
    wirings: PARALLEL,
    line_length: 40,
    rows_have_own_lines: false,
    slots: 8,
    slowest_khz: 190,
    reset_ms: 40,
    has_line_count_command: false,
    is_off_in_start_up: false,
    has_booster: false,
};
const SITRONIX: Datasheet =
    Datasheet { wirings: EVERY_KIND, slots: 6, slowest_khz: 175, has_booster: true, ..HD44780 };
const WS0010: Datasheet =
    Datasheet { line_length: 64, reset_ms: 500, is_off_in_start_up: true, ..HD44780 };
const FOUR_LINE_MODE: Datasheet = Datasheet {
    line_length: 20,
    rows_have_own_lines: true,
    has_line_count_command: true,
    ..HD44780
};

pub const FAMILY: [(Config, Datasheet); 15] = [
    (AQM0802_3V3.config(), SITRONIX),
    (AQM1602_5V.config(), SITRONIX),
    (C0220BIZ_3V3.config(), SITRONIX),
    (DOGM081_3V3.config(), Datasheet { slots: 8, ..SITRONIX }),
    (
        DOGM163_5V.config(),
        Datasheet { slots: 8, line_length: 16, rows_have_own_lines: true, ..SITRONIX },
    ),
    (GROVE1602.config(), Datasheet { wirings: I2C, ..HD44780 }),
    (WEH001602.config(), WS0010),
    (WEH002004.with_rom(Rom::WS0010_RU).config(), WS0010),
    (WEH001602.with_rom(Rom::WS0010_WE1).config(), Datasheet { wirings: EIGHT_BIT_ONLY, ..WS0010 }),
    (NHD0216CW_3V3.config(), Datasheet { wirings: I2C, has_line_count_command: true, ..HD44780 }),
    (NHD0420CW_5V.config(), Datasheet { wirings: I2C, ..FOUR_LINE_MODE }),
    (NHD0420CW_3V3.with_rom(Rom::US2066C).config(), Datasheet { wirings: I2C, ..FOUR_LINE_MODE }),
    (DIP204.config(), FOUR_LINE_MODE),
    (DIMMED_VFD.config(), HD44780),
    (LONG_ROW.config(), HD44780),
];

const HD44780_PROFILES: [Config; 18] = [
    LCD0801.config(),
    LCD0802.config(),
    LCD1601.config(),
    LCD1601_LINEAR.config(),
    LCD1601.with_tall_font().config(),
    LCD1602.config(),
    LCD1604.config(),
    LCD2002.config(),
    LCD2004.config(),
    LCD2402.config(),
    LCD4002.config(),
    LCD4004.config(),
    LCD4002_DUAL.with_timing(Timing::ST7066U).config(),
    CS1602H.config(),
    LT1602F.config(),
    JH8810H02622.config(),
    PC2402.config(),
    CS4002B.config(),
];

pub fn all_profiles() -> Vec<Config> {
    HD44780_PROFILES.into_iter().chain(family()).collect()
}

pub fn family() -> Vec<Config> {
    FAMILY.iter().map(|&(config, _)| config).collect()
}

pub fn datasheet_of(config: Config) -> Datasheet {
    let plain = if config == LCD1601.with_tall_font().config() {
        Datasheet { slots: 4, ..HD44780 }
    } else {
        HD44780
    };
    FAMILY.iter().find(|(own, _)| *own == config).map_or(plain, |&(_, datasheet)| datasheet)
}
