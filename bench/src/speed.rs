//! Rewriting the whole glass: a cursor move and a row of text, for each row.

use crate::drivers::{ours, Job, Wiring, PEERS};
use crate::stopwatch::{self, Lap, INSTRUCTION_US, SLOWEST_KHZ, TYPICAL_KHZ};
use crate::table::Table;
use anyhow::{Context, Result};
use hd44780_lcd::{profile, sim::Module, Hd44780, Screen, Timing};

pub const ROWS: [&str; 2] = ["The quick brown ", "fox jumps over 1"];
const LIMIT_US: u32 = 2 * (1 + 16) * INSTRUCTION_US;

/// A timing, and how the table names it.
type Setting = (&'static str, Timing);
const DEFAULTS: Setting = ("defaults", Timing::UNIVERSAL);
const ST7066U: Setting = ("ST7066U", Timing::ST7066U);
const TUNED: Setting = ("270 kHz", Timing::from_oscillator_khz(TYPICAL_KHZ));
const TUNED_EXACT: Setting = ("270 kHz, strobe 0", TUNED.1.with_strobe_ns(0));
const ST7066U_EXACT: Setting = ("ST7066U, strobe 0", ST7066U.1.with_strobe_ns(0));
const GROVE: Setting = ("defaults", profile::GROVE1602.config().timing());

/// Our settings on a wiring, each with its goal in microseconds, if it has one.
type Goals = &'static [(Setting, Option<u32>)];

const CASES: [(&str, Wiring, Goals); 7] = [
    (
        "4-bit timed",
        Wiring::Timed,
        &[
            (TUNED_EXACT, Some(1_350)),
            (TUNED, Some(1_450)),
            (ST7066U, None),
            (DEFAULTS, Some(3_700)),
        ],
    ),
    (
        "4-bit busy flag",
        Wiring::BusyFlag,
        &[(ST7066U_EXACT, Some(1_500)), (ST7066U, Some(2_000)), (DEFAULTS, None)],
    ),
    ("PCF8574 100 kHz", Wiring::Pcf8574 { clock_hz: 100_000 }, &[(DEFAULTS, Some(13_400))]),
    (
        "PCF8574 400 kHz",
        Wiring::Pcf8574 { clock_hz: 400_000 },
        &[(TUNED, Some(3_400)), (DEFAULTS, None)],
    ),
    ("MCP23017 100 kHz", Wiring::Mcp23017 { clock_hz: 100_000 }, &[(DEFAULTS, Some(16_000))]),
    ("AIP31068 100 kHz", Wiring::Aip31068 { clock_hz: 100_000 }, &[(GROVE, Some(4_000))]),
    ("AIP31068 400 kHz", Wiring::Aip31068 { clock_hz: 400_000 }, &[(GROVE, Some(2_700))]),
];

pub fn measure() -> Result<Table> {
    let mut table =
        Table::new(&["wiring", "driver", "us", "ratio", "glass", "broken timings", "at 190 kHz"]);
    for (name, wiring, goals) in CASES {
        for &((setting, timing), goal) in goals {
            let laps = rewrite(wiring, |module, job| ours::run(module, wiring, timing, job));
            let laps = laps.context("our driver did not run")?;
            add_ours(&mut table, (name, setting), laps, LIMIT_US, goal);
        }
        for peer in &PEERS {
            if let Some(laps) = rewrite(wiring, |module, job| (peer.run)(module, wiring, job)) {
                add(&mut table, (name, peer.name), laps, LIMIT_US);
            }
        }
    }
    // The two controllers can work at the same time.
    let limit_us = 2 * (1 + 40) * INSTRUCTION_US;
    let laps = [TYPICAL_KHZ, SLOWEST_KHZ].map(whole_40x4);
    add_ours(&mut table, ("40x4 Screen, timed", TUNED.0), laps, limit_us, Some(3_600));
    Ok(table)
}

/// On a typical module, and on the slowest. It is `None` if the driver has no such wiring.
fn rewrite(wiring: Wiring, run: impl Fn(&Module, Job)) -> Option<[Lap; 2]> {
    let [typical, slowest] = [TYPICAL_KHZ, SLOWEST_KHZ].map(|khz| {
        let (module, mut lap) = (stopwatch::module(wiring.display(), khz), None);
        run(&module, &mut |write_at| {
            stopwatch::rest(&module);
            // So that no driver finds the cursor in place already.
            write_at(5, 1, "x");
            let write_rows = || (0..).zip(ROWS).for_each(|(row, text)| write_at(0, row, text));
            lap = Some(stopwatch::time(&module, &ROWS, write_rows));
        });
        lap
    });
    Some([typical?, slowest?])
}

fn whole_40x4(oscillator_khz: u32) -> Lap {
    let display = profile::LCD4004.with_timing(TUNED.1);
    let module = stopwatch::module(display, oscillator_khz);
    let mut screen = Screen::new(Hd44780::new_4bit(module.gpio_4bit(), module.delay(), display));
    let mut frame = display.frame();
    let _ = screen.show(&frame);

    // No spaces, so that every cell changes.
    let rows = ["0123456789", "abcdefghij", "KLMNOPQRST", "+-*/=<>()%"].map(|ten| ten.repeat(4));
    frame.print(0, 0, &rows.join("\n"));
    stopwatch::time(&module, &rows, || {
        let _ = screen.show(&frame);
    })
}

fn add(table: &mut Table, (wiring, driver): (&str, &str), [lap, slow]: [Lap; 2], limit_us: u32) {
    let ratio = format!("{:.2}", f64::from(lap.us) / f64::from(limit_us));
    table.add(&[
        &wiring,
        &driver,
        &lap.us,
        &ratio,
        &lap.glass(),
        &lap.broken_timings,
        &slow.glass(),
    ]);
}

fn add_ours(
    table: &mut Table,
    (wiring, setting): (&str, &str),
    laps @ [lap, _]: [Lap; 2],
    limit_us: u32,
    goal_us: Option<u32>,
) {
    add(table, (wiring, &format!("{}, {setting}", ours::NAME)), laps, limit_us);
    table.require(lap.is_clean(), "the right glass with no broken timing");
    if let Some(goal_us) = goal_us {
        table.require(lap.us <= goal_us, &format!("at most {goal_us} us"));
    }
}
