//! `Lite` and `Hd44780` display the same thing, except for the differences that the docs list.

use crate::support::seeded;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Delay, HalError, Module};
use hd44780_lcd::{
    bus::LiteInterface, Config, Direction, DisplayControl, EntryMode, Glyph, Instruction, Lite, Rom,
};
use proptest::prelude::*;
use proptest::sample::select;

type Lcd = Lite<hd44780_lcd::bus::Pcf8574<hd44780_lcd::sim::I2c>, Delay>;

fn lite(profile: impl Into<Config> + Copy) -> (Module, Lcd) {
    let module = Module::new(profile);
    let lcd = Lite::new(module.pcf8574(), module.delay(), profile);
    (module, lcd)
}

#[derive(Debug, Clone)]
enum Call {
    Init,
    SetCursor(u8, u8),
    Print(char),
    DefineGlyph(u8, Glyph),
    Execute(Instruction),
}

fn call() -> impl Strategy<Value = Call> {
    let direction = || select(vec![Direction::Left, Direction::Right]);
    let instruction = prop_oneof![
        1 => select(vec![Instruction::Clear, Instruction::Home, Instruction::ReadData]),
        1 => (0..4_u8).prop_map(|bits| Instruction::EntryMode(EntryMode::from_bits_retain(bits))),
        1 => (3..8_u8).prop_map(|bits| Instruction::DisplayControl(DisplayControl::from_bits_retain(bits))),
        1 => direction().prop_map(Instruction::ShiftDisplay),
        1 => direction().prop_map(Instruction::ShiftCursor),
        1 => (0..0x70_u8).prop_map(Instruction::SetDdramAddress),
        1 => (0..0x42_u8).prop_map(Instruction::SetCgramAddress),
        3 => any::<u8>().prop_map(Instruction::WriteData),
    ];
    prop_oneof![
        1 => Just(Call::Init),
        6 => (0..21_u8, 0..5_u8).prop_map(|(column, row)| Call::SetCursor(column, row)),
        40 => prop_oneof![0..0x80_u8, 0..14_u8].prop_map(|byte| Call::Print(byte.into())),
        2 => (0..9_u8, any::<[u8; 8]>()).prop_map(|(slot, rows)| Call::DefineGlyph(slot, Glyph::new(rows))),
        20 => instruction.prop_map(Call::Execute),
    ]
}

macro_rules! perform {
    ($lcd:ident, $call:ident) => {
        match $call {
            Call::Init => $lcd.init(),
            Call::SetCursor(column, row) => $lcd.set_cursor(column, row),
            Call::Print(character) => $lcd.print(&character.to_string()),
            Call::DefineGlyph(slot, glyph) => $lcd.define_glyph(slot, &glyph),
            Call::Execute(instruction) => $lcd.execute(instruction),
        }
    };
}

