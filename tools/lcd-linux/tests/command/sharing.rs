//! Processes that share a display, and processes that keep following their standard input.

use crate::fake_i2c::{Board, Outcome};
use crate::{backpack, common, shows};
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::profile::WEH001602;
use nix::errno::Errno;
use std::io::Write;
use std::process::Child;
use std::time::{Duration, Instant};

/// Waits until the display shows `text`. The deadline only keeps a failing test from hanging.
#[track_caller]
pub fn eventually_shows(board: &Board, text: &str) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while board.module.text() != text {
        assert!(Instant::now() < deadline, "{:?} is not {text:?}", board.module.text());
        std::thread::sleep(Duration::from_millis(20));
    }
}

pub fn feed(run: &mut Child, line: &str) {
    writeln!(run.stdin.as_mut().unwrap(), "{line}").unwrap();
}

#[test]
fn two_rows_at_once_both_show() {
    let board = common();
    for round in 0..10 {
        let runs = [(0, "Łódź"), (1, "Čáp")].map(|(row, text)| {
            board.start("bus", &format!("auto|16x2|--row|{row}|{text} {round}"))
        });
        assert!(runs.map(Outcome::of).iter().all(|outcome| outcome.is_success));
        assert_eq!(board.module.text(), format!("Łódź {round}\nČáp {round}"));
    }
}

#[test]
fn a_run_that_follows_its_input_lets_others_in_and_trusts_no_address() {
    for (board, display) in
        [(common(), "16x2"), (backpack(WEH001602, 0x27, PinMap::COMMON), "WEH001602")]
    {
        let mut run = board.start("bus", &format!("27|{display}|--pins|common|--row|0"));
        feed(&mut run, "one");
        eventually_shows(&board, "one");
        assert!(board.run(&format!("27|{display}|--pins|common|--row|1|other")).is_success);
        feed(&mut run, "two");
        assert!(Outcome::of(run).is_success);
        assert_eq!(board.module.text(), "two\nother");
    }
}

#[test]
fn a_run_that_follows_its_input_survives_a_nack_and_recovers_from_a_brown_out() {
    for (board, display) in
        [(common(), "16x2"), (backpack(WEH001602, 0x27, PinMap::COMMON), "WEH001602")]
    {
        let mut run = board.start("bus", &format!("27|{display}|--pins|common"));
        feed(&mut run, "Łódź");
        eventually_shows(&board, "Łódź");
        board.bus().failing = (Errno::EREMOTEIO, 2);
        feed(&mut run, "next");
        eventually_shows(&board, "Łódź\nnext");
        board.module.power_cycle();
        eventually_shows(&board, "Łódź\nnext");
        let outcome = Outcome::of(run);
        assert!(outcome.is_success && outcome.output.contains("Trying again"), "{outcome:?}");
    }
}

#[test]
fn the_backlight_alone_leaves_the_input_unread_unless_it_is_asked_for() {
    let board = common();
    shows(&board, "27|16x2|stays", "stays");
    let mut run = board.start("bus", "27|16x2|--backlight|off");
    // `wait` would close the input, and so hide a run that waits for it.
    let _open_input = run.stdin.take();
    assert!(run.wait().unwrap().success());
    assert_eq!((board.module.text().as_str(), board.module.backlight_color()), ("stays", [0; 3]));

    assert!(board.run_on("bus", "27|16x2|--backlight|off|--stdin", b"line\n").is_success);
    assert_eq!((board.module.text().as_str(), board.bus().was_backlight_on), ("line", false));
}
