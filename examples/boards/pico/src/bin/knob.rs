//! A menu operated with a rotary encoder and its button. The display is wired as for `timed`.

#![no_std]
#![no_main]

use debouncr::{debounce_stateful_8, Edge};
use embedded_hal::digital::InputPin;
use hd44780_lcd::menu::{Input, Key, Navigator, Number, Rows};
use hd44780_lcd::{bus::Gpio, nb, profile, Hd44780, Screen};
use rotary_encoder_embedded::{Direction, RotaryEncoder};

const TARGET: Number = Number::new(0..=3_000).with_places(1).with_unit("°C");
/// Most encoders pass through all four states of their two contacts between two detents.
const STATES_A_DETENT: u8 = 4;
/// How often the menu is redrawn without an input, so that long labels scroll.
const REDRAW_MS: u32 = 128;
const LONG_PRESS_MS: u32 = 600;

/// Returns Enter when the button is released, and Back once it has been held for a long time. Enter
/// carries the time at which the button was pressed, so that the navigator can recognise an
/// accidental turn just before the press.
fn key_of(edge: Option<Edge>, pressed_at: &mut Option<u32>, now_ms: u32) -> Option<(Input, u32)> {
    if edge == Some(Edge::Rising) {
        *pressed_at = Some(now_ms);
    }
    let is_long = now_ms.wrapping_sub((*pressed_at)?) >= LONG_PRESS_MS;
    let then_ms = pressed_at.take_if(|_| is_long || edge == Some(Edge::Falling))?;
    Some(if is_long { (Input::Key(Key::Back), now_ms) } else { (Input::Key(Key::Enter), then_ms) })
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (pins, timer) = pico::start();
    let (rs, e) = (pins.gpio7.into_push_pull_output(), pins.gpio9.into_push_pull_output());
    let data = (
        pins.gpio10.into_push_pull_output(),
        pins.gpio11.into_push_pull_output(),
        pins.gpio12.into_push_pull_output(),
        pins.gpio13.into_push_pull_output(),
    );
    let lcd = Hd44780::new_4bit(Gpio::new(rs, e, data), timer, profile::LCD1602);
    let mut screen = Screen::new(lcd);

    let (a, b) = (pins.gpio18.into_pull_up_input(), pins.gpio19.into_pull_up_input());
    let mut knob = RotaryEncoder::new(a, b).into_quadrature_table_mode(STATES_A_DETENT);
    let (mut button, mut debouncer) =
        (pins.gpio20.into_pull_up_input(), debounce_stateful_8(false));

    let (mut target, mut has_fan, mut mode) = (215, true, 0);
    let mut list = |rows: &mut Rows<'_>| {
        rows.toggle("Fan", &mut has_fan);
        rows.number("Target", &mut target, TARGET);
        rows.choice("Mode", &mut mode, &["heat", "cool", "off"]);
    };
    let mut navigator = Navigator::new().without_exit_row();
    let mut frame = profile::LCD1602.frame();
    let (mut last_ms, mut pressed_at) = (u32::MAX, None);

    // `poll` never waits for the display, so the loop misses no step of the knob.
    loop {
        let now = timer.get_counter().duration_since_epoch();
        let now_ms = now.to_millis() as u32;
        let is_new_ms = core::mem::replace(&mut last_ms, now_ms) != now_ms;
        let event = match knob.update() {
            Direction::Clockwise if pressed_at.is_none() => Some((Input::Turn(1), now_ms)),
            Direction::Anticlockwise if pressed_at.is_none() => Some((Input::Turn(-1), now_ms)),
            _ if is_new_ms => {
                key_of(debouncer.update(button.is_low() == Ok(true)), &mut pressed_at, now_ms)
            }
            _ => None,
        };
        if event.is_some() || is_new_ms && now_ms.is_multiple_of(REDRAW_MS) {
            let (input, at_ms) = event.unzip();
            navigator.run(&mut frame, input, at_ms.unwrap_or(now_ms), &mut list);
            screen.set_frame(&frame);
        }
        if let Err(nb::Error::Other(error)) = screen.poll(|| timer.get_counter_low()) {
            defmt::error!("{}", error);
        }
    }
}
