//! Each `poll` is short and never waits, and every cell is written in the end.

use crate::support::rig::frame;
use crate::support::runner::BigFrame;
use crate::support::seeded;
use hd44780_lcd::sim::{Delay, Line, Module};
use hd44780_lcd::{font, profile, CursorStyle, Error, Hd44780, Interface, Screen, Timing};
use std::time::Duration;

type Polled<Bus> = Screen<Hd44780<Bus, Delay>, 40, 4>;

/// Polls until the frame is shown, and calls `each` after every `poll`. Returns the duration of the
/// longest `poll`.
fn finish<Bus: Interface>(
    screen: &mut Polled<Bus>,
    module: &Module,
    frame: &BigFrame,
    clock: impl Fn(u32) -> u32,
    mut each: impl FnMut(),
) -> Duration {
    let mut longest = Duration::ZERO;
    screen.set_frame(frame);
    for _ in 0..1_000_000 {
        let began = module.now();
        let outcome = screen.poll(|| clock(module.now_us()));
        longest = longest.max(module.now() - began);
        each();
        match outcome {
            Ok(()) => return longest,
            Err(nb::Error::WouldBlock) => module.advance(Duration::from_nanos(3_300)),
            Err(nb::Error::Other(error)) => panic!("{error:?}"),
        }
    }
    panic!("poll does not finish");
}

#[test]
fn a_call_sends_at_most_one_byte_even_during_init_and_repair() {
    fn check(module: &Module, lcd: Hd44780<impl Interface, Delay>, most_us: u64) {
        let (mut screen, frame) = (Screen::new(lcd), frame("one €\ntwo\nthree\nfour"));
        let one_byte = || {
            let mut transfers = module.take_transfers();
            transfers.retain(|transfer| !transfer.is_read);
            assert!(transfers.iter().all(|transfer| transfer.byte == transfers[0].byte));
            assert!(transfers.iter().filter(|transfer| transfer.controller == 0).count() <= 1);
        };
        for _ in ["init", "repair"] {
            let longest = finish(&mut screen, module, &frame, |now| now, one_byte);
            assert!(longest <= Duration::from_micros(most_us), "{longest:?}");
            assert_eq!(module.text(), "one €\ntwo\nthree\nfour");
            assert!(module.is_high(Line::Backlight));
            screen.request_repair();
        }
        assert_eq!(module.violations(), []);
    }
    let (profile, new) = (profile::LCD4004, || Module::new(profile::LCD4004).with_pin_call_ns(16));
    let module = new();
    check(&module, module.lcd(), 25);
    // With the busy flag, a call may read both controllers before it sends its byte.
    let module = new();
    check(&module, Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile), 75);
    let module = new();
    check(&module, Hd44780::new_8bit(module.open_drain_8bit(), module.delay(), profile), 75);
}

#[test]
fn a_clock_may_wrap_and_may_be_coarse() {
    let profile = profile::LCD1602.with_timing(Timing::from_oscillator_khz(270));
    for (tick, start) in [(1, u32::MAX - 56_300), (1, u32::MAX - 20), (31, 0), (1_000, 0)] {
        let module = Module::new(profile);
        let mut screen = Screen::new(module.lcd()).with_tick_us(tick);
        let clock = |now: u32| (now / tick * tick).wrapping_add(start);
        finish(&mut screen, &module, &frame("0123456789abcdef"), clock, || ());
        assert_eq!((module.text(), module.violations()), ("0123456789abcdef".into(), vec![]));
    }
}

/// Polls a 20x4 whose first cells, glyphs and cursor change at every call.
fn poll_changing_frames<Bus: Interface>(screen: &mut Polled<Bus>, module: &Module) {
    let mut frame = frame("\n\n\n          still ł");
    for count in 0..4_000_usize {
        let letters = "ąćęłńśźżőűāēīōūėį".chars().cycle().skip(count % 17).take(3);
        write!(frame.at(0, 0), "{count} {}", String::from_iter(letters));
        frame.set_cursor((count % 20) as u8, 1, CursorStyle::Underline);
        screen.set_frame(&frame);
        assert!(!matches!(screen.poll(|| module.now_us()), Err(nb::Error::Other(_))));
        module.advance(Duration::from_micros(60));
    }
    assert_eq!(module.rows()[3].trim(), "still ł");
}

