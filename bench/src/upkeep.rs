//! How long upkeep holds up the `show` of an unchanged frame, at the default timing.

use crate::table::Table;
use anyhow::Result;
use hd44780_lcd::sim::{Delay, Module};
use hd44780_lcd::{font, profile, Config, Frame, Hd44780, Interface, Screen};

/// Several rounds of upkeep.
const FRAMES: u32 = 400;
const LIMIT_US: u128 = 10_000;
/// A WS0010 takes 10 ms for the Home that undoes a shift.
const WS0010_LIMIT_US: u128 = 15_200;

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["display", "wiring", "mean us", "longest us"]);
    for (name, display, limit_us) in [
        ("16x2", profile::LCD1602.config(), LIMIT_US),
        ("20x4", profile::LCD2004.config(), LIMIT_US),
        ("WS0010 20x4", profile::WEH002004.config(), WS0010_LIMIT_US),
    ] {
        let on_gpio =
            |module: &Module| Hd44780::new_4bit(module.gpio_4bit(), module.delay(), display);
        let on_flag =
            |module: &Module| Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), display);
        let on_backpack = |module: &Module| Hd44780::new(module.pcf8574(), module.delay(), display);
        for (wiring, (mean_us, longest_us)) in [
            ("4-bit timed", times(display, on_gpio)),
            ("4-bit busy flag", times(display, on_flag)),
            ("PCF8574 100 kHz", times(display, on_backpack)),
        ] {
            table.add(&[&name, &wiring, &mean_us, &longest_us]);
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
