//! The const data: instructions, timings, sizes, glyphs and pin maps.

use hd44780_lcd::bus::{BacklightBit, NativeI2c, PinBits, PinMap};
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Config, Glyph, Hd44780, Instruction, Rom, SetupError, Timing};

#[test]
fn commands_decode_and_encode_except_for_their_unused_bits() {
    assert_eq!(Instruction::from_command(0), None);
    for byte in 1..=255 {
        let unused_bits = match byte {
            0b10..=0b11 => 0b01,
            0b1_0000..=0b11_1111 => 0b11,
            _ => 0,
        };
        let instruction = Instruction::from_command(byte).unwrap();
        assert_eq!(instruction.byte(), byte & !unused_bits);
        assert!(!instruction.is_data() && !instruction.is_read());
    }
    let lines = |instruction: Instruction| (instruction.is_data(), instruction.is_read());
    assert_eq!(lines(Instruction::ReadStatus), (false, true));
    assert_eq!(lines(Instruction::WriteData(0)), (true, false));
    assert_eq!(lines(Instruction::ReadData), (true, true));
}

fn figures(timing: Timing) -> [u16; 4] {
    [timing.command_us(), timing.data_us(), timing.clear_us(), timing.busy_flag_delay_us()]
}

#[test]
fn timings_are_the_datasheet_times_rounded_up() {
    assert_eq!(figures(Timing::default()), [100, 100, 4_100, 80]);
    assert_eq!(figures(Timing::from_oscillator_khz(270)), [37, 37, 1_520, 0]);
    assert_eq!(figures(Timing::ST7066U), [53, 53, 2_160, 0]);
    assert_eq!(figures(Timing::from_oscillator_khz(10)), [999, 999, 41_040, 0]);
    assert_eq!(figures(Timing::from_oscillator_khz(u32::MAX)), [1, 1, 1, 0]);
    assert_eq!(Timing::try_from_oscillator_khz(0), Err(SetupError::OscillatorTooSlow));
    let set = Timing::UNIVERSAL.with_command_us(1).with_data_us(2).with_clear_us(3);
    assert_eq!(figures(set.with_busy_flag_delay_us(4)), [1, 2, 3, 4]);
}

#[test]
fn each_modules_profile_meets_its_datasheet_at_190_khz() {
    for (config, size, rom, at_270_khz, flag_delay) in [
        (CS1602H.config(), (16, 2), Rom::ST0T, [40.0, 40.0, 1640.0], 0),
        (LT1602F.config(), (16, 2), Rom::A00, [39.0, 43.0, 1530.0], 0),
        (JH8810H02622.config(), (16, 2), Rom::A00, [37.0, 37.0, 1520.0], 0),
        (PC2402.config(), (24, 2), Rom::A00, [37.0, 37.0, 1520.0], 80),
        (CS4002B.config(), (40, 2), Rom::A00, [40.0, 40.0, 1640.0], 0),
    ] {
        let [command, data, clear] = at_270_khz.map(|us: f64| (us * 270.0 / 190.0).ceil() as u16);
        assert_eq!(figures(config.timing()), [command, data, clear, flag_delay]);
        assert_eq!(((config.columns(), config.rows()), config.rom()), (size, rom));
    }
}

#[test]
fn config_accepts_the_sizes_that_a_controller_can_drive() {
    for (columns, rows) in (0..=255).flat_map(|columns| (0..=255).map(move |rows| (columns, rows)))
    {
        let exists = matches!((columns, rows), (1..=80, 1) | (1..=40, 2 | 4));
        let size = Config::new(columns, rows).map(|config| (config.columns(), config.rows()));
        assert_eq!(
            size,
            if exists { Ok((columns, rows)) } else { Err(SetupError::UnsupportedSize) }
        );
    }
    assert_eq!(Config::new(16, 1), Ok(LCD1601.into()));
    assert_eq!(LCD1601.config().with_linear_row(), LCD1601_LINEAR.into());
    assert_eq!(LCD1601.config().with_tall_font(), Ok(LCD1601.with_tall_font().into()));
    assert_eq!(LCD1602.config().with_tall_font(), Err(SetupError::TallFontNeedsOneRow));
}