#[test]
fn every_cell_is_written_and_repaired_while_the_frame_keeps_changing() {
    let module = Module::new(profile::LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(&[font::LATIN]);
    poll_changing_frames(&mut screen, &module);
    assert_eq!(module.violations(), []);

    module.power_cycle();
    module.advance(Duration::from_millis(50));
    screen.request_repair();
    poll_changing_frames(&mut screen, &module);
}

#[test]
fn no_cell_ever_shows_the_glyph_of_another_character() {
    const LETTERS: &str = "ąćęłńśźőűğřťďĥĵķ";
    const PLAIN: &str = "acelnszougrtdhjk";
    let plain =
        |letter| LETTERS.chars().zip(PLAIN.chars()).find(|pair| pair.0 == letter).unwrap().1;
    seeded::check(
        200,
        proptest::collection::vec("[ąćęłńśźőűğřťďĥĵķ]{12}", 2..6),
        |texts| {
            let module = Module::new(profile::LCD1602);
            let mut screen = Screen::new(module.lcd()).with_fonts(&[font::LATIN]);
            screen.show(&frame(&texts[0])).unwrap();
            for text in &texts[1..] {
                let before = module.text();
                // Check the display between glyph uploads, and not in the middle of one.
                let each = || {
                    if module.take_transfers().iter().any(|sent| !sent.is_data || sent.byte >= 0x20)
                    {
                        for ((now, old), new) in
                            module.text().chars().zip(before.chars()).zip(text.chars())
                        {
                            assert!([old, new, plain(new)].contains(&now), "{now}");
                        }
                    }
                };
                finish(&mut screen, &module, &frame(text), |now| now, each);
            }
        },
    );
}

#[test]
fn blocking_calls_may_come_between_polls() {
    for polls in 0..400 {
        let module = Module::new(profile::LCD4004);
        let mut screen = Screen::new(module.lcd());
        screen.set_frame(&frame("polled €\n\nthree"));
        for _ in 0..polls {
            let _ = screen.poll(|| module.now_us());
            module.advance(Duration::from_micros(if polls % 2 == 0 { 700 } else { 180 }));
        }
        screen.set_backlight(false).unwrap();
        screen.show(&frame("shown ↑")).unwrap();
        assert_eq!((module.text(), module.violations()), ("shown ↑".into(), vec![]));
    }
}

#[test]
fn poll_reports_a_missing_module() {
    for (floats_high, error) in [(true, Error::Timeout), (false, Error::NoModule)] {
        let module = Module::new(profile::LCD1602);
        module.unplug(floats_high);
        let lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile::LCD1602);
        let mut screen = Screen::new(lcd);
        screen.set_frame(&frame(""));
        let outcome = nb::block!({
            module.advance(Duration::from_micros(50));
            assert!(module.now() < Duration::from_millis(250));
            screen.poll(|| module.now_us())
        });
        assert_eq!(outcome, Err(error));
    }
}

#[test]
fn a_clock_that_steps_back_does_not_shorten_the_power_on_wait() {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(module.lcd());
    module.advance(Duration::from_micros(10));
    screen.set_frame(&frame("on time"));
    for calls in 0.. {
        let now_us = module.now_us() - calls % 2 * 9;
        if screen.poll(|| now_us).is_ok() {
            break;
        }
        module.advance(Duration::from_micros(8));
    }
    assert_eq!((module.text(), module.violations()), ("on time".into(), vec![]));
}

#[test]
fn the_backlight_does_not_wait_for_a_polled_start_up() {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(Hd44780::new(module.pcf8574(), module.delay(), profile::LCD1602));
    screen.set_frame(&frame("a"));
    assert!(screen.poll(|| module.now_us()).is_err());
    screen.set_backlight(false).unwrap();
    assert!(module.now() < Duration::from_millis(2));
}

#[test]
fn a_timer_of_1_khz_sends_a_byte_at_each_call() {
    fn calls_for_16(
        module: &Module,
        lcd: Hd44780<impl hd44780_lcd::Interface, hd44780_lcd::sim::Delay>,
    ) -> usize {
        let mut screen = Screen::new(lcd).without_upkeep();
        assert!(screen.show(&frame("")).is_ok());
        screen.set_frame(&frame("0123456789abcdef"));
        let mut is_done = || {
            module.advance(Duration::from_millis(1));
            screen.poll(|| module.now_us()).is_ok()
        };
        let calls = (0..100).take_while(|_| !is_done()).count();
        assert_eq!((module.text(), module.violations()), ("0123456789abcdef".into(), vec![]));
        calls
    }
    let module = Module::new(profile::LCD1602);
    assert!(calls_for_16(&module, module.lcd()) <= 17);
    let module = Module::new(profile::LCD1602);
    let lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile::LCD1602);
    assert!(calls_for_16(&module, lcd) <= 17);
}

#[test]
fn a_clock_reading_from_before_the_call_violates_no_timing() {
    let module = Module::new(profile::LCD1602).with_oscillator_khz(101);
    let mut screen = Screen::new(module.lcd());
    screen.set_frame(&frame("0123456789abcdef"));
    nb::block!({
        module.advance(Duration::from_micros(1));
        let now_us = module.now_us();
        screen.poll(|| now_us)
    })
    .unwrap();
    assert_eq!((module.text(), module.violations()), ("0123456789abcdef".into(), vec![]));
}

#[test]
fn without_a_frame_poll_sends_nothing() {
    let module = Module::new(profile::LCD1602);
    let mut screen = Screen::new(module.lcd());
    for _ in ["before the first", "after power_down"] {
        let hal_calls = module.hal_calls();
        for _ in 0..100 {
            module.advance(Duration::from_millis(100));
            assert_eq!(screen.poll(|| module.now_us()), Ok(()));
        }
        assert_eq!(module.hal_calls(), hal_calls);
        finish(&mut screen, &module, &frame("awake"), |now| now, || ());
        assert_eq!(module.text(), "awake");
        screen.power_down().unwrap();
    }
}
