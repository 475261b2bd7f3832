//! On a healthy module, upkeep changes no setting and costs little.

use super::upkeep::{page, shows};
use crate::support::modules::{all_profiles, datasheet_of};
use crate::support::rig::{
    blanks, frame, function_sets, one_of_each, setups, Rig, Runner, Setup, Wiring, BACKPACK,
    SCREEN_RUNNERS,
};
use crate::support::runner::{AnyScreen, BigFrame, Call, Paint};
use hd44780_lcd::profile::{AQM1602_5V, DOGM163_5V, LCD1602, LCD2004, WEH001602};
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{font, Controller};
use std::time::Duration;

/// The number of frames in a whole round of upkeep on the largest display.
const FRAMES: u32 = 96;

/// Shows a frame. Returns how long that took, and for how much of that time `condition` was true of
/// the display.
fn watch(
    rig: &mut Rig<dyn AnyScreen>,
    page: &BigFrame,
    condition: impl Fn(&Module) -> bool,
) -> (Duration, Duration) {
    let began = rig.module.now();
    rig.module.watch();
    rig.paint(Paint::Show(page));
    let mut stills = rig.module.take_stills();
    stills.push(rig.module.clone());
    let spans = stills.windows(2).filter(|pair| condition(&pair[0]));
    (rig.module.now() - began, spans.map(|pair| pair[1].now() - pair[0].now()).sum())
}

fn is_gpio(wiring: Wiring) -> bool {
    matches!(wiring, Wiring::Gpio4 | Wiring::Gpio8 | Wiring::OpenDrain4 | Wiring::OpenDrain8)
}

#[test]
fn upkeep_violates_no_timing_shows_nothing_wrong_and_adds_little_time() {
    let mut all = setups(&[Runner::Blocking], &all_profiles());
    all.retain(|setup| !matches!(setup.wiring, Wiring::Pcf8574(10_000, _)));
    for setup in all.clone().into_iter().filter(|setup| setup.wiring == Wiring::Mcp23017(400_000)) {
        all.push(Setup { wiring: Wiring::Mcp23017(100_000), ..setup });
        all.push(Setup { wiring: Wiring::Mcp23008(100_000), ..setup });
    }
    for setup in all {
        let (mut rig, page) = (setup.rig().screen(&[font::LATIN]), page(&setup, 0, false));
        rig.show(&page);
        let is_ws0010 = datasheet_of(setup.config).is_off_in_start_up;
        for number in 1..=FRAMES {
            let (time, wrong) = watch(&mut rig, &page, |still| !shows(still, &setup, &page));
            assert!(wrong.is_zero(), "{wrong:?}, frame {number}, {setup:?}");
            // On a write-only backpack, the resync adds up to 3 ms.
            let usual_ms = if is_gpio(setup.wiring) || setup.can_read() { 10 } else { 12 };
            let limit = Duration::from_millis(if is_ws0010 { 15 } else { usual_ms });
            assert!(
                time <= limit || setup.wiring.is_native(),
                "{time:?}, frame {number}, {setup:?}"
            );
        }
        assert!(!blanks(&rig.writes()), "{setup:?}");
        rig.expect_clean();
    }
}

