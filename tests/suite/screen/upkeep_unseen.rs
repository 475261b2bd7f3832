//! The rule of upkeep: on a healthy display, no single transfer changes what shows, the bus width or
//! the line mode. Only the cursor may be hidden.

use crate::support::modules::all_profiles;
use crate::support::rig::{
    frame, function_sets, setups, Rig, Runner, Setup, Wiring, BACKPACK, I2C, SCREEN_RUNNERS,
};
use crate::support::runner::{AnyScreen, BigFrame, Paint};
use hd44780_lcd::profile::{AQM1602_5V, LCD1602, LCD2004, NHD0216CW_5V, NHD0420CW_3V3};
use hd44780_lcd::sim::{Module, Transfer};
use hd44780_lcd::{font, rom, widget, Config, CursorStyle, Glyph, Hd44780, Rom, Screen};
use std::time::Duration;

/// How many frames cover a whole round of upkeep on a 40x4. Under `poll` the test's frames are far
/// enough apart for each to get a step, and under `show` every fourth gets one.
fn frames_in_a_round(setup: &Setup) -> u32 {
    if setup.runner == Runner::Polled {
        26
    } else {
        100
    }
}

/// The dots of each cell, and the contrast.
fn picture(module: &Module, config: Config) -> (Vec<Option<Glyph>>, Option<u8>) {
    let row = |row| (0..config.columns()).map(move |column| module.glyph_at(column, row));
    ((0..config.rows()).flat_map(row).collect(), module.contrast())
}

/// A page with a cursor, an animated glyph, a growing bar and a letter that needs a new glyph.
fn page(number: u32) -> BigFrame {
    let mut page = frame("..ę ab\nsecond row\nthird\nfourth");
    page.set(0, 0, rom::raw(0));
    page.set(1, 0, "ąćłńśźżőű".chars().nth(number as usize / 3 % 9).unwrap());
    widget::bar(&mut page, 6, 0, 2, number as i32 % 10, 0..=10);
    page.set_cursor(4, 0, CursorStyle::Underline);
    page
}

/// Shows a frame, and returns each different picture that the display went through.
fn film(rig: &mut Rig<dyn AnyScreen>, number: u32) -> Vec<(Vec<Option<Glyph>>, Option<u8>)> {
    let (config, page) = (rig.setup.config, page(number));
    rig.module.advance(Duration::from_secs(1));
    let mut pictures = vec![picture(&rig.module, config)];
    rig.paint(Paint::DefineGlyph(0, Glyph::new([1 << (number % 5); 8])));
    rig.paint(Paint::Show(&page));
    for still in rig.module.take_stills() {
        assert!(
            still.cursors().iter().all(|&cursor| Some(cursor) == page.cursor()),
            "{:?}",
            rig.setup
        );
        pictures.push(picture(&still, config));
    }
    assert_eq!(rig.module.cursors(), Vec::from_iter(page.cursor()), "{:?}", rig.setup);
    pictures.dedup();
    pictures
}

/// The bits of the function sets that choose the bus width and the line mode.
fn modes(transfers: &[Transfer]) -> Vec<u8> {
    function_sets(transfers).iter().map(|byte| byte & 0x18).collect()
}

/// Asserts that the display goes through the same pictures with upkeep as without it.
fn assert_upkeep_is_invisible(setup: Setup, prepare: impl Fn(&mut Rig<dyn AnyScreen>)) {
    let mut with = setup.rig().screen(&[font::LATIN]);
    let mut without = setup.rig().screen_without_upkeep(&[font::LATIN]);
    for rig in [&mut with, &mut without] {
        film(rig, 0);
        prepare(rig);
        rig.module.watch();
    }
    let mode = modes(&without.module.take_transfers()).pop();
    with.module.take_transfers();
    for number in 1..=frames_in_a_round(&setup) {
        assert!(film(&mut with, number) == film(&mut without, number), "frame {number}, {setup:?}");
    }
    let sent = modes(&with.module.take_transfers());
    // A US2066 ignores the bus width.
    let bits = if setup.wiring.is_native() { 0x08 } else { 0x18 };
    assert!(sent.iter().all(|sent| Some(sent & bits) == mode.map(|mode| mode & bits)), "{setup:?}");
    with.expect_clean();
}

/// Keeps one wiring of each kind. The I2C clock rate does not change the transfers.
fn has_own_kind(setup: &Setup) -> bool {
    !matches!(
        setup.wiring,
        Wiring::Pcf8574(10_000 | 1_000_000, _)
            | Wiring::Mcp23008(1_000_000)
            | Wiring::NativeI2c(250_000)
    )
}

#[test]
fn upkeep_is_invisible_under_show() {
    setups(&[Runner::Blocking], &all_profiles())
        .into_iter()
        .filter(has_own_kind)
        .for_each(|setup| assert_upkeep_is_invisible(setup, |_| ()));
    setups(&[Runner::Async], &[LCD1602.config()])
        .into_iter()
        .for_each(|setup| assert_upkeep_is_invisible(setup, |_| ()));
}

