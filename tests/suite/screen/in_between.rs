//! What the display shows while it changes from one frame to the next.

use crate::support::rig::{frame, setups, Runner, Setup, BACKPACK, SCREEN_RUNNERS};
use crate::support::runner::Paint;
use crate::support::seeded;
use hd44780_lcd::font::{CYRILLIC, LATIN};
use hd44780_lcd::profile::{AQM1602_3V3, LCD1602, LCD2004, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{CursorStyle, Glyph};
use proptest::prelude::*;
use proptest::sample::select;
use std::time::Duration;
use unicode_normalization::UnicodeNormalization;

#[test]
fn a_cell_shows_only_its_old_or_new_character_an_unaccented_letter_or_a_blank() {
    let displays = [LCD1602.config(), LCD4004.config(), AQM1602_3V3.config()];
    let page = || prop_oneof!["([a-cąęłśćż ]{0,8}\n){3}", "([ПриветокаЖдёмс ]{0,8}\n){3}"];
    let cases = (select(setups(&SCREEN_RUNNERS, &displays)), [page(), page()], any::<bool>());
    seeded::check(250, cases, |(setup, texts, repairs)| {
        let mut rig = setup.rig().screen(&[LATIN, CYRILLIC]);
        let [old, new] = texts.each_ref().map(|text| frame(text));
        let cells = || {
            (0..setup.config.rows().min(3)).flat_map(|row| (0..8).map(move |column| (column, row)))
        };
        let looks = |module: &Module| -> Vec<Option<Glyph>> {
            cells().map(|(column, row)| module.glyph_at(column, row)).collect()
        };
        rig.show(&old);
        let before = looks(&rig.module);
        rig.module.watch();
        rig.paint(if repairs { Paint::Repair(&new) } else { Paint::Show(&new) });
        let after = looks(&rig.module);
        for still in rig.module.take_stills() {
            for (index, (look, (column, row))) in looks(&still).into_iter().zip(cells()).enumerate()
            {
                let bare = [&old, &new].map(|page| {
                    page.get(column, row).unwrap().to_string().replace('ł', "l").nfd().next()
                });
                let is_bare = bare.contains(&still.code_at(column, row).map(char::from));
                let is_fine = is_bare
                    || [before[index], after[index], Some(Glyph::new([0; 8])), None]
                        .contains(&look);
                assert!(is_fine, "({column}, {row}) of {:?}", still.text());
            }
        }
    });
}

#[test]
fn the_cursor_shows_in_the_wrong_cell_for_at_most_1500_us() {
    for runner in [Runner::Blocking, Runner::Async, Runner::Polled] {
        let mut rig = Setup::new(BACKPACK, runner, LCD2004.config()).rig().screen(&[LATIN]);
        let whole = "Zażółć gęślą jaźń ab\n".repeat(4);
        for (number, text) in
            ["", "\n\n12:34:56", "\n\n12:35:00", &whole, &whole].into_iter().enumerate()
        {
            let mut page = frame(text);
            page.set_cursor(9, 0, CursorStyle::Underline);
            rig.module.watch();
            rig.paint(if number == 4 { Paint::Repair(&page) } else { Paint::Show(&page) });
            let stills = rig.module.take_stills();
            let is_away = |still: &Module| {
                still.cursors().iter().any(|cursor| (cursor.0, cursor.1) != (9, 0))
            };
            let away: Duration = stills
                .windows(2)
                .filter(|pair| is_away(&pair[0]))
                .map(|pair| pair[1].now() - pair[0].now())
                .sum();
            assert!(away <= Duration::from_micros(1_500), "{away:?} for {text:?}");
            assert_eq!(rig.module.cursors(), [(9, 0, CursorStyle::Underline)]);
        }
    }
}
