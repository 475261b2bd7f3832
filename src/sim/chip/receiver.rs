//! A controller as the bus sees it: nibbles, the busy flag and execution times.

use super::controller::{Controller, Work};
use crate::sim::report::{keep, Log, Rule, Transfer};
use core::time::Duration;

/// From the supply coming up to the end of the internal reset.
const POWER_ON_NS: u64 = 40_000_000;
/// The execution times at 270 kHz.
const SHORT_NS: u64 = 37_000;
const LONG_NS: u64 = 1_520_000;
const TYPICAL_KHZ: u64 = 270;
const COUNTER_LAG_NS: u64 = 8_000;
const READY_TO_STROBE_NS: u64 = 2_700;

/// The ways in which modules differ.
#[derive(Debug, Clone, Copy)]
pub struct Traits {
    pub oscillator_khz: u64,
    pub busy_flag_delay_ns: u64,
    pub clear_keeps_address: bool,
}

impl Traits {
    pub const TYPICAL: Self =
        Self { oscillator_khz: TYPICAL_KHZ, busy_flag_delay_ns: 0, clear_keeps_address: false };
}

/// The lines as E falls.
#[derive(Debug, Clone, Copy)]
pub struct Strobe {
    pub now: u64,
    pub is_data: bool,
    pub is_read: bool,
    pub data: u8,
}

#[derive(Debug)]
pub struct Receiver {
    number: u8,
    pub controller: Controller,
    /// In 4-bit mode, the high nibble of a byte that is half across.
    pub half: Option<u8>,
    /// The byte that is being read.
    output: u8,
    pub busy_until: u64,
    started_at: u64,
    /// What a status read shows until the counter's lag is over.
    old_counter: u8,
    /// Whether a status read has shown the flag clear since the last instruction.
    seen_ready: bool,
}

impl Receiver {
    pub fn power_on(number: u8, now: u64) -> Self {
        Self {
            number,
            controller: Controller::reset(now + u64::from(number)),
            half: None,
            output: 0,
            busy_until: now + POWER_ON_NS,
            started_at: now,
            old_counter: 0,
            seen_ready: false,
        }
    }

    /// What the controller puts on DB7 to DB0 as E rises for a read.
    pub fn begin_read(&mut self, now: u64, is_data: bool, traits: &Traits, log: &mut Log) -> u8 {
        if is_data {
            log.require(Rule::ReadWhileBusy, now, self.busy_until);
        }
        if self.half.is_some() {
            return self.output << 4;
        }
        self.output = self.controller.data_register;
        if !is_data {
            log.require(Rule::BusyFlagDelay, now, self.started_at + traits.busy_flag_delay_ns);
            let lags = now < self.busy_until + COUNTER_LAG_NS;
            let counter = if lags { self.old_counter } else { self.controller.counter };
            self.seen_ready = now >= self.busy_until;
            self.output = u8::from(!self.seen_ready) << 7 | counter;
        }
        self.output
    }

    /// Returns whether the strobe has completed an instruction.
    pub fn strobe(&mut self, strobe: Strobe, traits: &Traits, log: &mut Log) -> bool {
        let Strobe { now, is_data, is_read, data } = strobe;
        let executes = is_data || !is_read;
        if executes && now < self.busy_until {
            // A read was reported as it began.
            if !is_read {
                log.require(Rule::WriteWhileBusy, now, self.busy_until);
            }
            return false;
        }
        if executes && core::mem::take(&mut self.seen_ready) {
            log.require(Rule::ReadyToStrobe, now, self.busy_until + READY_TO_STROBE_NS);
        }
        let byte = match self.half.take() {
            _ if self.controller.eight_bit => data,
            Some(high) => high | data >> 4,
            None => {
                self.half = Some(data & 0xF0);
                return false;
            }
        };
        let (at, controller) = (Duration::from_nanos(now), self.number);
        keep(&mut log.transfers, Transfer { at, controller, is_data, is_read, byte });
        if executes {
            self.execute(strobe, byte, traits);
        }
        executes
    }

    fn execute(&mut self, strobe: Strobe, byte: u8, traits: &Traits) {
        self.old_counter = self.controller.counter;
        let mut work = Work::Short;
        match (strobe.is_data, strobe.is_read) {
            (true, true) => self.controller.finish_read(),
            (true, false) => self.controller.write(byte),
            (false, _) => work = self.controller.command(byte, traits.clear_keeps_address),
        }
        let typical_ns = match work {
            Work::Short => SHORT_NS,
            Work::Long => LONG_NS,
        };
        self.started_at = strobe.now;
        self.busy_until = strobe.now + typical_ns * TYPICAL_KHZ / traits.oscillator_khz;
    }
}
