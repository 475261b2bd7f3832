//! Repairs restore the display after noise, errors and dropped futures, and `verify` detects
//! damage.

use crate::support::modules::all_profiles;
use crate::support::rig::{blanks, frame, setups, Runner, NEVER, SCREEN_RUNNERS};
use crate::support::runner::{BigFrame, Paint};
use crate::support::seeded;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{block_on, Line, Module};
use hd44780_lcd::{font, profile, AsyncHd44780, Config, CursorStyle, Error, Hd44780, Screen};
use proptest::prelude::*;
use proptest::sample::select;
use std::time::Duration;

#[derive(Debug, Clone)]
enum Fault {
    /// Stray writes of `(controller, is_data, lines)`. Each happens while the controller is idle.
    Noise(Vec<(u8, bool, u8)>),
    Pulse,
    PowerCycle,
    Scramble(u64),
    /// An error during the next `show`. This fault and `Cancel` need no call of `repair`.
    HalError(u64),
    Cancel(usize),
}

fn fault() -> impl Strategy<Value = Fault> {
    let lines = prop_oneof![any::<u8>(), 0..0x40_u8];
    prop_oneof![
        4 => prop::collection::vec((0..2_u8, any::<bool>(), lines), 1..24).prop_map(Fault::Noise),
        1 => Just(Fault::Pulse),
        1 => Just(Fault::PowerCycle),
        1 => any::<u64>().prop_map(Fault::Scramble),
        2 => (0..400_u64).prop_map(Fault::HalError),
        2 => (0..100_usize).prop_map(Fault::Cancel),
    ]
}

/// A random frame. It has at most four accented letters, so even the tall font has enough slots.
fn picture() -> impl Strategy<Value = BigFrame> {
    let rows = prop_oneof!["([a-e ąęł]{0,18}\n){4}", "([v-z ąśćż&&[^ą]]{0,18}\n){4}"];
    (rows, prop::option::of((0..8_u8, 0..4_u8))).prop_map(|(text, cursor)| {
        let mut frame = frame(&text);
        if let Some((column, row)) = cursor {
            frame.set_cursor(column, row, CursorStyle::Underline);
        }
        frame
    })
}

fn assert_shows(module: &Module, config: Config, frame: &BigFrame) {
    let row = |row| (0..config.columns()).filter_map(|column| frame.get(column, row)).collect();
    assert_eq!(module.rows(), (0..config.rows()).map(row).collect::<Vec<String>>());
    let cursor = frame.cursor().filter(|&(_, row, _)| row < config.rows());
    assert_eq!(module.cursors(), Vec::from_iter(cursor));
    assert!(module.is_high(Line::Backlight));
    assert_eq!(module.violations(), []);
}

#[test]
fn the_display_is_restored_after_each_of_twelve_thousand_random_faults() {
    let cases = (select(setups(&SCREEN_RUNNERS, &all_profiles())), [picture(), picture()], fault());
    seeded::check(12_000, cases, |(setup, [first, second], fault)| {
        let mut rig = setup.rig().screen(&[font::LATIN]);
        rig.show(&first);
        let rest = || rig.module.advance(Duration::from_millis(10));
        rest();
        match fault {
            Fault::Noise(ref writes) => {
                for &(controller, is_data, lines) in writes {
                    rest();
                    rig.module.stray_write(controller, is_data, lines);
                }
            }
            Fault::Pulse => rig.module.stray_pulse(),
            Fault::Scramble(seed) => rig.module.scramble(seed),
            Fault::PowerCycle => {
                rig.module.power_cycle();
                rig.await_reset();
            }
            Fault::HalError(nth) => {
                rig.module.fail_hal_call(nth);
                rig.lcd.paint(Paint::Show(&second), NEVER);
                rig.module.fail_hal_call(u64::MAX);
            }
            Fault::Cancel(nth) => _ = rig.lcd.paint(Paint::Show(&second), nth),
        }
        rig.writes();
        let is_known = matches!(fault, Fault::HalError(_) | Fault::Cancel(_));
        rig.paint(if is_known { Paint::Show(&first) } else { Paint::Repair(&first) });
        assert!(!blanks(&rig.writes()));
        assert_shows(&rig.module, setup.config, &first);
        rig.show(&second);
        assert_shows(&rig.module, setup.config, &second);
    });
}

