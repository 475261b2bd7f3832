//! The time of a small and a large update of a 20x4, with each way to use this crate and at the
//! default timing.

use crate::drivers::ours::{self, PollUntil, Show};
use crate::drivers::{table_by_wiring, Job, Wiring};
use crate::stopwatch::{self, Lap, CLEAN, TYPICAL_KHZ};
use crate::table::{slashed, Table};
use anyhow::{Context, Result};
use hd44780_lcd::{profile, sim::Module, Config, Frame};
use std::time::Duration;

/// The goal for one changed digit on a `Screen`, on the timed 4-bit bus.
const SCREEN_DIGIT_GOAL_US: u32 = 1_300;
/// The goal for `Lite::show` on a PCF8574 at 100 kHz.
const LITE_SHOW_GOAL_US: u32 = 45_000;

const DISPLAY: Config = profile::LCD2004.config();
/// Two rounds of upkeep, so that the mean includes every part of it.
const UPDATES: usize = 136;
/// The time that the main loop spends on other work between two calls of `poll`.
const POLL_PAUSE: Duration = Duration::from_micros(10);

const PAGES: [[&str; 4]; 2] = [
    [
        "Greenhouse A   14:05",
        "Air 23.5 C   RH 61 %",
        "Vent open, fan auto ",
        "Next watering in 7 h",
    ],
    [
        "Alarm log, page 2/6 ",
        "03:12 frost in bed 4",
        "05:47 low tank level",
        "Press knob to clear!",
    ],
];
/// The column and the row of a digit on the first page.
const DIGIT: (u8, u8) = (17, 3);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Update {
    OneDigit,
    NewPage,
}

#[derive(Clone, Copy)]
enum Method {
    /// The program moves the cursor and prints what has changed.
    Print(fn(&Module, Wiring, Config, Job)),
    /// The program passes a whole frame.
    Frames(fn(&Module, Wiring, Config) -> Show),
}

const LITE_SHOW: &str = "`Lite::show`";
const SCREEN_SHOW: &str = "`Screen::show`";
const METHODS: [(&str, Method); 7] = [
    ("`Lite::print`", Method::Print(ours::run_lite)),
    (LITE_SHOW, Method::Frames(ours::lite_show)),
    ("`Hd44780::print`", Method::Print(ours::run)),
    ("`Hd44780::print`, async", Method::Print(ours::run_async)),
    (SCREEN_SHOW, Method::Frames(ours::screen_show)),
    ("`Screen::show`, async", Method::Frames(ours::async_screen_show)),
    ("`Screen::poll`", Method::Frames(polled)),
];
const WIRINGS: [Wiring; 4] = [Wiring::Timed, Wiring::Timed8Bit, Wiring::BusyFlag, Wiring::BACKPACK];

pub fn measure() -> Result<Table> {
    let mut table = table_by_wiring("one digit / new page", &WIRINGS);
    for (name, method) in METHODS {
        let mut row = vec![name.to_string()];
        for wiring in WIRINGS {
            let mut times_us = Vec::new();
            for (update, size) in [(Update::OneDigit, "one digit"), (Update::NewPage, "new page")] {
                let lap = time(method, wiring, update).context("our driver did not do the job")?;
                let figure = format!("{name}, {wiring}, {size}, us");
                table.require(lap.is_clean(), &figure, CLEAN);
                table.limit(&figure, lap.us);
                match (name, wiring, update) {
                    (LITE_SHOW, Wiring::BACKPACK, _) => {
                        table.goal(figure, lap.us, LITE_SHOW_GOAL_US);
                    }
                    (SCREEN_SHOW, Wiring::Timed, Update::OneDigit) => {
                        table.goal(figure, lap.us, SCREEN_DIGIT_GOAL_US);
                    }
                    _ => {}
                }
                times_us.push(lap.us);
            }
            row.push(slashed(times_us));
        }
        table.add_row(row);
    }
    Ok(table)
}

fn polled(module: &Module, wiring: Wiring, display: Config) -> Show {
    ours::screen_poll(module, wiring, display, POLL_PAUSE, PollUntil::Done)
}

fn time(method: Method, wiring: Wiring, update: Update) -> Option<Lap> {
    let (module, mut mean) = (stopwatch::module(DISPLAY, TYPICAL_KHZ), None);
    match method {
        Method::Print(run) => run(&module, wiring, DISPLAY, &mut |write_at| {
            mean = Some(repeat(&module, update, |rows, update| match update {
                Update::NewPage => (0..).zip(rows).for_each(|(row, text)| write_at(0, row, text)),
                Update::OneDigit => {
                    let (column, row) = DIGIT;
                    write_at(column, row, &rows[usize::from(row)][column.into()..][..1]);
                }
            }));
        }),
        Method::Frames(connect) => {
            let mut show = connect(&module, wiring, DISPLAY);
            mean = Some(repeat(&module, update, |rows, _| {
                let mut frame = Frame::new();
                frame.print(0, 0, &rows.join("\n"));
                show(&frame);
            }));
        }
    }
    mean
}

/// Draws a first page, and returns the mean of the updates that follow it.
fn repeat(module: &Module, update: Update, mut draw: impl FnMut(&[String; 4], Update)) -> Lap {
    draw(&page(update, 0), Update::NewPage);
    let pages = (1..=UPDATES).map(|number| page(update, number));
    Lap::mean(pages.map(|rows| stopwatch::time(module, &rows, || draw(&rows, update))))
}

fn page(update: Update, number: usize) -> [String; 4] {
    if update == Update::NewPage {
        return PAGES[number % 2].map(String::from);
    }
    let (mut rows, column) = (PAGES[0].map(String::from), usize::from(DIGIT.0));
    rows[usize::from(DIGIT.1)].replace_range(column..=column, &(number % 10).to_string());
    rows
}
