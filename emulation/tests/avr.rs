//! In simavr, the AVR programs show the right text and break no bus timing.

use emulation::bare::{ATMEGA, MEGA};
use emulation::tools::build_with;
use emulation::{attiny, uno};
use hd44780_lcd::{profile, sim::Module, Glyph};

#[test]
fn the_icon_and_the_bar_show() {
    for khz in [190, 350] {
        let module = Module::new(profile::LCD2004).with_oscillator_khz(khz);
        uno::run(&module, 700).unwrap();
        assert_eq!(module.violations(), [], "{khz} kHz");
        let rows = module.rows();
        assert_eq!(rows[0].trim_end(), "Arduino Uno Cafe");
        assert!(rows[1].trim_end().ends_with(" charging"));
        let battery = Glyph::from_art(".###. ##.## #...# #...# ##### ##### #####");
        assert_eq!(module.glyph_at(0, 1), Some(battery));
        // Two steps of 7% are 14 of 100 dots: two cells, and four dots.
        assert_eq!(rows[3].trim_end(), "██▊");
    }
}

#[test]
fn an_attiny85_drives_a_backpack() {
    let module = Module::new(profile::LCD1602).with_oscillator_khz(190);
    attiny::run(&module, 600).unwrap();
    assert_eq!((module.text(), module.violations()), ("ATtiny85\n21°C".into(), vec![]));
}

/// Level 3 is cargo's default for a release build. At this level the compiler has dropped the
/// result of a multiplication, which made text go missing.
#[test]
fn a_fast_backpack_loses_no_text_at_opt_level_3() {
    let level = ["--config", "profile.release.opt-level=3"];
    let elf = build_with(&level, "bench/firmware", "fast-pcf8574", ATMEGA.target).unwrap();
    let module = Module::new(profile::LCD1602);
    ATMEGA.run(&elf, &module).unwrap();
    assert_eq!(module.rows(), ["The quick brown ", "fox jumps over 1"]);
    assert_eq!(module.violations(), []);
}

#[test]
fn the_tables_are_read_beside_more_than_64_kib_of_other_flash_data() {
    let features = ["--features", "atmega2560"];
    let elf = build_with(&features, "bench/firmware", "full-flash", MEGA.target).unwrap();
    let other_data =
        elf.chunk_by(|a, b| a == b).filter(|series| series[0] == 0x55).map(<[u8]>::len).max();
    assert!(other_data > Some(64 * 1024), "the linker has dropped the other data");

    let module = Module::new(profile::LCD1602);
    MEGA.run(&elf, &module).unwrap();
    assert_eq!((module.text(), module.violations()), ("Küche 21°C\nŁódź".into(), vec![]));
}