#[test]
fn a_cursor_is_visible_most_of_the_time() {
    for wiring in [Wiring::Gpio4, Wiring::OpenDrain4, Wiring::OpenDrain8, BACKPACK] {
        // Changing frames are tested only on GPIO: a backpack hides the cursor for a quarter of a
        // 10 ms period just to send a change. On a write-only bus, the resync before each change
        // hides the cursor for another 8% of the time.
        let changing =
            is_gpio(wiring).then_some((10_000, true, if wiring.can_read() { 90 } else { 85 }));
        for (period_us, changes, percent) in
            [(10_000, false, 90), (0, false, 75)].into_iter().chain(changing)
        {
            let setup = Setup::new(wiring, Runner::Blocking, LCD2004.config());
            let mut rig = setup.rig().screen(&[font::LATIN]);
            rig.show(&page(&setup, 1_000, true));
            let (mut total, mut hidden, mut idle_frames) = (Duration::ZERO, Duration::ZERO, 0);
            for number in 0..16 * FRAMES {
                let page = page(&setup, 1_000 + if changes { number % 2 } else { 0 }, true);
                let (time, away) = watch(&mut rig, &page, |still| {
                    still.cursors() != Vec::from_iter(page.cursor())
                });
                total += time.max(Duration::from_micros(period_us));
                hidden += away;
                idle_frames += u32::from(time.is_zero());
            }
            assert!(
                (total - hidden) * 100 >= total * percent,
                "{hidden:?} of {total:?}, {wiring:?}"
            );
            assert!(changes || idle_frames >= 12 * FRAMES, "a show must not pause");
        }
    }
}

#[test]
fn upkeep_undoes_no_setting() {
    for setup in one_of_each(&SCREEN_RUNNERS) {
        let mut rig = setup.rig().screen(&[]);
        rig.show(&frame("dark"));
        rig.paint(Paint::SetBacklight(false));
        rig.paint(Paint::SetDisplayOn(false));
        let contrast = rig.module.contrast().map(|_| 9);
        contrast.into_iter().for_each(|contrast| rig.paint(Paint::SetContrast(contrast)));
        for _ in 0..FRAMES {
            rig.pass_ms(100);
            let is_lit = |still: &Module| !still.text().is_empty();
            assert_eq!(watch(&mut rig, &frame("dark"), is_lit).1, Duration::ZERO, "{setup:?}");
            assert!(
                !rig.module.is_high(Line::Backlight) && rig.module.contrast() == contrast,
                "{setup:?}"
            );
        }
    }
}

#[test]
fn upkeep_undoes_no_raw_command() {
    // A contrast of 0x2A on an ST7032, and the dimming of a VFD.
    for (config, commands) in
        [(AQM1602_5V.config(), &[0x39, 0x7A, 0x38][..]), (LCD1602.config(), &[0x3B])]
    {
        let mut rig = Setup::new(Wiring::Gpio8, Runner::Blocking, config).rig();
        rig.run([Call::SendCommands(commands.into())]);
        let mut rig = rig.screen(&[]);
        let contrast = rig.module.contrast();
        let writes: Vec<_> = (0..FRAMES).flat_map(|_| rig.show(&frame("raw"))).collect();
        assert!(function_sets(&writes).iter().all(|byte| Some(byte) == commands.last()));
        assert_eq!(rig.module.contrast(), contrast);
    }
}

#[test]
fn upkeep_does_not_repeat_a_clear_in_the_users_set_up() {
    let config = LCD1602.with_controller(Controller::HD44780.with_setup(&[0x01]));
    let mut rig = Setup::new(Wiring::Gpio4, Runner::Blocking, config.config()).rig().screen(&[]);
    rig.show(&frame("kept"));
    assert!((0..FRAMES).all(|_| !blanks(&rig.show(&frame("kept")))));
}

#[test]
fn upkeep_sends_nothing_when_off_or_to_a_fragile_controller_on_a_write_only_bus() {
    let write_only = |config| Setup::new(Wiring::Gpio4, Runner::Blocking, config).rig().screen(&[]);
    let quiet = one_of_each(&SCREEN_RUNNERS)
        .into_iter()
        .map(|setup| setup.rig().screen_without_upkeep(&[]));
    for mut rig in quiet.chain([DOGM163_5V.config(), WEH001602.config()].map(write_only)) {
        rig.show(&frame("€5"));
        let hal_calls = rig.module.hal_calls();
        for _ in 0..FRAMES {
            rig.pass_ms(100);
            rig.paint(Paint::Show(&frame("€5")));
        }
        assert_eq!(rig.module.hal_calls(), hal_calls, "{:?}", rig.setup);
    }
}
