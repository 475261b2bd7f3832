//! After a failed or cancelled call, the next frames restore the display automatically.

use crate::support::rig::{
    frame, one_of_each, setups, Rig, Runner, Setup, Wiring, BACKPACK, NEVER, SCREEN_RUNNERS,
};
use crate::support::runner::{AnyScreen, BigFrame, Paint};
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{block_on, Module};
use hd44780_lcd::{bus::PinMap, font, AsyncHd44780, Hd44780, Screen};
use std::future::{poll_fn, Future};
use std::task::Poll;
use std::time::Duration;

fn counter(number: u32) -> (BigFrame, String) {
    let text = format!("Łąka {number}\nsecond row");
    (frame(&text), text)
}

fn try_show(rig: &mut Rig<dyn AnyScreen>, number: u32) -> bool {
    rig.lcd.paint(Paint::Show(&counter(number).0), NEVER) == Some(Ok(()))
}

#[test]
fn a_module_that_is_plugged_in_again_at_any_moment_recovers_within_ten_frames() {
    let mut all = one_of_each(&SCREEN_RUNNERS);
    all.push(Setup::new(Wiring::OpenDrain4, Runner::Blocking, LCD4004.config()));
    for setup in all {
        for (period_ms, early_ms) in [(100, 0), (100, 17), (100, 38), (100, 70), (20, 3)] {
            let mut rig = setup.rig().screen(&[font::LATIN]);
            assert!(try_show(&mut rig, 0));
            if matches!(setup.wiring, Wiring::OpenDrain4 | Wiring::OpenDrain8) {
                rig.module.unplug(true);
            } else {
                rig.module.cut_bus();
            }
            let failures = (1..5).filter(|&number| !try_show(&mut rig, 111 * number)).count();
            assert!(failures >= 3, "{setup:?}");
            rig.module.power_cycle();
            rig.pass_ms(early_ms);
            for number in 5..15 {
                try_show(&mut rig, number);
                rig.pass_ms(period_ms);
            }
            assert_eq!(rig.module.text(), counter(14).1, "{setup:?}, {early_ms} ms early");
        }
    }
}

#[test]
fn an_ordinary_nack_causes_no_wait_for_the_power_on_reset() {
    for nth in 0..8 {
        let mut rig =
            Setup::new(BACKPACK, Runner::Blocking, LCD2004.config()).rig().screen(&[font::LATIN]);
        assert!(try_show(&mut rig, 0));
        rig.module.fail_hal_call(nth);
        assert!(!try_show(&mut rig, 1));
        let began = rig.module.now();
        let writes = rig.show(&counter(2).0);
        let first_change = writes.iter().find(|write| write.is_data && write.byte == b'2').unwrap();
        assert!(first_change.at - began < Duration::from_millis(25));
        rig.expect(&counter(2).1);
    }
}

#[test]
fn an_error_is_repaired_even_if_another_call_comes_first() {
    for setup in one_of_each(&SCREEN_RUNNERS) {
        let mut rig = setup.rig().screen(&[font::LATIN]);
        assert!(try_show(&mut rig, 0));
        rig.module.fail_hal_call(1);
        assert!(!try_show(&mut rig, 12_345));
        rig.module.scramble(5);
        rig.paint(Paint::SetDisplayOn(true));
        assert!(try_show(&mut rig, 0));
        assert_eq!(rig.module.text(), counter(0).1, "{setup:?}");
    }
}

/// Runs a future, and drops it at its first await after 20 ms. Returns whether it succeeded before
/// that.
pub fn within_20_ms<E>(module: &Module, future: impl Future<Output = Result<(), E>>) -> bool {
    let deadline = module.now() + Duration::from_millis(20);
    let mut future = std::pin::pin!(future);
    block_on(poll_fn(|context| match future.as_mut().poll(context) {
        Poll::Pending if module.now() > deadline => Poll::Ready(false),
        outcome => outcome.map(|result| result.is_ok()),
    }))
}

#[test]
fn a_repair_makes_progress_although_each_call_is_cancelled() {
    for nth in 0..8 {
        let module = Module::new(LCD2004);
        let lcd = AsyncHd44780::new(module.pcf8574(), module.delay(), LCD2004);
        let mut screen = Screen::new(lcd).with_fonts(&[font::LATIN]);
        block_on(screen.show(&counter(0).0)).unwrap();
        module.fail_hal_call(nth);
        let finished: Vec<_> = (1..40)
            .map(|number| {
                module.advance(Duration::from_millis(50));
                within_20_ms(&module, screen.show(&counter(number).0))
            })
            .collect();
        assert!(!finished[0] && finished[30..].iter().all(|&is_done| is_done), "{finished:?}");
        assert_eq!(module.text(), counter(39).1);
    }
}

