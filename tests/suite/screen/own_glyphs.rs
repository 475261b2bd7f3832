//! Glyphs that the user defines at run time, and which slot a new letter gets.

use crate::support::rig::{
    frame, one_of_each, setups, Runner, Setup, Wiring, NEVER, SCREEN_RUNNERS,
};
use crate::support::runner::{Call, Paint};
use hd44780_lcd::profile::{AQM1602_3V3, LCD0801, LCD1602};
use hd44780_lcd::{font::LATIN, rom, sim::Module, Error, Glyph, Hd44780, Screen};

const RISING: Glyph = Glyph::new([0, 0, 1, 2, 4, 8, 16, 0]);
const FALLING: Glyph = Glyph::new([0, 0, 16, 8, 4, 2, 1, 0]);

#[test]
fn a_defined_glyph_shows_is_redefined_by_its_rows_alone_and_is_repaired() {
    for setup in one_of_each(&SCREEN_RUNNERS) {
        let mut rig = setup.rig().screen_without_upkeep(&[LATIN]);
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
fn a_slot_stays_reserved_until_it_is_freed() {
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
fn a_new_letter_takes_a_slot_that_is_neither_on_display_nor_recently_filled() {
    let mut rig =
        Setup::new(Wiring::Gpio4, Runner::Blocking, LCD1602.config()).rig().screen(&[LATIN]);
    let mut bytes_for = |text| rig.show(&frame(text)).iter().filter(|write| write.is_data).count();
    bytes_for("ąćęńóśźż");
    bytes_for("ą");
    // Eight glyph rows and one cell. If č had taken the slot of ą, the cell would be written twice.
    assert_eq!(bytes_for("č"), 9);
    assert_eq!(["ď", "ě", "č", "ď", "ě"].map(bytes_for), [9, 9, 1, 1, 1]);
}

#[test]
fn a_glyph_that_was_defined_on_the_driver_shows_and_keeps_its_slot_until_it_is_freed() {
    for setup in setups(&SCREEN_RUNNERS, &[LCD1602.config()]) {
        let mut driver = setup.rig();
        driver.run([Call::DefineGlyph(0, RISING)]);
        let mut rig = driver.screen(&[LATIN]);
        let page = frame("\0ąćęńóśźż");
        // These frames include a whole round of upkeep.
        for _ in 0..100 {
            rig.show(&page);
            assert_eq!(rig.module.glyph_at(0, 0), Some(RISING), "{setup:?}");
        }
        rig.paint(Paint::Repair(&page));
        assert_eq!(rig.module.glyph_at(0, 0), Some(RISING), "{setup:?}");
        assert_eq!(rig.module.text(), "⓪ąćęńóśźz");

        rig.paint(Paint::FreeGlyph(0));
        rig.show(&page);
        rig.expect("?ąćęńóśźż");
    }
}

#[test]
fn a_glyph_of_the_driver_is_not_missing_and_passes_verify() {
    let module = Module::new(LCD1602);
    let mut lcd = Hd44780::new(module.pcf8574(), module.delay(), LCD1602);
    lcd.define_glyph(2, &RISING).unwrap();
    let (mut screen, page) = (Screen::new(lcd), frame("\x02\x03"));
    assert_eq!(screen.missing(&page).collect::<Vec<_>>(), [rom::raw(3)]);
    screen.show(&page).unwrap();
    assert_eq!((module.glyph_at(0, 0), screen.verify(&page)), (Some(RISING), Ok(true)));

    screen.define_glyph(2, &FALLING).and_then(|()| screen.show(&page)).unwrap();
    assert_eq!(module.glyph_at(0, 0), Some(FALLING));
}

#[test]
fn a_glyph_that_was_written_row_by_row_on_the_driver_shows_too() {
    // According to the datasheet, slot 1 begins at address 8, or at address 16 with the tall font.
    for (config, address) in [(LCD1602.config(), 8), (LCD0801.with_tall_font().config(), 16)] {
        let module = Module::new(config);
        let mut lcd = module.lcd();
        lcd.set_cgram_address(address).unwrap();
        RISING.rows().iter().for_each(|&dots| lcd.write_data(dots).unwrap());
        Screen::new(lcd).show(&frame("\x01\x02")).unwrap();
        assert_eq!((module.glyph_at(0, 0), module.code_at(1, 0)), (Some(RISING), Some(b'?')));
    }
}
