//! A dashboard: a 16x2 on a PCF8574 at 100 kHz, on which one reading changes in each frame.

use crate::drivers::ours::{self, with_driver};
use crate::drivers::{Job, Wiring, PEERS};
use crate::stopwatch::{self, Lap, CLEAN, TYPICAL_KHZ};
use crate::table::Table;
use anyhow::{Context, Result};
use hd44780_lcd::{profile::LCD1602, sim::Module, Screen};

const WIRING: Wiring = Wiring::BACKPACK;
const FRAMES: u32 = 100;
/// The columns of the reading in the second row.
const FIELD: std::ops::Range<usize> = 8..12;

fn page(frame: u32) -> [String; 2] {
    ["Pump 2   running".into(), format!("Speed   {:>4} rpm", 1_400 + 7 * frame)]
}

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["driver", "the program writes", "us a frame", "violations"]);
    let with_upkeep = through_screen(true);
    let by_print = by_hand(|module, job| ours::run(module, WIRING, LCD1602.config(), job));
    for (method, lap) in [
        ("a frame, to a `Screen`", with_upkeep),
        ("the same, `without_upkeep`", through_screen(false)),
        ("only the reading", by_print.context("our driver did not do the job")?),
    ] {
        table.add(&[&ours::NAME, &method, &lap.us, &lap.violations]);
        table.require(lap.is_clean(), method, CLEAN);
        table.limit(format!("{method}, us"), lap.us);
    }

    let peers = PEERS.iter().filter_map(|peer| {
        Some((peer.name, by_hand(|module, job| (peer.run)(module, WIRING, job))?))
    });
    let (name, fastest) = peers.min_by_key(|(_, lap)| lap.us).context("no peer did the job")?;
    table.add(&[&name, &"only the reading", &fastest.us, &fastest.violations]);
    table.require(fastest.is_right, name, "the right text on the display");
    table.require(with_upkeep.us < fastest.us, "a Screen", "less time than every peer");
    Ok(table)
}

fn through_screen(has_upkeep: bool) -> Lap {
    let module = stopwatch::module(LCD1602, TYPICAL_KHZ);
    with_driver!(Hd44780, &module, WIRING, LCD1602, |lcd| {
        let screen = Screen::new(lcd);
        let mut screen = if has_upkeep { screen } else { screen.without_upkeep() };
        animate(&module, |rows, _| {
            let mut frame = LCD1602.frame();
            frame.print(0, 0, &rows.join("\n"));
            let _ = screen.show(&frame);
        })
    })
}

/// A program that writes the whole page once, and then only the reading.
fn by_hand(run: impl Fn(&Module, Job)) -> Option<Lap> {
    let (module, mut mean) = (stopwatch::module(LCD1602, TYPICAL_KHZ), None);
    run(&module, &mut |write_at| {
        mean = Some(animate(&module, |rows, is_first| {
            if is_first {
                (0..).zip(rows).for_each(|(row, text)| write_at(0, row, text));
            } else {
                write_at(FIELD.start as u8, 1, &rows[1][FIELD]);
            }
        }));
    });
    mean
}

/// Returns the mean of the frames after the first.
fn animate(module: &Module, mut draw: impl FnMut(&[String; 2], bool)) -> Lap {
    stopwatch::rest(module);
    draw(&page(0), true);
    let pages = (1..=FRAMES).map(page);
    Lap::mean(pages.map(|rows| stopwatch::time(module, &rows, || draw(&rows, false))))
}