/// Shows 1000 frames, with a NACK on one byte in a hundred on average. Returns how many frames
/// finished, and the longest series of frames that failed.
fn show_through_nacks(seed: u64) -> (u32, u32) {
    let mut rig =
        Setup::new(BACKPACK, Runner::Blocking, LCD2004.config()).rig().screen(&[font::LATIN]);
    assert!(try_show(&mut rig, 0));
    let mut random = seed;
    let mut has_failed = true;
    let (mut finished, mut last_finished, mut longest_series) = (0, 0, 0);
    for number in 0..1_000 {
        if has_failed {
            let mut byte_succeeds = || {
                random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                (random >> 33) % 100 != 0
            };
            rig.module.fail_hal_call((0..).take_while(|_| byte_succeeds()).count() as u64);
        }
        has_failed = !try_show(&mut rig, number);
        if !has_failed {
            (finished, last_finished) = (finished + 1, number);
            assert_eq!(rig.module.text(), counter(number).1);
        }
        longest_series = longest_series.max(number - last_finished);
    }
    (finished, longest_series)
}

#[test]
fn frames_keep_finishing_with_a_nack_in_every_hundred_bytes() {
    // The longest series depends on chance, and changes whenever the bytes change. So the test
    // averages it over 20 seeds.
    let (finished, longest_series): (Vec<_>, Vec<_>) = (40..60).map(show_through_nacks).unzip();
    assert!(finished.iter().sum::<u32>() >= 20 * 300, "{finished:?}");
    assert!(longest_series.iter().sum::<u32>() <= 20 * 44, "{longest_series:?}");
}

/// Shows a frame once per period until the call returns `Ok`. A polled screen gets one `poll` per
/// period.
fn until_ok(rig: &mut Rig<dyn AnyScreen>, frame: &BigFrame, period_us: u64) {
    let polls = if rig.setup.runner == Runner::Polled { 0 } else { NEVER };
    let is_shown = (0..50_000).any(|_| {
        rig.module.advance(Duration::from_micros(period_us));
        rig.lcd.paint(Paint::Show(frame), polls) == Some(Ok(()))
    });
    assert!(is_shown, "{:?}", rig.setup);
}

#[test]
fn the_first_successful_frame_after_a_pulled_cable_is_correct_at_any_frame_rate() {
    let displays = [LCD1602.config(), DOGM163_5V.config(), DIP204.config(), NHD0216CW_3V3.config()];
    let others = [AQM1602_3V3.config(), GROVE1602.config(), WEH001602.config()];
    let (frame, text) = counter(1);
    for setup in setups(&SCREEN_RUNNERS, &[&displays[..], &others].concat()) {
        for period_us in [100, 1_000, 20_000, 1_000_000] {
            let mut rig = setup.rig().screen(&[font::LATIN]);
            assert!(try_show(&mut rig, 0));
            for failing in [Paint::Show(&frame), Paint::Repair(&frame)] {
                rig.module.cut_bus();
                assert!(matches!(rig.lcd.paint(failing, NEVER), Some(Err(_))));
                // `poll` may begin its wait for the power-on reset before the module is connected
                // again.
                for _ in 0..2 {
                    rig.lcd.paint(Paint::Show(&frame), 3);
                    rig.pass_ms(30);
                }
                rig.module.power_cycle();
                until_ok(&mut rig, &frame, period_us);
                assert_eq!(rig.module.text(), text, "{setup:?}, every {period_us} us");
            }
        }
    }
}

#[test]
fn a_backpack_recovers_when_its_pin_map_omits_a_connected_rw_line() {
    for early_ms in 0..40 {
        let module = Module::new(LCD1602);
        let backpack = module.pcf8574().with_pins(PinMap::COMMON.write_only());
        let mut screen = Screen::new(Hd44780::new(backpack, module.delay(), LCD1602));
        screen.show(&frame("before")).unwrap();
        module.cut_bus();
        assert!(screen.show(&frame("cut")).is_err());
        module.power_cycle();
        module.advance(Duration::from_millis(early_ms));
        screen.show(&frame("after")).unwrap();
        assert_eq!(module.text(), "after");
    }
}

#[test]
fn a_repair_in_the_middle_of_the_first_frame_rewrites_the_blanks() {
    for polls in 60..120 {
        let module = Module::new(LCD1602);
        let mut screen = Screen::new(module.lcd());
        screen.set_frame(&frame("first"));
        for _ in 0..polls {
            let _ = screen.poll(|| module.now_us());
            module.advance(Duration::from_millis(1));
        }
        module.scramble(1);
        screen.repair(&frame("first")).unwrap();
        assert_eq!(module.text(), "first", "after {polls} polls");
    }
}
