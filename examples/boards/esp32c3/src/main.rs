//! A menu with three buttons, on a 16x2 with an I2C backpack.

#![no_std]
#![no_main]

use defmt_rtt as _;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Pull};
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::time::Rate;
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::menu::{Event, Item, Key, Menu};
use hd44780_lcd::{profile, Hd44780, Screen};

esp_bootloader_esp_idf::esp_app_desc!();

const CLOCK_HZ: u32 = 100_000;
/// Long enough for a button to stop bouncing.
const TURN_MS: u32 = 20;
const TURNS_A_STEP: u32 = 16;

#[derive(Clone, Copy, defmt::Format)]
enum Id {
    Target,
    Light,
    Mode,
    Start,
}

const ITEMS: &[Item<Id>] = &[
    Item::number("Target", Id::Target, 50..=300, 5, 1).with_unit("°C"),
    Item::toggle("Light", Id::Light),
    Item::submenu(
        "Programme",
        &[Item::choice("Mode", Id::Mode, &["eco", "boost"]), Item::action("Start", Id::Start)],
    ),
];

#[esp_hal::main]
fn main() -> ! {
    let board = esp_hal::init(esp_hal::Config::default());
    let config = Config::default().with_frequency(Rate::from_hz(CLOCK_HZ));
    let i2c = defmt::unwrap!(I2c::new(board.I2C0, config));
    let mut i2c = i2c.with_sda(board.GPIO4).with_scl(board.GPIO5);
    let pull_up = InputConfig::default().with_pull(Pull::Up);
    let buttons = [
        (Key::Up, Input::new(board.GPIO0, pull_up)),
        (Key::Down, Input::new(board.GPIO1, pull_up)),
        (Key::Enter, Input::new(board.GPIO3, pull_up)),
    ];

    let delay = Delay::new();
    let address = bus::scan(&mut i2c).ok().and_then(|mut found| found.next()).unwrap_or(0x27);
    let lcd = Hd44780::new(Pcf8574::new(i2c, address, CLOCK_HZ), delay, profile::LCD1602);
    let mut screen = Screen::new(lcd).with_check_every(25);
    let mut frame = profile::LCD1602.frame();
    let mut menu = Menu::new(ITEMS);
    let mut values = [215, 1, 0];

    let mut held = None;
    let mut turn = 0_u32;
    loop {
        let pressed = buttons.iter().find(|(_, button)| button.is_low()).map(|(key, _)| *key);
        let new_key = pressed.filter(|_| pressed != held);
        held = pressed;
        match new_key.and_then(|key| menu.press(key, |id| values[id as usize])) {
            Some(Event::Changed(id, value)) => {
                values[id as usize] = value;
                let lit = screen.set_backlight(values[Id::Light as usize] != 0);
                defmt::info!("{} is {}; backlight: {}", id, value, lit);
            }
            Some(event) => defmt::info!("{}", event),
            None => {}
        }

        menu.draw(&mut frame, turn / TURNS_A_STEP, |id| values[id as usize]);
        if let Err(error) = screen.show(&frame) {
            defmt::warn!("{}", error);
        }
        turn = turn.wrapping_add(1);
        delay.delay_millis(TURN_MS);
    }
}

#[panic_handler]
fn report(panic: &core::panic::PanicInfo) -> ! {
    defmt::error!("{}", defmt::Display2Format(panic));
    loop {
        core::hint::spin_loop();
    }
}
