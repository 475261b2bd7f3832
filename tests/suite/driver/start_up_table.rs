//! The drivers send exactly the start-up sequence in the table of docs/testing.md.

use crate::support::host::DATA;
use embedded_hal::digital::{ErrorType, OutputPin};
use hd44780_lcd::bus::Gpio;
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::{HalError, Line, Module};
use hd44780_lcd::{Hd44780, Lite};
use std::time::Duration;

const PAGE: &str = include_str!("../../../docs/testing.md");

// The columns of the table.
const FOUR_BIT: usize = 1;
const EIGHT_BIT: usize = 2;
const TIMED: usize = 3;
const BUSY_FLAG: usize = 4;

type Table = Vec<Vec<&'static str>>;

fn table() -> Table {
    let rows = PAGE.lines().skip_while(|line| !line.starts_with("| step |")).skip(2);
    let cells =
        |row: &'static str| Some(row.strip_prefix('|')?.split('|').map(str::trim).collect());
    rows.map_while(cells).collect()
}

/// The table with the differences that the page lists for `Lite`.
fn table_for_lite() -> Table {
    assert!(PAGE.contains("step 12 before step 11"));
    assert!(PAGE.contains("8.2 ms after step 2, and 300 us after steps 3 to 5"));
    let mut table = table();
    table.swap(10, 11);
    table[1][TIMED] = "8.2 ms";
    table[2..5].iter_mut().for_each(|row| row[TIMED] = "300 us");
    table
}

fn parse_wait(cell: &str) -> Option<Duration> {
    let (number, unit) = cell.split_once(' ')?;
    let us = number.parse::<f64>().ok()? * if unit == "ms" { 1_000.0 } else { 1.0 };
    Some(Duration::from_micros(us.round() as u64))
}

/// Each event in the table's notation, with the wait that follows it.
fn expected(table: &Table, bus: usize, mode: usize) -> Vec<(&'static str, Option<Duration>)> {
    let mut events = Vec::new();
    for row in table.iter().filter(|row| row[bus] != "skipped" && row[mode] != "skipped") {
        events.extend(row[bus].split(", ").map(|value| (value, None)));
        match parse_wait(row[mode]) {
            Some(wait) => events.last_mut().unwrap().1 = Some(wait),
            None if row[mode] == "nothing" => {}
            None => events.extend(row[mode].split(", ").map(|read| (read, None))),
        }
    }
    events
}

/// An E pin that records what happens on the bus, in the table's notation.
struct Recorder {
    module: Module,
    bus: usize,
    events: Vec<(String, Duration)>,
    /// The first half of a status read on the 4-bit bus.
    high_nibble: Option<u8>,
    /// Whether a status read has shown the busy flag clear since the last write.
    is_ready: bool,
}

impl Recorder {
    fn new(module: &Module, bus: usize) -> Self {
        Self { module: module.clone(), bus, events: Vec::new(), high_nibble: None, is_ready: false }
    }

    /// Describes the pulse that is about to end. Reads that find the controller busy are left out.
    fn describe_pulse(&mut self) -> Option<String> {
        assert!(!self.module.is_high(Line::Rs));
        let level = |&line| u8::from(self.module.is_high(line));
        let byte = DATA.iter().rev().fold(0, |bits, line| bits << 1 | level(line));
        if !self.module.is_high(Line::Rw) {
            self.is_ready = false;
            let digits = if self.bus == FOUR_BIT { 1 } else { 2 };
            return Some(format!("{byte:02X}")[..digits].into());
        }
        let status = match self.high_nibble.take() {
            _ if self.bus == EIGHT_BIT => byte,
            Some(high) => high | byte >> 4,
            None => {
                self.high_nibble = Some(byte & 0xF0);
                return None;
            }
        };
        if self.is_ready {
            return Some(format!("read {status:02X}"));
        }
        self.is_ready = status & 0x80 == 0;
        self.is_ready.then(|| "poll".into())
    }

    #[track_caller]
    fn assert_follows(&self, table: &Table, mode: usize) {
        let expected = expected(table, self.bus, mode);
        assert_eq!(
            Vec::from_iter(self.events.iter().map(|(event, _)| event.as_str())),
            Vec::from_iter(expected.iter().map(|&(event, _)| event))
        );
        // After the last step, the driver counts the start of the next call as part of the wait.
        let strobe = Duration::from_micros(15);
        let ends = self.events[1..].iter().map(|&(_, at)| at).chain([self.module.now() + strobe]);
        for (((event, at), end), (_, wait)) in self.events.iter().zip(ends).zip(expected) {
            let Some(wait) = wait else { continue };
            let allowed = wait..=wait.mul_f64(1.07) + 2 * strobe;
            assert!(allowed.contains(&(end - *at)), "{:?} after {event}, not {wait:?}", end - *at);
        }
        assert_eq!(self.module.violations(), []);
    }
}

impl ErrorType for Recorder {
    type Error = HalError;
}

impl OutputPin for Recorder {
    fn set_high(&mut self) -> Result<(), HalError> {
        self.module.pin(Line::E).set_high()
    }

    fn set_low(&mut self) -> Result<(), HalError> {
        let event = if self.module.is_high(Line::E) {
            self.describe_pulse()
        } else {
            assert_eq!(self.module.hal_calls(), 0, "E must be the first pin that is set");
            Some("E low".into())
        };
        self.events.extend(event.map(|event| (event, self.module.now())));
        self.module.pin(Line::E).set_low()
    }
}

macro_rules! tests_for_bus {
    ($name:ident, $new:ident, $bus:expr, $data:expr) => {
        mod $name {
            use super::*;

            #[test]
            fn timed() {
                let module = Module::new(LCD1602);
                let mut e = Recorder::new(&module, $bus);
                let gpio = Gpio::new(module.pin(Line::Rs), &mut e, $data.map(|l| module.pin(l)));
                Hd44780::$new(gpio, module.delay(), LCD1602).init().unwrap();
                e.assert_follows(&table(), TIMED);
            }

            #[test]
            fn busy_flag() {
                let module = Module::new(LCD1602);
                let mut e = Recorder::new(&module, $bus);
                let (rs, rw) = (module.pin(Line::Rs), module.pin(Line::Rw));
                let gpio =
                    Gpio::open_drain(rs, rw, &mut e, $data.map(|l| module.open_drain_pin(l)));
                Hd44780::$new(gpio, module.delay(), LCD1602).init().unwrap();
                e.assert_follows(&table(), BUSY_FLAG);
            }

            #[test]
            fn lite() {
                let module = Module::new(LCD1602);
                let mut e = Recorder::new(&module, $bus);
                let gpio = Gpio::new(module.pin(Line::Rs), &mut e, $data.map(|l| module.pin(l)));
                Lite::$new(gpio, module.delay(), LCD1602).init().unwrap();
                e.assert_follows(&table_for_lite(), TIMED);
            }
        }
    };
}
tests_for_bus!(four_bit, new_4bit, FOUR_BIT, [Line::D4, Line::D5, Line::D6, Line::D7]);
tests_for_bus!(eight_bit, new_8bit, EIGHT_BIT, DATA);
