//! How long upkeep holds up the `show` of an unchanged frame, at the default timing.

use crate::table::Table;
use anyhow::Result;
use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::sim::{Delay, Module};
use hd44780_lcd::{font, profile, Config, Frame, Hd44780, Interface, Screen};

const CLOCK_HZ: u32 = 100_000;
/// Several rounds of upkeep.
const FRAMES: u32 = 400;
const LIMIT_US: u128 = 10_000;
const WS0010_LIMIT_US: u128 = 15_200;

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["display", "wiring", "mean us", "longest us"]);
    for (name, display) in [
        ("16x2", profile::LCD1602.config()),
        ("20x4", profile::LCD2004.config()),
        ("WS0010 20x4", profile::WEH002004.config()),
    ] {
        let on_gpio =
            |module: &Module| Hd44780::new_4bit(module.gpio_4bit(), module.delay(), display);
        let on_flag =
            |module: &Module| Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), display);
        let on_backpack = |module: &Module| {
            let i2c = module.pcf8574_i2c(0x27, CLOCK_HZ, PinMap::COMMON);
            Hd44780::new(Pcf8574::new(i2c, 0x27, CLOCK_HZ), module.delay(), display)
        };
        for (wiring, (mean_us, longest_us)) in [
            ("4-bit timed", times(display, on_gpio)),
            ("4-bit busy flag", times(display, on_flag)),
            ("PCF8574 100 kHz", times(display, on_backpack)),
        ] {
            table.add(&[&name, &wiring, &mean_us, &longest_us]);
            // A WS0010 takes 10 ms for the Home that undoes a shift.
            let limit_us = if name.starts_with("WS") { WS0010_LIMIT_US } else { LIMIT_US };
            table.require(longest_us <= limit_us, &format!("at most {limit_us} us"));
        }
    }
    Ok(table)
}

/// The mean time of a `show`, and the longest.
fn times<Bus: Interface>(
    display: Config,
    wire: impl Fn(&Module) -> Hd44780<Bus, Delay>,
) -> (u128, u128) {
    let module = Module::new(display);
    let mut screen = Screen::new(wire(&module)).with_fonts(&[font::LATIN]);
    let mut frame = Frame::<20, 4>::new();
    frame.print(0, 0, "Zażółć gęślą jaźń\nPump 2   running\nSpeed   1400 rpm\nŁódź");
    let _ = screen.show(&frame);
    let lap = |_| {
        let began = module.now();
        let _ = screen.show(&frame);
        (module.now() - began).as_micros()
    };
    let laps: Vec<_> = (0..FRAMES).map(lap).collect();
    (laps.iter().sum::<u128>() / u128::from(FRAMES), laps.into_iter().max().unwrap_or(0))
}
