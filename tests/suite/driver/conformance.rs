//! The driver behaves the same on every wiring, runner and profile. Each profile is tested on the
//! slowest module that it allows.

use crate::support::host::DATA;
use crate::support::model::Model;
use crate::support::modules::all_profiles;
use crate::support::rig::{setups, Rig, Wiring, DRIVER_RUNNERS};
use crate::support::runner::{print, AnyDriver, Call};
use hd44780_lcd::sim::Line;
use hd44780_lcd::{profile, CursorStyle, Direction, DisplayControl, EntryMode, Glyph, Instruction};
use std::time::Duration;

const ARROW: Glyph = Glyph::new([4, 14, 21, 4, 4, 4, 0, 31]);

fn everywhere(test: impl Fn(&mut Rig<dyn AnyDriver>, u8, u8)) {
    for setup in setups(&DRIVER_RUNNERS, &all_profiles()) {
        let mut rig = setup.rig();
        test(&mut rig, setup.config.columns(), setup.config.rows());
        rig.expect_clean();
    }
}

#[test]
fn text_fills_the_display_in_reading_order_and_ends_at_the_last_cell() {
    everywhere(|rig, columns, rows| {
        let cells = usize::from(columns) * usize::from(rows);
        let text: String = ('!'..='Y').cycle().take(cells).collect();
        rig.run([print(&text)]);
        assert_eq!(rig.module.rows().concat(), text, "{:?}", rig.setup);
        rig.run([print("z")]);
        assert_eq!(rig.module.rows().concat(), text, "{:?}", rig.setup);
        rig.run([print("\nz")]);
        assert_eq!(rig.module.rows().concat(), format!("z{}", &text[1..]), "{:?}", rig.setup);
    });
}

#[test]
fn init_works_from_any_state() {
    everywhere(|rig, _, _| {
        rig.await_reset();
        for seed in 0..8 {
            rig.module.scramble(seed);
            rig.run([Call::Init, print("ok")]);
            rig.expect("ok");
            assert_eq!(rig.module.cursors(), []);
            assert!(rig.module.is_high(Line::Backlight));
            rig.module.advance(Duration::from_millis(1));
        }
    });
}

#[test]
fn init_works_whatever_half_byte_is_pending() {
    for setup in setups(&DRIVER_RUNNERS, &[profile::JH8810H02622.config()]) {
        for nibble in 0..16 {
            let mut rig = setup.rig();
            rig.run([print("old")]);
            for lines in [0x20, nibble << 4] {
                rig.module.advance(Duration::from_millis(1));
                // The first write is needed only on the 8-bit bus, to switch to 4-bit mode.
                if lines != 0x20 || matches!(setup.wiring, Wiring::Gpio8 | Wiring::OpenDrain8) {
                    rig.module.stray_write(0, false, lines);
                }
            }
            rig.run([Call::Init, print("new")]);
            rig.expect("new");
        }
    }
}

#[test]
fn a_glyph_shows_on_every_row_and_defining_it_keeps_the_cursor() {
    everywhere(|rig, columns, rows| {
        rig.run([print("a"), Call::DefineGlyph(3, ARROW), print("\x03")]);
        rig.run([Call::SetCursor(columns - 1, rows - 1), print("\x03")]);
        assert_eq!(rig.module.code_at(0, 0), Some(b'a'));
        assert_eq!(rig.module.glyph_at(1, 0), Some(ARROW), "{:?}", rig.setup);
        assert_eq!(rig.module.glyph_at(columns - 1, rows - 1), Some(ARROW), "{:?}", rig.setup);
    });
}

#[test]
fn clear_keeps_right_to_left_and_glyphs_stay_upright() {
    everywhere(|rig, _, _| {
        rig.run([Call::SetEntryMode(EntryMode::empty()), print("old"), Call::Clear]);
        rig.run([Call::SetCursor(3, 0), Call::DefineGlyph(0, ARROW), print("ab\0")]);
        rig.expect(" ⓪ba");
        assert_eq!(rig.module.glyph_at(1, 0), Some(ARROW));
    });
}

