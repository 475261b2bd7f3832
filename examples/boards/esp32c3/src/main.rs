//! A menu with three buttons, on a 16x2 with an I2C backpack.

#![no_std]
#![no_main]

use defmt_rtt as _;
use esp_hal::delay::Delay;
use esp_hal::gpio::{Input, InputConfig, Pull};
use esp_hal::i2c::master::{Config, I2c};
use esp_hal::time::{Instant, Rate};
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::menu::{self, Key, Navigator, Number};
use hd44780_lcd::{profile, Hd44780, Screen};

esp_bootloader_esp_idf::esp_app_desc!();

const CLOCK_HZ: u32 = 100_000;
/// Long enough for a button to stop bouncing.
const TURN_MS: u32 = 20;
const TARGET: Number = Number::new(50..=300).with_step(5).with_places(1).with_unit("°C");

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
    let mut screen = Screen::new(lcd);
    let mut frame = profile::LCD1602.frame();
    let mut navigator = Navigator::new().without_exit_row();
    let (mut target, mut is_lit, mut mode) = (215, true, 0);

    let mut held = None;
    loop {
        let pressed = buttons.iter().find(|(_, button)| button.is_low()).map(|(key, _)| *key);
        let input = pressed.filter(|_| pressed != held).map(menu::Input::Key);
        held = pressed;

        let now_ms = Instant::now().duration_since_epoch().as_millis() as u32;
        navigator.run(&mut frame, input, now_ms, |rows| {
            rows.number("Target", &mut target, TARGET);
            if rows.toggle("Light", &mut is_lit) {
                defmt::info!("backlight: {}", screen.set_backlight(is_lit));
            }
            rows.submenu("Programme", |rows| {
                rows.choice("Mode", &mut mode, &["eco", "boost"]);
                if rows.action("Start") {
                    defmt::info!("starting mode {} towards {}", mode, target);
                }
            });
        });
        if let Err(error) = screen.show(&frame) {
            defmt::warn!("{}", error);
        }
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
