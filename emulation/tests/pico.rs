//! In rp2040js, the Pico examples show the right text and break no bus timing.

use emulation::pico::{self, Firmware, TWO_FRAMES_MS};
use emulation::{simavr, Recording};
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{bus::Light, profile};
use std::time::Duration;

/// Checks the display on the slowest and the fastest oscillator that the datasheets allow.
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
fn the_4_bit_bus_with_timed_waits() {
    both_models_show(pico::TIMED, ["Pico 4-bit timed", "frame          1"]);
}

#[test]
fn the_8_bit_bus_in_one_port_write() {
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

#[test]
fn rp2040_hal_finds_the_backpack_and_draws_frames() {
    shows(pico::BACKPACK, 480, ["Pico and PCF8574", "frame          1"]);
}

const A: u32 = 1 << 18;
const B: u32 = 1 << 19;
const BUTTON: u32 = 1 << 20;
/// The contacts that are closed in each 10 ms step of a movement.
const TURN: &[u32] = &[A, A | B, B, 0];
const PRESS: &[u32] = &[BUTTON, BUTTON, 0, 0];
const REST: &[u32] = &[0; 8];

/// The levels on the knob's pins. Every contact bounces for the first 0.3 ms after it has moved.
fn knob_levels(moves: &[&[u32]], now: Duration) -> u32 {
    let closed = moves.concat();
    let (step, us) = (now.as_millis() as usize / 10, now.as_micros() % 10_000);
    let has_bounced_back = us < 300 && us / 50 % 2 == 1;
    let step = step.saturating_sub(has_bounced_back.into());
    (A | B | BUTTON) & !closed.get(step).unwrap_or(&0)
}

#[test]
fn a_bouncing_knob_operates_the_menu() {
    let module = Module::new(profile::LCD1602);
    let hand = |now| knob_levels(&[REST, TURN, REST, PRESS, TURN, TURN, PRESS], now);
    pico::KNOB.with_inputs(hand).run(&module, 380).unwrap();
    assert_eq!(module.violations(), []);
    assert_eq!(module.rows(), [" Fan        [x] ", ">Target  21.7°C↓"]);
}

#[test]
fn an_accidental_turn_opens_nothing_and_a_long_press_cancels() {
    let module = Module::new(profile::LCD1602);
    // If the first press had started editing, the second would end the edit, and the turn would
    // move to another row.
    let hand =
        |now| knob_levels(&[REST, TURN, &[BUTTON; 8], REST, PRESS, TURN, &[BUTTON; 70]], now);
    pico::KNOB.with_inputs(hand).run(&module, 1_050).unwrap();
    assert_eq!(module.rows(), [" Fan        [x] ", ">Target  21.5°C↓"]);
}

#[test]
fn the_doctor_passes_a_working_module_and_shows_the_card() {
    let module = Module::new(profile::LCD1602);
    let log = pico::DOCTOR.run(&module, 2_900).unwrap().log;
    assert!(log.contains("Self-test passed. If the display is blank"), "{log}");
    assert!(log.contains("let backpack = Pcf8574::new(i2c, 0x3f, 100000);"), "{log}");
    assert_eq!(module.rows(), ["A12345678901234>", "B12345678901234>"]);
}

#[test]
fn the_doctor_reports_a_bad_solder_joint() {
    let module = Module::new(profile::LCD1602);
    module.open_line(Line::D6);
    let log = pico::DOCTOR.run(&module, 1_700).unwrap().log;
    assert!(log.contains("DB6 is open") && !log.contains("Pcf8574::new"), "{log}");
}

#[test]
fn the_doctor_reports_a_line_that_an_unpowered_backpack_holds_low() {
    let module = Module::new(profile::LCD1602);
    let log = pico::DOCTOR.with_inputs(|_| pico::SDA).run(&module, 50).unwrap().log;
    assert!(log.contains("SCL (GP5) is held low") && !log.contains("answers"), "{log}");
}

#[test]
fn a_timer_interrupt_sends_the_frames() {
    shows(pico::RTIC, 300, ["Pico and RTIC   ", "frame          1"]);
}

#[test]
fn a_display_works_on_a_bus_whose_other_chip_is_missing() {
    shows(pico::SHARED_BUS, 300, ["No thermometer  ", "                "]);
}

#[test]
fn embassy_detects_whether_a_write_only_backlight_chip_is_present() {
    let module = Module::new(profile::GROVE1602).with_light(Light::SN3193);
    pico::grove(Some(0x6B)).run(&module, 150).unwrap();
    assert_eq!((module.text(), module.is_high(Line::Backlight)), ("Backlight found".into(), true));

    let module = Module::new(profile::GROVE1602);
    pico::grove(None).run(&module, 150).unwrap();
    assert_eq!((module.text(), module.violations()), ("No backlight".into(), vec![]));
}
