//! On a write-only 4-bit bus, a spike on E between two frames never corrupts the display.

use crate::support::rig::{frame, setups, Runner, Setup, Wiring, SCREEN_RUNNERS};
use crate::support::runner::{BigFrame, Paint};
use hd44780_lcd::profile::{LCD1601_LINEAR, LCD1602, LCD2004, LCD4004};
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{font, CursorStyle, Screen};
use std::time::Duration;

use super::upkeep::shows;

fn page(number: u32, has_cursor: bool) -> BigFrame {
    let mut page = frame(&format!("Łąka {number}\nsecond row\nthird\nfourth"));
    if has_cursor {
        page.set_cursor(3, 0, CursorStyle::Underline);
    }
    page
}

fn is_write_only_four_bit(setup: &Setup) -> bool {
    !setup.can_read() && setup.wiring != Wiring::Gpio8
}

#[test]
fn no_frame_is_wrong_after_a_spike_with_any_nibble() {
    let displays = [LCD1601_LINEAR.config(), LCD1602.config(), LCD2004.config(), LCD4004.config()];
    let mut all = setups(&SCREEN_RUNNERS, &displays);
    all.retain(|setup| {
        is_write_only_four_bit(setup)
            && (setup.wiring == Wiring::Gpio4 || setup.config == displays[1])
    });
    for setup in all {
        for (has_cursor, changes) in [(false, false), (false, true), (true, false), (true, true)] {
            let mut rig = setup.rig().screen(&[font::LATIN]);
            rig.show(&page(0, has_cursor));
            let mut spikes = 0;
            // After a spike, the bus stays out of step until a frame or upkeep writes something.
            let mut is_in_step = true;
            for number in 1.. {
                rig.pass_ms(150);
                if is_in_step {
                    if spikes == 32 {
                        break;
                    }
                    rig.module.stray_write(0, spikes >= 16, (spikes % 16) << 4);
                    spikes += 1;
                }
                let page = page(if changes { number } else { 0 }, has_cursor);
                is_in_step = !rig.show(&page).is_empty();
                assert!(
                    shows(&rig.module, &setup, &page),
                    "spike {spikes}, {setup:?}: {:?}",
                    rig.module
                );
            }
            // Also check that no write was lost. A write to a busy controller could have brought
            // the bus back in step by chance.
            rig.expect_clean();
        }
    }
}

#[test]
fn the_resync_works_where_the_unused_data_lines_read_low() {
    for nibble in 0..16 {
        let module = Module::new(LCD1602);
        let mut screen = Screen::new(module.lcd());
        [Line::D0, Line::D1, Line::D2, Line::D3]
            .into_iter()
            .for_each(|line| module.ground_line(line));
        screen.show(&frame("one\n1")).unwrap();
        module.advance(Duration::from_millis(1));
        module.stray_write(0, false, nibble << 4);
        screen.show(&frame("one\n2")).unwrap();
        assert_eq!((module.text(), module.violations()), ("one\n2".into(), vec![]));
    }
}

#[test]
fn switching_the_display_gets_a_resync_too() {
    for (runner, nibble) in
        SCREEN_RUNNERS.into_iter().flat_map(|runner| (0..16).map(move |nibble| (runner, nibble)))
    {
        let mut rig = Setup::new(Wiring::Gpio4, runner, LCD1602.config()).rig().screen(&[]);
        rig.show(&frame("one\ntwo"));
        for (is_on, text) in [(false, ""), (true, "one\ntwo")] {
            rig.pass_ms(1);
            rig.module.stray_write(0, false, nibble << 4);
            rig.paint(Paint::SetDisplayOn(is_on));
            rig.expect(text);
        }
    }
}

#[test]
fn a_frame_begins_with_four_ordinary_commands_unless_upkeep_is_off() {
    let setup = Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config());
    for (mut rig, expected) in [
        (setup.rig().screen(&[]), &[0x0C, 0x83, 0x82, 0x28, 0x0C, 0x80, b'2'][..]),
        (setup.rig().screen_without_upkeep(&[]), &[0x80, b'2']),
    ] {
        rig.show(&frame("1"));
        assert_eq!(Vec::from_iter(rig.show(&frame("2")).iter().map(|write| write.byte)), expected);
    }
}
