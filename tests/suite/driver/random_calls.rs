//! Compares the driver with a simple model, on random sequences of calls.

use crate::support::model::Model;
use crate::support::modules::all_profiles;
use crate::support::rig::{setups, DRIVER_RUNNERS};
use crate::support::runner::Call;
use crate::support::seeded;
use hd44780_lcd::{Direction, DisplayControl, EntryMode, FunctionSet, Glyph, Instruction};
use proptest::prelude::*;
use proptest::sample::select;

fn call() -> impl Strategy<Value = Call> {
    let direction = || select(vec![Direction::Left, Direction::Right]);
    let raw = prop_oneof![
        direction().prop_map(Instruction::ShiftDisplay),
        direction().prop_map(Instruction::ShiftCursor),
        any::<u8>().prop_map(|bits| Instruction::FunctionSet(FunctionSet::from_bits_retain(bits))),
    ];
    prop_oneof![
        1 => select(vec![Call::Init, Call::Resume, Call::Clear, Call::Home, Call::PowerDown]),
        6 => "[a-z\r\n\\x00-\\x03]{0,6}|[A-Z]{0,90}".prop_map(Call::Print),
        1 => prop::collection::vec(any::<u8>(), 0..5).prop_map(Call::PrintRaw),
        4 => (prop_oneof![0..21_u8, 0..90_u8], 0..5_u8).prop_map(|(x, y)| Call::SetCursor(x, y)),
        1 => (3..8_u8).prop_map(|bits| Call::SetDisplay(DisplayControl::from_bits_retain(bits))),
        2 => any::<u8>().prop_map(|bits| Call::SetEntryMode(EntryMode::from_bits_retain(bits))),
        1 => any::<bool>().prop_map(Call::SetWrap),
        1 => any::<bool>().prop_map(Call::SetBacklight),
        2 => (0..9_u8, any::<[u8; 8]>()).prop_map(|(s, rows)| Call::DefineGlyph(s, Glyph::new(rows))),
        1 => direction().prop_map(Call::ShiftCursor),
        1 => direction().prop_map(Call::ShiftDisplay),
        1 => prop::collection::vec(select(vec![1, 2, 4, 6, 7, 0x0C, 0x0E, 0x10, 0x14, 0x18, 0x1C]), 0..3).prop_map(Call::SendCommands),
        2 => raw.prop_map(Call::Execute),
    ]
}

#[test]
fn the_display_matches_the_model_after_every_call() {
    let cases =
        (select(setups(&DRIVER_RUNNERS, &all_profiles())), prop::collection::vec(call(), 1..30));
    seeded::check(4_000, cases, |(setup, calls)| {
        let (mut rig, mut model) = (setup.rig(), Model::new(setup.config));
        let mut is_running = false;
        for call in calls {
            // Only a module that has been started can be resumed.
            let call = if matches!(call, Call::Resume) && !is_running { Call::Init } else { call };
            is_running =
                matches!(call, Call::Init) || (is_running && !matches!(call, Call::PowerDown));
            let is_valid = model.apply(&call);
            assert_eq!(rig.try_call(&call).is_ok(), is_valid);
            let (column, row) = rig.lcd.cursor();
            assert_eq!((column.into(), row), model.next_position());
            // After these calls, the controller is only brought up to date by the next call.
            let is_deferred = matches!(
                call,
                Call::PowerDown
                    | Call::SendCommands(_)
                    | Call::SetWrap(_)
                    | Call::SetBacklight(_)
                    | Call::Execute(Instruction::FunctionSet(_))
            );
            if is_deferred || !is_valid {
                continue;
            }
            let mut cursors = Vec::new();
            for row in 0..setup.config.rows() {
                for column in 0..setup.config.columns() {
                    let code = model.code_at(column, row);
                    assert_eq!(rig.module.code_at(column, row), code, "at {column}, {row}");
                    if let Some(&glyph) = code.and_then(|code| model.glyphs.get(&code)) {
                        assert_eq!(rig.module.glyph_at(column, row), Some(glyph));
                    }
                    cursors.extend(model.cursor_at(column, row).map(|style| (column, row, style)));
                }
            }
            assert_eq!(rig.module.cursors(), cursors);
        }
        rig.expect_clean();
    });
}
