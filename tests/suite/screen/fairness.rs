//! Every cell is written in the end, however often the updates are interrupted.

use super::recovery::within_20_ms;
use hd44780_lcd::profile::LCD2004;
use hd44780_lcd::sim::{block_on, Lcd, Module};
use hd44780_lcd::{font, widget, AsyncHd44780, Frame, Glyph, Screen};
use std::time::Duration;

/// Three rows in which every cell changes at every step.
fn marquees(step: u32, last_row: &str) -> Frame<20, 4> {
    let mut frame = Frame::new();
    for row in 0..3 {
        widget::marquee(&mut frame, 0, row, 20, "abcdefghijklmnopqrstuvwxyz0123456789", step);
    }
    frame.print(0, 3, last_row);
    frame
}

#[test]
fn the_last_row_appears_although_every_show_times_out() {
    for alarm in ["ALARM", "POŻAR"] {
        let module = Module::new(LCD2004);
        let lcd = AsyncHd44780::new(module.pcf8574(), module.delay(), LCD2004);
        let mut screen = Screen::new(lcd).with_fonts(&[font::LATIN]);
        block_on(screen.show(&marquees(0, ""))).unwrap();
        for step in 1..40 {
            let frame = marquees(step, if step < 20 { "" } else { alarm });
            assert!(!within_20_ms(&module, screen.show(&frame)));
            module.advance(Duration::from_millis(30));
        }
        assert_eq!(module.rows()[3].trim_end(), alarm);
    }
}

fn last_row_appears_under_poll(disturb: impl Fn(&mut Screen<Lcd, 20, 4>, u32)) {
    for alarm in ["ALARM", "POŻAR"] {
        let module = Module::new(LCD2004);
        let mut screen = Screen::new(module.lcd()).with_fonts(&[font::LATIN]);
        screen.show(&marquees(0, "")).unwrap();
        let appears = (1..3_000).any(|call| {
            disturb(&mut screen, call);
            screen.set_frame(&marquees(call, alarm));
            let _ = screen.poll(|| module.now_us());
            module.advance(Duration::from_millis(1));
            call % 20 == 0 && module.rows()[3].trim_end() == alarm
        });
        assert!(appears, "{alarm}");
        assert_eq!(module.violations(), []);
    }
}

#[test]
fn the_last_row_appears_although_a_slot_is_repeatedly_reserved_and_freed() {
    for period in [3, 50] {
        last_row_appears_under_poll(|screen, call| match call % (2 * period) {
            0 => screen.define_glyph(7, &Glyph::new([1; 8])).unwrap(),
            phase if phase == period => screen.free_glyph(7).unwrap(),
            _ => {}
        });
    }
}

#[test]
fn the_last_row_appears_although_repairs_are_requested_repeatedly() {
    last_row_appears_under_poll(|screen, call| {
        if call % 200 == 0 {
            screen.request_repair();
        }
    });
}
