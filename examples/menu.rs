//! A brewing controller's front panel, on a simulated 20x4 with a knob and its button.
//!
//! The left and right arrow keys turn the knob, and Enter presses it. Up, Down and Escape act as
//! the other keys of a four-key panel, and `q` quits. If the standard input is not a terminal, a
//! script operates the knob.
//!
//! `cargo run --example menu`

#[path = "common/knob.rs"]
mod knob;
#[path = "common/terminal.rs"]
mod terminal;

use hd44780_lcd::menu::{Input, Key, Navigator, Number, Outcome, Rows, Text, TextBuffer, Time};
use hd44780_lcd::widget::{self, Decimal};
use hd44780_lcd::{font, profile, sim::Module, Frame, Screen};

const TARGET: Number = Number::new(200..=1_000).with_places(1).with_unit("°C");
const MINUTES: Number = Number::new(5..=180).with_step(5).with_unit(" min");
const BACKLIGHT_TIMEOUT_MS: u32 = 15_000;
const SYSTEM: u16 = 1;
const LANGUAGE: u16 = 2;
const LANGUAGES: [&str; 3] = ["English", "Deutsch", "Русский"];

#[derive(Default)]
struct Settings {
    target: i32,
    has_timer: bool,
    minutes: u8,
    network: &'static str,
    password: TextBuffer<16>,
    clock: Time,
    language: usize,
}

impl Settings {
    fn new() -> Self {
        Self { target: 665, minutes: 60, network: "-", ..Self::default() }
    }
}

fn list(rows: &mut Rows<'_>, settings: &mut Settings, tank: i32, networks: &[&'static str]) {
    let language = settings.language;
    let word = |words: [&'static str; 3]| words[language];
    rows.decimal(word(["Tank", "Kessel", "Бак"]), Decimal::new(tank, 1), "°C");
    rows.submenu(word(["Mash", "Maische", "Затор"]), |rows| {
        rows.number(word(["Target", "Soll", "Цель"]), &mut settings.target, TARGET);
        rows.toggle(word(["Timer", "Timer", "Таймер"]), &mut settings.has_timer);
        if settings.has_timer {
            rows.number(word(["Rest", "Rast", "Пауза"]), &mut settings.minutes, MINUTES);
        }
    });
    // Changing the language changes this submenu's label. A fixed key keeps the submenu open.
    rows.key(SYSTEM).submenu(word(["System", "System", "Система"]), |rows| {
        rows.submenu("Wi-Fi", |rows| {
            rows.status(word(["Network", "Netz", "Сеть"]), settings.network);
            let label = word(["Password", "Passwort", "Пароль"]);
            rows.text(label, &mut settings.password, Text::new().masked());
            rows.heading(word(["In range:", "Gefunden:", "Рядом:"]));
            for network in networks {
                if rows.action(network) {
                    settings.network = network;
                }
            }
        });
        rows.time(word(["Time", "Uhrzeit", "Время"]), &mut settings.clock);
        let label = word(["Language", "Sprache", "Язык"]);
        rows.key(LANGUAGE).choice(label, &mut settings.language, &LANGUAGES);
        let (no, yes) = (word(["no", "nein", "нет"]), word(["yes", "ja", "да"]));
        if rows.confirm_with(word(["Reset", "Zurücksetzen", "Сброс"]), no, yes) {
            *settings = Settings::new();
        }
    });
    rows.exit(word(["Exit", "Ende", "Выход"]));
}

fn status_page(settings: &Settings, trend: &[i32; 20]) -> Frame<20, 4> {
    let (tank, target) = (Decimal::new(trend[19], 1), Decimal::new(settings.target, 1));
    let mut frame = Frame::new();
    write!(frame.at(0, 0), "{tank}°C → {target}°C\n{:<15}{}", settings.network, settings.clock);
    widget::sparkline(&mut frame, 0, 2, 2, *trend, 200..=settings.target);
    frame
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Module::new(profile::LCD2004);
    let mut screen = Screen::new(module.lcd()).with_fonts(&[font::CYRILLIC]);
    let (mut navigator, mut settings) = (Navigator::new(), Settings::new());
    let (mut is_in_menu, mut trend) = (false, [200; 20]);
    let mut terminal = terminal::Terminal::new();

    for event in knob::events(&SCRIPT) {
        let (mut input, now_ms) = event?;
        // Simulate a thermometer, and a Wi-Fi scan that finds more networks as time passes.
        trend.rotate_left(1);
        trend[19] = trend[18] + (settings.target - trend[18]) / 16;
        let networks = &["Brewery", "Cellar", "Guests"][..(1 + now_ms as usize / 1_000).min(3)];

        // An input that switches the backlight on, or opens the menu, does nothing else.
        let is_dark = navigator.idle_ms(now_ms) > BACKLIGHT_TIMEOUT_MS;
        if is_dark {
            navigator.go_home();
            is_in_menu = false;
        }
        if !is_in_menu && input.take().is_some() {
            navigator.wake(now_ms);
            is_in_menu = !is_dark;
        }

        let mut frame = Frame::<20, 4>::new();
        let rows = |rows: &mut Rows<'_>| list(rows, &mut settings, trend[19], networks);
        is_in_menu &= navigator.run(&mut frame, input, now_ms, rows) == Outcome::Open;
        screen.show(&if is_in_menu { frame } else { status_page(&settings, &trend) })?;
        screen.set_backlight(navigator.idle_ms(now_ms) <= BACKLIGHT_TIMEOUT_MS)?;
        terminal.draw(&module, "← → turn, Enter presses, q quits", 0);
    }
    Ok(())
}

const PRESS: Input = Input::Key(Key::Enter);
/// These inputs raise the target, join a network, change the language, and leave the menu.
#[rustfmt::skip]
const SCRIPT: [Input; 23] = [
    PRESS, Input::Turn(1), PRESS, PRESS, Input::Turn(5), PRESS, Input::Turn(9), PRESS,
    Input::Turn(1), PRESS, PRESS, Input::Turn(3), PRESS, Input::Turn(9), PRESS,
    Input::Turn(2), PRESS, Input::Turn(2), PRESS, Input::Turn(9), PRESS,
    Input::Turn(9), PRESS,
];
