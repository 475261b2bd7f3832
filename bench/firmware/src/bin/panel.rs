//! A front panel: the rows of `examples/menu.rs` in English, with `Lite` on a PCF8574. A script
//! supplies the knob's input.

#![no_std]
#![no_main]

use board::Delay;
use core::hint::black_box;
use hd44780_lcd::menu::{Input, Key, Navigator, Number, Rows, Text, TextBuffer, Time};
use hd44780_lcd::{profile, widget::Decimal, Lite};

const TARGET: Number = Number::new(200..=1_000).with_places(1).with_unit("°C");
const MINUTES: Number = Number::new(5..=180).with_step(5).with_unit(" min");

#[derive(Default)]
struct Settings {
    target: i16,
    has_timer: bool,
    minutes: u8,
    network: &'static str,
    password: TextBuffer<16>,
    clock: Time,
    language: u8,
}

impl Settings {
    fn new() -> Self {
        Self { target: 665, minutes: 60, network: "-", ..Self::default() }
    }
}

#[inline(never)] // The Uno's README says why the rows stay out of `main`.
fn list(rows: &mut Rows<'_>, settings: &mut Settings) {
    rows.decimal("Tank", Decimal::new(black_box(215), 1), "°C");
    rows.submenu("Mash", |rows| {
        rows.number("Target", &mut settings.target, TARGET);
        rows.toggle("Timer", &mut settings.has_timer);
        if settings.has_timer {
            rows.number("Rest", &mut settings.minutes, MINUTES);
        }
    });
    rows.submenu("System", |rows| {
        rows.submenu("Wi-Fi", |rows| {
            rows.status("Network", settings.network);
            rows.text("Password", &mut settings.password, Text::new().masked());
            rows.heading("In range:");
            for network in black_box(&["Brewery", "Cellar", "Guests"]) {
                if rows.action(network) {
                    settings.network = network;
                }
            }
        });
        rows.time("Time", &mut settings.clock);
        rows.choice("Language", &mut settings.language, &["English"]);
        if rows.confirm("Reset") {
            *settings = Settings::new();
        }
    });
}

/// Each entry is a turn by that many clicks, or 0 for a press. The first entry only draws the menu.
/// The others edit a number and a time, enter two letters of a password, and join a network.
const SCRIPT: [i8; 30] =
    [0, 1, 0, 0, 5, 0, 9, 0, 1, 0, 1, 0, 7, 0, 0, -1, 0, 1, 0, 2, 0, 0, -2, 0, 2, 0, -3, 0, 0, 0];

board::program!(u8, {
    let mut lcd = Lite::new(board::backpack(), Delay, profile::LCD2004);
    let (mut navigator, mut settings) = (Navigator::new(), Settings::new());
    let mut frame = profile::LCD2004.frame();
    let mut now_ms = 0;
    let _ = lcd.init();
    for &detents in black_box(&SCRIPT) {
        let input = if detents == 0 { Input::Key(Key::Enter) } else { Input::Turn(detents.into()) };
        navigator.run(&mut frame, black_box(Some(input)), now_ms, |rows| list(rows, &mut settings));
        let _ = lcd.show(&frame);
        now_ms += 200;
    }
    board::stop();
});
