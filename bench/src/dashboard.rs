//! A 16x2 on a PCF8574 at 100 kHz, on which one reading changes each frame.

use crate::drivers::{ours, Job, Wiring, PEERS};
use crate::stopwatch::{self, Lap, TYPICAL_KHZ};
use crate::table::Table;
use anyhow::Result;
use hd44780_lcd::sim::{Delay, I2c, Module};
use hd44780_lcd::{bus::Pcf8574, profile, Hd44780, Screen, Timing};

const CLOCK_HZ: u32 = 100_000;
const FRAMES: u32 = 100;
/// The columns of the reading in the second row.
const FIELD: std::ops::Range<usize> = 8..12;

fn page(frame: u32) -> [String; 2] {
    ["Pump 2   running".into(), format!("Speed   {:>4} rpm", 1_400 + 7 * frame)]
}

pub fn measure() -> Result<Table> {
    let mut table =
        Table::new(&["driver", "the program writes", "us a frame", "glass", "broken timings"]);
    let with_upkeep = through_screen(|screen| screen);
    let mut add = |driver: &str, method: &str, lap: Lap| {
        table.add(&[&driver, &method, &lap.us, &lap.glass(), &lap.broken_timings]);
        table.require(lap.is_clean() || driver != ours::NAME, "a clean glass");
        table.require(lap.us > with_upkeep.us || driver == ours::NAME, "behind our `Screen`");
    };
    let wiring = Wiring::Pcf8574 { clock_hz: CLOCK_HZ };
    add(ours::NAME, "a frame, to a `Screen`", with_upkeep);
    add(ours::NAME, "the same, `without_upkeep`", through_screen(Screen::without_upkeep));
    for (method, field_only) in [("only the reading", true), ("both rows", false)] {
        let run = |module: &Module, job: Job| ours::run(module, wiring, Timing::UNIVERSAL, job);
        by_hand(field_only, run).into_iter().for_each(|lap| add(ours::NAME, method, lap));
        for peer in &PEERS {
            let lap = by_hand(field_only, |module, job| (peer.run)(module, wiring, job));
            lap.into_iter().for_each(|lap| add(peer.name, method, lap));
        }
    }
    Ok(table)
}

type Dashboard = Screen<Hd44780<Pcf8574<I2c>, Delay>, 16, 2>;

fn through_screen(set_up: fn(Dashboard) -> Dashboard) -> Lap {
    let module = stopwatch::module(profile::LCD1602, TYPICAL_KHZ);
    let mut screen = set_up(Screen::new(ours::on_backpack(&module, CLOCK_HZ, Timing::UNIVERSAL)));
    animate(&module, |rows, _| {
        let mut frame = profile::LCD1602.frame();
        frame.print(0, 0, &rows.join("\n"));
        let _ = screen.show(&frame);
    })
}

fn by_hand(field_only: bool, run: impl Fn(&Module, Job)) -> Option<Lap> {
    let (module, mut mean) = (stopwatch::module(profile::LCD1602, TYPICAL_KHZ), None);
    run(&module, &mut |write_at| {
        mean = Some(animate(&module, |rows, is_first| {
            if field_only && !is_first {
                write_at(FIELD.start as u8, 1, &rows[1][FIELD]);
            } else {
                (0..).zip(rows).for_each(|(row, text)| write_at(0, row, text));
            }
        }));
    });
    mean
}

/// The mean time of the frames after the first, and all their broken timings.
fn animate(module: &Module, mut draw: impl FnMut(&[String; 2], bool)) -> Lap {
    stopwatch::rest(module);
    draw(&page(0), true);
    let mut total = Lap { is_right: true, ..Lap::default() };
    for rows in (1..=FRAMES).map(page) {
        let lap = stopwatch::time(module, &rows, || draw(&rows, false));
        total.us += lap.us;
        total.is_right &= lap.is_right;
        total.broken_timings += lap.broken_timings;
    }
    Lap { us: total.us.div_ceil(FRAMES), ..total }
}