#[test]
fn a_failure_at_every_call_and_a_drop_at_every_await_are_repaired_automatically() {
    let (first, second) = (frame("ąb\nc"), frame("dę\n ą"));
    for setup in setups(&SCREEN_RUNNERS, &[profile::LCD0802.config()]) {
        let attempt = |failing, cancel| {
            let mut rig = setup.rig().screen(&[font::LATIN]);
            rig.show(&first);
            rig.module.fail_hal_call(failing);
            let was_interrupted = rig.lcd.paint(Paint::Show(&second), cancel) != Some(Ok(()));
            if was_interrupted {
                assert!(!blanks(&rig.show(&second)));
                assert_shows(&rig.module, setup.config, &second);
            }
            was_interrupted
        };
        assert!((0..).take_while(|&nth| attempt(nth, NEVER)).count() > 10);
        if setup.runner != Runner::Blocking {
            assert!((0..).take_while(|&nth| attempt(u64::MAX, nth)).count() > 10);
        }
    }
}

macro_rules! verifies {
    ($name:ident, $driver:ident::$new:ident, $bus:ident, $profile:expr $(, $awaited:tt)?) => {
        #[test]
        fn $name() {
            let module = Module::new($profile);
            let mut screen = Screen::new($driver::$new(module.$bus(), module.delay(), $profile));
            let (good, last) = (frame("good\n€\n\nend"), $profile.config().rows() / 4);
            let stray = |is_data, byte: u8| {
                let is_8bit = stringify!($new) == "new_8bit";
                for lines in if is_8bit { vec![byte] } else { vec![byte, byte << 4] } {
                    module.advance(Duration::from_millis(1));
                    module.stray_write(last, is_data, lines);
                }
                module.advance(Duration::from_millis(1));
            };
            let faults: [&dyn Fn(); 4] = [
                &|| [(false, 0x85), (true, b'!')].into_iter().for_each(|(rs, b)| stray(rs, b)),
                &|| [(false, 0x43), (true, 0x1F)].into_iter().for_each(|(rs, b)| stray(rs, b)),
                &|| module.scramble(7),
                &|| {
                    module.power_cycle();
                    module.advance(Duration::from_millis(50));
                },
            ];
            block_on(async {
                assert_eq!(screen.verify(&good)$(.$awaited)?, Ok(false));
                for fault in faults {
                    screen.show(&good)$(.$awaited)?.unwrap();
                    assert_eq!(screen.verify(&good)$(.$awaited)?, Ok(true));
                    assert_eq!(module.violations(), []);
                    fault();
                    assert_eq!(screen.verify(&good)$(.$awaited)?, Ok(false));
                    module.take_violations();
                }
                screen.show(&good)$(.$awaited)?.unwrap();
                assert_eq!(screen.verify(&frame("goof\n€\n\nend"))$(.$awaited)?, Ok(false));
            });
        }
    };
}
verifies!(verify_on_a_4_bit_bus, Hd44780::new_4bit, open_drain_4bit, profile::LCD4004);
verifies!(verify_on_an_8_bit_bus, Hd44780::new_8bit, open_drain_8bit, profile::LCD1602);
verifies!(verify_on_a_backpack, Hd44780::new, pcf8574, profile::LCD1602);
verifies!(verify_on_the_async_driver, AsyncHd44780::new, pcf8574, profile::LCD1602, await);

#[test]
fn verify_needs_the_rw_line() {
    let module = Module::new(profile::LCD1602);
    let grounded = module.pcf8574().with_pins(PinMap::COMMON.write_only());
    let mut screen = Screen::new(Hd44780::new(grounded, module.delay(), profile::LCD1602));
    assert_eq!((screen.verify(&frame("")), module.hal_calls()), (Err(Error::WriteOnly), 0));
}

#[test]
fn verify_restores_the_cursor_and_notices_one_line_mode() {
    for text in ["one\ntwo", "one"] {
        let module = Module::new(profile::LCD1602);
        let mut screen =
            Screen::new(Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602));
        let mut page = frame(text);
        page.set_cursor(2, 0, CursorStyle::Blink);
        screen.show(&page).unwrap();
        assert_eq!(screen.verify(&page), Ok(true));
        assert_eq!(module.cursors(), [(2, 0, CursorStyle::Blink)]);
        for nibble in [0x20, 0x00] {
            module.advance(Duration::from_millis(5));
            module.stray_write(0, false, nibble);
        }
        module.advance(Duration::from_millis(5));
        assert_eq!(screen.verify(&page), Ok(false));
    }
}

#[test]
fn verify_causes_no_repair_on_a_healthy_display() {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602));
    screen.show(&frame("shown €")).unwrap();
    module.take_transfers();
    assert_eq!(screen.verify(&frame("another")), Ok(false));
    // `verify` must not disturb a step of upkeep either, at any point in the step.
    for _ in 0..300 {
        assert!(!matches!(screen.poll(|| module.now_us()), Err(nb::Error::Other(_))));
        module.advance(Duration::from_millis(10));
        assert_eq!(screen.verify(&frame("shown €")), Ok(true));
    }
    assert_eq!(module.text(), "shown €");
    // A repair would have sent this one-line function set.
    assert!(module.take_transfers().iter().all(|sent| sent.is_data || sent.byte != 0x33));
}
