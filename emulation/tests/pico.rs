//! The Pico examples show the right glass with no broken timing, in rp2040js.

use emulation::pico::{self, Firmware, TWO_FRAMES_MS};
use emulation::{simavr, Recording};
use hd44780_lcd::{profile, sim::Module};

/// Runs on the slowest and the fastest oscillator that the sheets allow.
fn shows(firmware: Firmware, milliseconds: u32, rows: [&str; 2]) -> Recording {
    let [_, fast] = [190, 350].map(|khz| {
        let module = Module::new(profile::LCD1602).with_oscillator_khz(khz).with_rise_time_ns(300);
        let recording = firmware.run(&module, milliseconds).unwrap();
        assert_eq!(module.violations(), [], "{khz} kHz");
        assert_eq!(module.rows(), rows, "{khz} kHz");
        recording
    });
    fast
}

fn both_models_show(firmware: Firmware, rows: [&str; 2]) {
    let recording = shows(firmware, TWO_FRAMES_MS, rows);
    assert_eq!(simavr::rows_after(&recording.levels).unwrap(), rows);
}

#[test]
fn four_timed_lines() {
    both_models_show(pico::TIMED, ["Pico 4-bit timed", "frame          1"]);
}

#[test]
fn eight_lines_in_one_port_write() {
    both_models_show(pico::PORT, ["Pico: 8-bit port", "frame          1"]);
}

#[test]
fn the_busy_flag_is_polled() {
    let recording = shows(pico::BUSY_FLAG, TWO_FRAMES_MS, ["Pico: busy flag ", "frame          1"]);
    assert!(recording.levels.iter().any(|levels| levels.rw && levels.e));
}

#[test]
fn embassy_finds_the_backpack_and_draws_frames() {
    // 31% of 80 dots is 24: four cells, and four dots.
    shows(pico::EMBASSY, TWO_FRAMES_MS, ["Café         31%", "████▊           "]);
}

#[test]
fn the_test_card_begins_with_rulers() {
    shows(pico::TEST_CARD, 100, ["A12345678901234>", "B12345678901234>"]);
}
