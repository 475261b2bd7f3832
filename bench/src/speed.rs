//! The time to rewrite a whole 16x2, with a cursor move and a row of text for each row, compared
//! with the other published drivers.

use crate::drivers::{ours, Job, Wiring, PEERS};
use crate::stopwatch::{self, Lap, CLEAN, SLOWEST_KHZ, TYPICAL_KHZ};
use crate::table::Table;
use anyhow::{Context, Result};
use hd44780_lcd::{profile, sim::Module, Config, Hd44780, Screen, Timing};

pub const ROWS: [&str; 2] = ["The quick brown ", "fox jumps over 1"];

/// The goal for `Lite` on a PCF8574 at 100 kHz.
const LITE_BACKPACK_GOAL_US: u32 = 16_500;

/// One way to set up this crate.
#[derive(Clone, Copy)]
struct Setup {
    name: &'static str,
    timing: Timing,
    run: fn(&Module, Wiring, Config, Job),
}

const fn with_timing(name: &'static str, timing: Timing) -> Setup {
    Setup { name, timing, run: ours::run }
}

const DEFAULTS: Setup = with_timing("defaults", Timing::UNIVERSAL);
const ST7066U: Setup = with_timing("ST7066U", Timing::ST7066U);
const TUNED: Setup = with_timing("270 kHz", Timing::from_oscillator_khz(TYPICAL_KHZ));
const TUNED_EXACT: Setup = with_timing("270 kHz, strobe 0", TUNED.timing.with_strobe_ns(0));
const ST7066U_EXACT: Setup = with_timing("ST7066U, strobe 0", ST7066U.timing.with_strobe_ns(0));
const GROVE: Setup = with_timing("defaults", profile::GROVE1602.config().timing());
const LITE: Setup = Setup { name: "`Lite`, defaults", run: ours::run_lite, ..DEFAULTS };

const CASES: [(Wiring, &[Setup]); 7] = [
    (Wiring::Timed, &[TUNED_EXACT, TUNED, ST7066U, DEFAULTS]),
    (Wiring::BusyFlag, &[ST7066U_EXACT, ST7066U, DEFAULTS]),
    (Wiring::BACKPACK, &[DEFAULTS, LITE]),
    (Wiring::Pcf8574 { clock_hz: 400_000 }, &[TUNED, DEFAULTS]),
    (Wiring::Mcp23017 { clock_hz: 100_000 }, &[DEFAULTS]),
    (Wiring::Aip31068 { clock_hz: 100_000 }, &[GROVE]),
    (Wiring::Aip31068 { clock_hz: 400_000 }, &[GROVE]),
];

/// The laps on a typical module, and on the slowest one.
type Laps = [Lap; 2];

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["wiring", "driver", "us", "display", "violations", "at 190 kHz"]);
    for (wiring, setups) in CASES {
        let (wiring_name, mut our_slowest_us) = (wiring.to_string(), 0);
        for setup in setups {
            let display = wiring.display().with_timing(setup.timing).config();
            let laps = rewrite(wiring, |module, job| (setup.run)(module, wiring, display, job));
            let laps = laps.context("our driver did not do the job")?;
            add_ours(&mut table, &wiring_name, setup.name, laps);
            our_slowest_us = our_slowest_us.max(laps[0].us);
            if (wiring, setup.name) == (Wiring::BACKPACK, LITE.name) {
                table.goal("Lite on a backpack, us", laps[0].us, LITE_BACKPACK_GOAL_US);
            }
        }
        for (name, laps) in notable_peers(wiring, our_slowest_us) {
            add(&mut table, &wiring_name, name, laps);
        }
    }
    let laps = [TYPICAL_KHZ, SLOWEST_KHZ].map(whole_40x4);
    add_ours(&mut table, "40x4, 4-bit timed", "`Screen`, 270 kHz", laps);
    Ok(table)
}

/// The fastest peer on a wiring, and every other one that takes less than `our_us`.
fn notable_peers(wiring: Wiring, our_us: u32) -> Vec<(&'static str, Laps)> {
    let mut peers = Vec::new();
    for peer in &PEERS {
        let laps = rewrite(wiring, |module, job| (peer.run)(module, wiring, job));
        peers.extend(laps.map(|laps| (peer.name, laps)));
    }
    peers.sort_by_key(|(_, [lap, _])| lap.us);
    peers.truncate(peers.partition_point(|(_, [lap, _])| lap.us < our_us).max(1));
    peers
}

/// Returns `None` if the driver does not support the wiring.
fn rewrite(wiring: Wiring, run: impl Fn(&Module, Job)) -> Option<Laps> {
    let [typical, slowest] = [TYPICAL_KHZ, SLOWEST_KHZ].map(|khz| {
        let (module, mut lap) = (stopwatch::module(wiring.display(), khz), None);
        run(&module, &mut |write_at| {
            stopwatch::rest(&module);
            // Move the cursor away, so that no driver can skip its first cursor move.
            write_at(5, 1, "x");
            let write_rows = || (0..).zip(ROWS).for_each(|(row, text)| write_at(0, row, text));
            lap = Some(stopwatch::time(&module, &ROWS, write_rows));
        });
        lap
    });
    Some([typical?, slowest?])
}

/// A new page on a 40x4, whose two controllers can work at the same time. The screen has its
/// default settings, so the time includes the resync before the frame.
fn whole_40x4(oscillator_khz: u32) -> Lap {
    let display = profile::LCD4004.with_timing(TUNED.timing);
    let module = stopwatch::module(display, oscillator_khz);
    let mut screen = Screen::new(Hd44780::new_4bit(module.gpio_4bit(), module.delay(), display));
    let mut frame = display.frame();
    let _ = screen.show(&frame);

    // The text has no spaces, so that every cell changes.
    let rows = ["0123456789", "abcdefghij", "KLMNOPQRST", "+-*/=<>()%"].map(|ten| ten.repeat(4));
    frame.print(0, 0, &rows.join("\n"));
    stopwatch::time(&module, &rows, || _ = screen.show(&frame))
}

fn add(table: &mut Table, wiring: &str, driver: &str, [lap, slow]: Laps) {
    table.add(&[&wiring, &driver, &lap.us, &lap.verdict(), &lap.violations, &slow.verdict()]);
}

fn add_ours(table: &mut Table, wiring: &str, setup: &str, laps: Laps) {
    add(table, wiring, &format!("{}, {setup}", ours::NAME), laps);
    let name = format!("{wiring}, {setup}, us");
    table.require(laps[0].is_clean(), &name, CLEAN);
    table.limit(name, laps[0].us);
}
