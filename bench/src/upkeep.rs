//! The time that upkeep adds to the `show` of an unchanged frame, at each profile's default timing.

use crate::drivers::{ours, table_by_wiring, Wiring};
use crate::stopwatch::{self, TYPICAL_KHZ};
use crate::table::{slashed, Table};
use anyhow::Result;
use hd44780_lcd::{profile, Config, Frame};

/// Several rounds of upkeep.
const FRAMES: u64 = 400;
const WIRINGS: [Wiring; 3] = [Wiring::Timed, Wiring::BusyFlag, Wiring::BACKPACK];

pub fn measure() -> Result<Table> {
    let mut table = table_by_wiring("mean / longest", &WIRINGS);
    for (name, display) in [
        ("16x2", profile::LCD1602.config()),
        ("20x4", profile::LCD2004.config()),
        ("WS0010 20x4", profile::WEH002004.config()),
    ] {
        let mut row = vec![name.to_string()];
        for wiring in WIRINGS {
            let [mean_us, longest_us] = times_us(display, wiring);
            table.limit(format!("{name}, {wiring}, mean us"), mean_us);
            table.limit(format!("{name}, {wiring}, longest us"), longest_us);
            row.push(slashed([mean_us, longest_us]));
        }
        table.add_row(row);
    }
    Ok(table)
}

/// Returns the mean time of a `show`, and the longest.
fn times_us(display: Config, wiring: Wiring) -> [u64; 2] {
    let module = stopwatch::module(display, TYPICAL_KHZ);
    let mut show = ours::screen_show(&module, wiring, display);
    let mut frame = Frame::new();
    frame.print(0, 0, "Zażółć gęślą jaźń\nPump 2   running\nSpeed   1400 rpm\nŁódź");
    show(&frame);
    let lap = |_| {
        let began = module.now();
        show(&frame);
        (module.now() - began).as_micros() as u64
    };
    let laps: Vec<_> = (0..FRAMES).map(lap).collect();
    [laps.iter().sum::<u64>() / FRAMES, laps.into_iter().max().unwrap_or(0)]
}
