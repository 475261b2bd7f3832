//! Cursor moves and display shifts at the ends of rows.

use crate::support::rig::{Setup, Wiring, BACKPACK, DRIVER_RUNNERS};
use crate::support::runner::{print, Call};
use hd44780_lcd::profile::{LCD1601, LCD1602, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Direction::Right, Hd44780};

#[test]
fn a_cursor_shift_after_a_full_row_starts_from_the_next_row() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(Wiring::Gpio4, runner, LCD1602.config()).rig();
        rig.run([print("0123456789abcdef"), Call::ShiftCursor(Right), print("x")]);
        rig.expect("0123456789abcdef\n x");
    }
}

#[test]
fn a_raw_address_after_two_full_rows_is_on_the_lower_controller() {
    let module = Module::new(LCD4004);
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), LCD4004);
    lcd.print(&"u".repeat(80)).unwrap();
    lcd.set_ddram_address(5).unwrap();
    assert_eq!((lcd.cursor(), lcd.read_data()), ((5, 2), Ok(b' ')));
}

/// The first RAM line of a 16x1 continues past its eight visible cells. The rest is in no row.
#[test]
fn text_comes_back_to_column_0_from_a_raw_address_outside_a_split_row() {
    for address in 0x08..=0x27 {
        let module = Module::new(LCD1601);
        let mut lcd = module.lcd();
        lcd.set_ddram_address(address).unwrap();
        lcd.print("abc").unwrap();
        assert_eq!((module.text(), lcd.cursor()), ("bc".into(), (2, 0)), "{address:#x}");
    }
}

#[test]
fn a_display_shift_is_restored_in_the_shorter_direction() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(BACKPACK, runner, LCD1602.config()).rig();
        rig.run([print("a"), Call::ShiftDisplay(Right), Call::ShiftDisplay(Right)]);
        rig.module.fail_hal_call(0);
        assert!(rig.try_call(&print("b")).is_err());
        rig.writes();
        rig.run([print("b")]);
        assert!(rig.writes().len() < 16);
        rig.expect("  ab");
    }
}