#[test]
fn upkeep_is_invisible_under_poll() {
    setups(&[Runner::Polled], &all_profiles())
        .into_iter()
        .filter(has_own_kind)
        .for_each(|setup| assert_upkeep_is_invisible(setup, |_| ()));
}

#[test]
fn a_frame_that_arrives_in_the_middle_of_a_step_blanks_no_cell() {
    for wiring in [Wiring::Gpio4, Wiring::OpenDrain8, BACKPACK] {
        let mut rig =
            Setup::new(wiring, Runner::Polled, LCD2004.config()).rig().screen(&[font::LATIN]);
        let page = frame("\x08Łódź ęą\nsecond row");
        rig.paint(Paint::DefineGlyph(0, Glyph::new([1; 8])));
        rig.paint(Paint::Show(&page));
        let before = picture(&rig.module, rig.setup.config).0;
        rig.module.watch();
        for polls in 0..2_000 {
            rig.paint(Paint::DefineGlyph(0, Glyph::new([1 << (polls / 7 % 5); 8])));
            rig.lcd.paint(Paint::Show(&page), 0);
            rig.pass_ms(20);
        }
        for still in rig.module.take_stills() {
            assert_eq!(still.code_at(0, 0), Some(0), "{wiring:?}");
            assert!(picture(&still, rig.setup.config).0[1..] == before[1..], "{wiring:?}");
        }
    }
}

#[test]
fn set_up_commands_are_not_repeated() {
    // Clear, display off, cursor on, a shift, right to left, and the dimming of a VFD.
    let commands: [&[u8]; 6] = [&[0x01], &[0x08], &[0x0F], &[0x18], &[0x04], &[0x2B]];
    for (commands, runner) in commands.into_iter().zip(SCREEN_RUNNERS.into_iter().cycle()) {
        for wiring in [Wiring::Gpio4, BACKPACK] {
            assert_upkeep_is_invisible(
                Setup::new(wiring, runner, LCD1602.with_setup(commands).config()),
                |_| (),
            );
        }
    }
    let with_contrast = AQM1602_5V.with_setup(&[0x39, 0x7A, 0x38]).config();
    for runner in SCREEN_RUNNERS {
        assert_upkeep_is_invisible(Setup::new(I2C, runner, with_contrast), |_| ());
        assert_upkeep_is_invisible(Setup::new(I2C, runner, with_contrast), |rig| {
            rig.paint(Paint::SetContrast(9))
        });
    }
}

#[test]
fn a_display_that_is_off_stays_off_and_a_dimmed_one_stays_dim() {
    let module = Module::new(LCD1602);
    let profile = LCD1602.with_setup(&[0x0C, 0x2B]);
    let mut screen = Screen::new(Hd44780::new_4bit(module.gpio_4bit(), module.delay(), profile));
    screen.show(&page(0)).and_then(|()| screen.set_display_on(false)).unwrap();
    module.take_transfers();
    module.watch();
    (0..100).for_each(|number| screen.show(&page(number)).unwrap());
    assert!(module.take_stills().iter().all(|still| still.code_at(0, 0).is_none()));
    assert!(function_sets(&module.take_transfers()).iter().all(|&byte| byte == 0x2B));
}

#[test]
fn a_us2066_does_not_get_its_rom_selected_while_it_is_on() {
    for config in [NHD0216CW_5V.config(), NHD0420CW_3V3.with_rom(Rom::US2066C).config()] {
        let mut rig = Setup::new(I2C, Runner::Blocking, config).rig().screen(&[]);
        let selects_rom =
            |writes: Vec<Transfer>| writes.iter().any(|write| !write.is_data && write.byte == 0x72);
        assert!(selects_rom(rig.show(&frame("on"))));
        assert!((0..100).all(|_| !selects_rom(rig.show(&frame("on")))));
    }
}

#[test]
fn other_calls_between_polls_disturb_no_step() {
    for wiring in [Wiring::Gpio4, Wiring::OpenDrain4, BACKPACK] {
        let mut rig =
            Setup::new(wiring, Runner::Polled, LCD1602.config()).rig().screen(&[font::LATIN]);
        let page = frame("Łąka\nsecond row");
        rig.paint(Paint::Show(&page));
        rig.module.take_transfers();
        rig.module.watch();
        for polls in 0..3_000 {
            rig.lcd.paint(Paint::Show(&page), 0);
            rig.pass_ms(5);
            rig.paint(if polls % 11 == 0 {
                Paint::SetDisplayOn(true)
            } else {
                Paint::SetBacklight(true)
            });
        }
        assert!(
            rig.module.take_stills().iter().all(|still| still.text() == "Łąka\nsecond row"),
            "{wiring:?}"
        );
        assert!(modes(&rig.module.take_transfers()).iter().all(|&mode| mode == 0x08), "{wiring:?}");
        rig.expect_clean();
    }
}
