//! Makes random calls on a screen, and compares the display with what the manual promises.

use crate::support::modules::all_profiles;
use crate::support::rig::{frame, setups, NEVER, SCREEN_RUNNERS};
use crate::support::runner::Paint;
use crate::support::seeded;
use hd44780_lcd::sim::Line;
use hd44780_lcd::{font, rom, CursorStyle, Glyph};
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Debug, Clone)]
enum Step {
    /// The text, the cursor, and whether it is a repair.
    Show(String, Option<(u8, u8)>, bool),
    /// A frame that fails at the given HAL call, or is cancelled at the given wait.
    Abandon(String, u64, usize),
    Backlight(bool),
    Display(bool),
    /// Defines a glyph in slot 0, with this value in every row.
    Define(u8),
    PowerCycle,
}

fn step() -> impl Strategy<Value = Step> {
    // With the user's glyph, these letters fit even the four slots of the tall font.
    let text = || prop_oneof!["([a-c ąęł]{0,22}\n){0,4}", "([b-d śćż]{0,22}\n){0,4}"];
    let cursor = proptest::option::of((0..22_u8, 0..4_u8));
    prop_oneof![
        5 => (text(), cursor, prop::bool::weighted(0.2)).prop_map(|(text, at, repairs)| Step::Show(text, at, repairs)),
        2 => (text(), 0..600_u64, 0..60_usize).prop_map(|(text, call, wait)| Step::Abandon(text, call, wait)),
        1 => any::<bool>().prop_map(Step::Backlight),
        1 => any::<bool>().prop_map(Step::Display),
        1 => (1..32_u8).prop_map(Step::Define),
        1 => Just(Step::PowerCycle),
    ]
}

#[test]
fn after_each_frame_the_display_shows_that_frame_in_the_modes_last_set() {
    let cases =
        (select(setups(&SCREEN_RUNNERS, &all_profiles())), prop::collection::vec(step(), 1..14));
    seeded::check(1_500, cases, |(setup, steps)| {
        let mut rig = setup.rig().screen(&[font::LATIN]);
        let (columns, rows) = (setup.config.columns(), setup.config.rows());
        let (mut is_lit, mut is_on, mut sprite) = (true, true, None);
        rig.show(&frame(""));
        for step in steps {
            match step {
                Step::Backlight(on) if setup.wiring.has_backlight() => {
                    is_lit = on;
                    rig.paint(Paint::SetBacklight(on));
                }
                Step::Backlight(_) => {}
                Step::Display(on) => {
                    is_on = on;
                    rig.paint(Paint::SetDisplayOn(on));
                }
                Step::Define(row) => {
                    rig.paint(Paint::DefineGlyph(0, *sprite.insert(Glyph::new([row; 8]))))
                }
                Step::PowerCycle => {
                    rig.module.power_cycle();
                    rig.await_reset();
                    rig.paint(Paint::Repair(&frame("")));
                }
                Step::Abandon(text, call, wait) => {
                    rig.module.fail_hal_call(call);
                    rig.lcd.paint(Paint::Show(&frame(&text)), if wait < 30 { wait } else { NEVER });
                    rig.module.fail_hal_call(u64::MAX);
                }
                Step::Show(text, cursor, repairs) => {
                    let mut page = frame(&text);
                    if sprite.is_some() {
                        page.set(0, 0, rom::raw(0));
                    }
                    cursor
                        .into_iter()
                        .for_each(|(column, row)| page.set_cursor(column, row, CursorStyle::Blink));
                    rig.paint(if repairs { Paint::Repair(&page) } else { Paint::Show(&page) });

                    for (row, shown) in (0..).zip(rig.module.rows()) {
                        for (column, letter) in (0..).zip(shown.chars()) {
                            match page.get(column, row).filter(|_| is_on).unwrap_or(' ') {
                                own if own == rom::raw(0) => {
                                    assert_eq!(rig.module.glyph_at(0, 0), sprite)
                                }
                                expected => assert_eq!(letter, expected, "({column}, {row})"),
                            }
                        }
                    }
                    let cursor = page.cursor().filter(|at| is_on && at.0 < columns && at.1 < rows);
                    assert_eq!(rig.module.cursors(), Vec::from_iter(cursor));
                    assert_eq!(rig.module.is_high(Line::Backlight), is_lit);
                }
            }
        }
    });
}