#[test]
fn the_same_random_calls_give_the_same_display() {
    let displays = vec![
        LCD1602.config(),
        LCD1602.with_rom(Rom::US2066A).config(),
        CS1602H.config(),
        LCD2004.config(),
        LCD1604.config(),
        LCD4002.config(),
        LCD1601.config(),
        LCD1601.with_tall_font().config(),
    ];
    seeded::check(
        1_500,
        (select(displays), prop::collection::vec(call(), 1..60)),
        |(config, calls)| {
            let ((small_module, mut small), large_module) = (lite(config), Module::new(config));
            let mut large = large_module.lcd();
            // Give both modules the same random contents in their glyph RAM.
            [&small_module, &large_module].into_iter().for_each(|module| module.scramble(1));
            large.set_wrap(false);
            small.init().and(large.init()).unwrap();
            let is_split = config == LCD1601.config();
            let row_length = if config.rows() == 4 { config.columns() } else { 40 };
            let mut is_in_glyph_ram = false;
            for call in calls {
                let (column, _) = large.cursor();
                match call {
                    Call::SetCursor(column, _) if column >= config.columns() => continue,
                    Call::Execute(Instruction::WriteData(_))
                        if is_split && matches!(column, 0 | 7 | 8) =>
                    {
                        continue
                    }
                    Call::Print(_) | Call::DefineGlyph(..) if is_in_glyph_ram => {
                        small.print("g").and(large.print("g")).unwrap();
                        small.set_cursor(3, 0).and(large.set_cursor(3, 0)).unwrap();
                        is_in_glyph_ram = false;
                        continue;
                    }
                    Call::Execute(Instruction::SetCgramAddress(_)) => is_in_glyph_ram = true,
                    _ => {}
                }
                assert_eq!(perform!(small, call), perform!(large, call), "{call:?}");
                // The drivers differ at the ends of a row, so move both cursors back into the row.
                let (now, row) = large.cursor();
                if now >= row_length || now.abs_diff(column) > 30 {
                    small.set_cursor(3, row).and(large.set_cursor(3, row)).unwrap();
                }
                let visible = |module: &Module| {
                    let cells = (0..config.rows())
                        .flat_map(|row| (0..config.columns()).map(move |at| (at, row)));
                    let dots =
                        cells.map(|(at, row)| (module.code_at(at, row), module.glyph_at(at, row)));
                    (dots.collect::<Vec<_>>(), module.cursors())
                };
                assert!(
                    visible(&small_module) == visible(&large_module),
                    "{call:?}: {:?}",
                    [&small_module, &large_module].map(|module| (module.rows(), module.cursors()))
                );
            }
            assert_eq!(small_module.violations(), []);
        },
    );
}

#[test]
fn text_stays_in_its_row_and_may_fill_the_hidden_cells() {
    let long = "0123456789".repeat(9);
    let (module, mut lcd) = lite(LCD2004);
    write!(lcd, "{long}\n\n\n{long}\nA\rB").unwrap();
    assert_eq!(module.text(), "B1234567890123456789\n\n\n01234567890123456789");

    let (module, mut lcd) = lite(LCD1602);
    lcd.print(&long).unwrap();
    (0..24).for_each(|_| lcd.execute(Instruction::ShiftDisplay(Direction::Left)).unwrap());
    assert_eq!(module.text(), "4567890123456789");

    let mut frame = LCD1602.frame();
    frame.print(0, 0, "Unshifted");
    lcd.show(&frame).unwrap();
    assert_eq!(module.text(), "Unshifted");
}

#[test]
fn raw_data_moves_the_cursor() {
    let (module, mut lcd) = lite(LCD1601);
    b"0123456789".iter().for_each(|&byte| lcd.execute(Instruction::WriteData(byte)).unwrap());
    lcd.define_glyph(0, &Glyph::new([0; 8])).and_then(|()| lcd.print("ab")).unwrap();
    assert_eq!(module.text(), "0123456789ab");
}

#[test]
fn the_call_after_an_error_resynchronises_and_does_not_clear() {
    fn check<Bus: LiteInterface<Error = HalError>>(new: impl Fn(&Module) -> Lite<Bus, Delay>) {
        let failed = (0..).take_while(|&nth| {
            let module = Module::new(LCD1602);
            let mut lcd = new(&module);
            lcd.print("Kept\n").unwrap();
            module.fail_hal_call(nth);
            let has_failed = lcd.print("abc").is_err();
            module.fail_hal_call(u64::MAX);
            lcd.print("\rAgain").unwrap();
            assert_eq!(
                (module.text(), module.violations()),
                ("Kept\nAgain".into(), vec![]),
                "{nth}"
            );
            has_failed
        });
        assert!(failed.count() > 15);
    }
    check(|module| Lite::new(module.pcf8574(), module.delay(), LCD1602));
    check(|module| Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD1602));
    check(|module| Lite::new_8bit(module.gpio_8bit(), module.delay(), LCD1602));
}