#[test]
fn exactly_one_cursor_shows_at_every_position() {
    everywhere(|rig, columns, rows| {
        rig.run([Call::SetDisplay(DisplayControl::DISPLAY | DisplayControl::CURSOR)]);
        for row in 0..rows {
            rig.run([Call::SetCursor(columns - 1, row)]);
            assert_eq!(rig.module.cursors(), [(columns - 1, row, CursorStyle::Underline)]);
            rig.run([print("x")]);
            let (column, row) = if row + 1 < rows { (0, row + 1) } else { (columns - 1, row) };
            assert_eq!(rig.module.cursors(), [(column, row, CursorStyle::Underline)]);
        }
    });
}

#[test]
fn text_in_hidden_cells_scrolls_into_view() {
    everywhere(|rig, columns, rows| {
        // If a row fills its line of RAM, there are no hidden cells, so use the last visible one.
        let column = columns.min(Model::new(rig.setup.config).row_length() as u8 - 1);
        rig.run([Call::SetWrap(false), Call::SetCursor(column, 0), print("x")]);
        rig.run([Call::Execute(Instruction::ShiftDisplay(Direction::Left))]);
        assert_eq!(rig.module.code_at(column - 1, 0), Some(b'x'), "{:?}", rig.setup);
        rig.run([Call::Home, Call::SetCursor(0, rows - 1), print("y")]);
        assert_eq!(rig.module.code_at(0, rows - 1), Some(b'y'));
    });
}

#[test]
fn the_backlight_keeps_its_state_and_makes_no_strobe() {
    everywhere(|rig, _, _| {
        if !rig.setup.wiring.has_backlight() {
            return;
        }
        rig.run([Call::SetBacklight(false)]);
        assert_eq!(rig.writes(), []);
        rig.run([print("a"), Call::Init, print("b")]);
        assert!(!rig.module.is_high(Line::Backlight));
        let enable_edges = |vcd: String| vcd.lines().filter(|l| l.ends_with(['k', 'l'])).count();
        let before = enable_edges(rig.module.to_vcd());
        rig.run([Call::SetBacklight(true)]);
        assert_eq!(enable_edges(rig.module.to_vcd()), before);
        rig.run([print("c")]);
        assert!(rig.module.is_high(Line::Backlight));
        rig.expect("bc");
    });
}

#[test]
fn power_down_drives_every_line_low_and_the_next_call_starts_cold() {
    everywhere(|rig, _, _| {
        rig.run([print("_o"), Call::PowerDown]);
        let is_8bit = matches!(rig.setup.wiring, Wiring::Gpio8 | Wiring::OpenDrain8);
        let control = [Line::Rs, Line::Rw, Line::E, Line::E2, Line::Backlight];
        let wired: Vec<_> = match rig.setup.wiring {
            Wiring::NativeSpi => vec![Line::Rs],
            wiring if wiring.is_native() => vec![Line::Backlight],
            _ => [&DATA[if is_8bit { 0 } else { 4 }..], &control].concat(),
        };
        for line in wired {
            assert!(!rig.module.is_high(line), "{line:?} on {:?}", rig.setup);
        }
        rig.module.advance(Duration::from_secs(1));
        rig.module.power_cycle();
        rig.run([print("up")]);
        rig.expect("up");
        assert!(rig.module.is_high(Line::Backlight));
    });
}

#[test]
fn raw_instructions_do_not_confuse_later_calls() {
    everywhere(|rig, _, _| {
        let raw = |byte| Call::Execute(Instruction::from_command(byte).unwrap());
        let data = |byte| Call::Execute(Instruction::WriteData(byte));
        rig.run([raw(0x82), print("a"), raw(0x40)]);
        rig.run(ARROW.rows().map(data));
        rig.run([print("\0"), raw(0x14), data(b'b'), raw(0x34), print("c"), raw(0x20), print("d")]);
        rig.expect("  a⓪ bcd");
        assert_eq!(rig.module.glyph_at(3, 0), Some(ARROW));
        rig.run([raw(0x04), raw(0x01), raw(0x81), print("xy")]);
        rig.expect("yx");
    });
}
