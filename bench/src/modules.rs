//! The time of `Hd44780::print` with the profiles of five particular modules, on GPIO.

use crate::drivers::{ours, table_by_wiring, Wiring};
use crate::stopwatch::{self, Lap, CLEAN, SLOWEST_KHZ, TYPICAL_KHZ};
use crate::table::{slashed, Table};
use anyhow::{Context, Result};
use hd44780_lcd::{profile, Config};

const MODULES: [(&str, Config); 5] = [
    ("`CS1602H`", profile::CS1602H.config()),
    ("`LT1602F`", profile::LT1602F.config()),
    ("`JH8810H02622`", profile::JH8810H02622.config()),
    ("`PC2402`", profile::PC2402.config()),
    ("`CS4002B`", profile::CS4002B.config()),
];
const WIRINGS: [Wiring; 4] =
    [Wiring::Timed, Wiring::BusyFlag, Wiring::Timed8Bit, Wiring::BusyFlag8Bit];

/// Each module shows as many of these columns as it has.
const TEXT: [&str; 2] =
    ["Batch 0417 filling, valve 3 open at 62 %", "Line speed 118 bottles a minute, no jams"];

pub fn measure() -> Result<Table> {
    let mut table = table_by_wiring("one character / all cells", &WIRINGS);
    for (name, display) in MODULES {
        let mut row = vec![format!("{name}, {}x{}", display.columns(), display.rows())];
        for wiring in WIRINGS {
            let time_at = |khz| time(display, wiring, khz).context("our driver did not do the job");
            let (typical, slowest) = (time_at(TYPICAL_KHZ)?, time_at(SLOWEST_KHZ)?);
            let case = format!("{name}, {wiring}");
            table.require(typical.iter().chain(&slowest).all(Lap::is_clean), &case, CLEAN);
            table.limit(format!("{case}, one character, us"), typical[0].us);
            table.limit(format!("{case}, all cells, us"), typical[1].us);
            row.push(slashed(typical.map(|lap| lap.us)));
        }
        table.add_row(row);
    }
    Ok(table)
}

/// Times a cursor move with one character, and then a rewrite of all cells.
fn time(display: Config, wiring: Wiring, oscillator_khz: u32) -> Option<[Lap; 2]> {
    let module = stopwatch::module(display, oscillator_khz)
        .with_busy_flag_delay_us(display.timing().busy_flag_delay_us().into());
    let (columns, mut laps) = (usize::from(display.columns()), None);
    ours::run(&module, wiring, display, &mut |write_at| {
        let one_character = ["", "     x"].map(|row| format!("{row:columns$}"));
        let rows = TEXT.map(|row| &row[..columns]);
        laps = Some([
            stopwatch::time(&module, &one_character, || write_at(5, 1, "x")),
            stopwatch::time(&module, &rows, || {
                (0..).zip(rows).for_each(|(row, text)| write_at(0, row, text));
            }),
        ]);
    });
    laps
}