#[test]
fn glyph_art_is_rows_of_five() {
    let expected = Glyph::new([0xF0, 0x01, 0, 0, 0, 0, 0, 0]);
    assert_eq!(Glyph::try_from_art("\r\n\t#....\r\n\t....#\r\n"), Ok(expected));
    for art in ["####", "######", "##x##", "##### é", &"#".repeat(300)] {
        assert_eq!(Glyph::try_from_art(art), Err(SetupError::BadGlyphRow), "{art}");
    }
    assert_eq!(Glyph::try_from_art(&"##### ".repeat(9)), Err(SetupError::TooManyGlyphRows));
}

#[test]
fn a_pin_map_is_refused_if_a_bit_is_used_twice_or_out_of_range() {
    let common = PinMap::COMMON.bits();
    for (bits, error) in [
        (PinBits { e: 0, ..common }, SetupError::BitUsedTwice),
        (PinBits { e2: Some(1), ..common }, SetupError::BitUsedTwice),
        (PinBits { data: [4, 5, 6, 6], ..common }, SetupError::BitUsedTwice),
        (PinBits { backlight: BacklightBit::ActiveLow(7), ..common }, SetupError::BitUsedTwice),
        (PinBits { rs: 8, ..common }, SetupError::NoSuchBit),
    ] {
        assert_eq!(PinMap::try_new(bits), Err(error));
    }
}

/// These types implement `defmt::Format`. The check passes if this compiles.
#[cfg(feature = "defmt")]
const _: () = {
    use hd44780_lcd::*;
    const fn has_format<T: defmt::Format>() {}
    has_format::<(Error<embedded_hal::i2c::ErrorKind>, SetupError, Instruction, Status)>();
    has_format::<(Config, Profile<16, 2>, Rom, Timing, Glyph, TallGlyph, Font)>();
    has_format::<(Frame<16, 2>, Align, CursorStyle, PinMap, bus::Addresses, sim::Violation)>();
    // The result of `poll`.
    has_format::<nb::Result<(), Error<embedded_hal::i2c::ErrorKind>>>();
};

#[test]
fn glyph_art_accepts_pasted_source_code() {
    for art in [
        "B00100, B01110, B11111,",
        "00100\n01110\n11111",
        "byte up[8] = {\r\n  0b00100,\r\n  0b01110, // tip = 0\r\n  0b00011111\r\n};",
        "// size = 3\nconst UP: [u8; 3] = [0x04, 0x0e, /* base */ 0x1F];",
        "{4,14,31,0,0,0,0,0}",
    ] {
        assert_eq!(Glyph::try_from_art(art), Ok(Glyph::new([4, 14, 31, 0, 0, 0, 0, 0])), "{art}");
    }
    for art in ["B100000", "0x20", "32", "0010", "0b", "B00200", "0xFFFFFFFFFF", "4 / 2"] {
        assert_eq!(Glyph::try_from_art(art), Err(SetupError::BadGlyphRow), "{art}");
    }
}

#[test]
fn set_up_commands_keep_the_rest_of_a_profile() {
    let sends =
        |module: &Module, byte| module.take_transfers().iter().any(|sent| sent.byte == byte);
    // This module is blank without the booster that its profile switches on.
    let module = Module::new(AQM1602_3V3).with_supply_mv(3_300);
    let bus = NativeI2c::new(module.native_i2c_bus(0x3E, 100_000), 0x3E, 100_000);
    let profile = AQM1602_3V3.with_setup(&[0x39, 0x6D, 0x38]);
    Hd44780::new(bus, module.delay(), profile).print("lit").unwrap();
    assert!(module.text() == "lit" && sends(&module, 0x6D));

    let module = Module::new(CS1602H);
    let config = CS1602H.config().with_setup(&[0x8F]);
    Hd44780::new_4bit(module.gpio_4bit(), module.delay(), config).print("Жук").unwrap();
    assert!(module.text() == "Жук" && sends(&module, 0x8F));
    assert_eq!(config.timing(), CS1602H.config().timing());
}
