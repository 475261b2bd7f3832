//! Glyphs that are made at run time, and which slot a new letter takes.

use crate::support::rig::{frame, one_of_each, Runner, Setup, Wiring, NEVER, SCREEN_RUNNERS};
use crate::support::runner::Paint;
use hd44780_lcd::profile::{AQM1602_3V3, LCD1602};
use hd44780_lcd::{font::LATIN, rom, Error, Glyph};

const RISING: Glyph = Glyph::new([0, 0, 1, 2, 4, 8, 16, 0]);
const FALLING: Glyph = Glyph::new([0, 0, 16, 8, 4, 2, 1, 0]);

#[test]
fn a_defined_glyph_shows_is_redefined_by_its_rows_alone_and_is_repaired() {
    for setup in one_of_each(&SCREEN_RUNNERS) {
        let mut rig = setup.rig().screen(&[LATIN]);
        let page = frame(&format!("{}ął", rom::raw(1)));
        rig.show(&frame("ąłę"));
        rig.paint(Paint::DefineGlyph(1, RISING));
        rig.show(&page);
        assert_eq!(rig.module.glyph_at(0, 0), Some(RISING));
        assert!(rig.module.text().ends_with("ął"));

        rig.paint(Paint::DefineGlyph(1, FALLING));
        let data: Vec<_> =
            rig.show(&page).iter().filter(|write| write.is_data).map(|write| write.byte).collect();
        assert_eq!(data, FALLING.rows(), "{setup:?}");

        rig.module.power_cycle();
        rig.await_reset();
        rig.paint(Paint::Repair(&page));
        assert_eq!(rig.module.glyph_at(0, 0), Some(FALLING), "{setup:?}");
    }
}

#[test]
fn a_slot_is_the_users_until_it_is_freed() {
    let mut rig =
        Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config()).rig().screen(&[LATIN]);
    rig.paint(Paint::DefineGlyph(7, RISING));
    rig.show(&frame("ąćęńóśźż"));
    rig.expect("ąćęńóśźz");
    rig.paint(Paint::FreeGlyph(7));
    rig.show(&frame("ąćęńóśźż"));
    rig.expect("ąćęńóśźż");
}

#[test]
fn a_slot_that_the_controller_lacks_is_refused() {
    for (config, slot) in [(LCD1602.config(), 8), (AQM1602_3V3.config(), 6)] {
        let mut rig = Setup::new(Wiring::Gpio4, Runner::Blocking, config).rig().screen(&[]);
        rig.show(&frame("a"));
        for paint in [Paint::DefineGlyph(slot, RISING), Paint::FreeGlyph(slot)] {
            assert_eq!(rig.lcd.paint(paint, NEVER), Some(Err(Error::InvalidSlot(slot))));
        }
        assert_eq!(rig.show(&frame("a")), []);
    }
}

#[test]
fn a_new_letter_takes_a_slot_that_neither_shows_nor_was_filled_lately() {
    let mut rig =
        Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config()).rig().screen(&[LATIN]);
    let mut bytes_for = |text| rig.show(&frame(text)).iter().filter(|write| write.is_data).count();
    bytes_for("ąćęńóśźż");
    bytes_for("ą");
    // Eight rows and one cell. Had it taken the slot of ą, the cell would be written twice.
    assert_eq!(bytes_for("č"), 9);
    assert_eq!(["ď", "ě", "č", "ď", "ě"].map(bytes_for), [9, 9, 1, 1, 1]);
}
