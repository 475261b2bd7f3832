//! The README's first example and 200 frames of a `Screen`, on the I2C drivers of real HALs.

use emulation::pico::{self, Firmware};
use hd44780_lcd::{profile, sim::Module};

/// The emulator skips the time in which the finished program sleeps.
const TIME_LIMIT_MS: u32 = 4_000;

fn shows_the_greeting_and_every_frame(firmware: Firmware) {
    let module = Module::new(profile::LCD1602).with_oscillator_khz(190);
    let recording = firmware.run(&module, TIME_LIMIT_MS).unwrap();
    assert_eq!(recording.log, "greeting: Ok(())\nscan: Ok(Some(0x27))\n0 of 200 frames failed");
    assert_eq!(module.violations(), []);

    let frame = |number: usize| format!("frame {number:>10}\n{}*", " ".repeat(number % 16));
    // While a frame is being sent, the display shows a mix of two frames. Skip those texts.
    let mut shown = recording.texts.iter();
    for expected in ["Küche\n21°C".into()].into_iter().chain((1..=200).map(frame)) {
        assert!(shown.any(|text| *text == expected), "the display never showed {expected:?}");
    }
    assert_eq!(module.text(), frame(200));
}

#[test]
fn rp2040_hal_blocking() {
    shows_the_greeting_and_every_frame(pico::SOAK);
}

#[test]
fn rp2040_hal_async() {
    shows_the_greeting_and_every_frame(pico::SOAK_ASYNC);
}

#[test]
fn embassy_rp_blocking() {
    shows_the_greeting_and_every_frame(pico::EMBASSY_SOAK);
}

#[test]
fn embassy_rp_async() {
    shows_the_greeting_and_every_frame(pico::EMBASSY_SOAK_ASYNC);
}
