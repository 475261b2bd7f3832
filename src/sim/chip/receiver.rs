//! A controller's bus interface: nibbles, the busy flag and execution times.

use super::controller::Controller;
use super::traits::{Traits, Work};
use crate::controller::chip::Part;
use crate::sim::report::{keep, Log, Rule, Transfer};
use core::time::Duration;

const COUNTER_LAG_NS: u64 = 8_000;
const READY_TO_STROBE_NS: u64 = 2_700;

/// The state of the lines on the falling edge of E.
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
    /// In 4-bit mode, the high nibble of a byte whose low nibble has not been transferred yet.
    pub half: Option<u8>,
    /// The byte that is being read.
    output: u8,
    pub busy_until: u64,
    started_at: u64,
    /// The address that a status read returns until the counter has caught up with the busy flag.
    old_counter: u8,
    /// Whether a status read has shown the flag clear since the last instruction.
    seen_ready: bool,
    /// The number of consecutive command strobes with 0 on DB7 to DB4.
    zeros: u8,
}

impl Receiver {
    pub fn power_on(number: u8, now: u64, traits: &Traits) -> Self {
        Self {
            number,
            controller: Controller::reset(now + u64::from(number), traits),
            half: None,
            output: 0,
            busy_until: now + traits.power_on_ns(),
            started_at: now,
            old_counter: 0,
            seen_ready: false,
            zeros: 0,
        }
    }

    /// Returns the byte that the controller puts on DB7 to DB0 when E rises for a read.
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
            // For a read, `begin_read` has already reported the violation.
            if !is_read {
                log.require(Rule::WriteWhileBusy, now, self.busy_until);
            }
            return false;
        }
        if executes && core::mem::take(&mut self.seen_ready) {
            log.require(Rule::ReadyToStrobe, now, self.busy_until + READY_TO_STROBE_NS);
        }
        self.zeros =
            if !is_data && !is_read && data >> 4 == 0 { self.zeros.saturating_add(1) } else { 0 };
        // Five zero nibbles resynchronise a WS0010. On the 8-bit bus a command such as Clear also
        // has a zero high nibble, but must not count. 0x0F does count, because DB0 to DB3 float
        // high when they are not connected.
        let is_sync = !self.controller.eight_bit || matches!(data, 0x00 | 0x0F);
        if traits.part == Part::Ws0010 && self.zeros >= 5 && is_sync {
            self.controller.eight_bit = true;
            self.half = None;
            return false;
        }
        let byte = match self.half.take() {
            _ if self.controller.eight_bit => data,
            Some(high) => high | data >> 4,
            None => {
                self.half = Some(data & 0xF0);
                return false;
            }
        };
        self.complete(strobe, byte, traits, log);
        executes
    }

    /// Receives a byte from a serial bus. Returns whether the controller was ready for it.
    pub fn receive_byte(
        &mut self,
        now: u64,
        is_data: bool,
        byte: u8,
        traits: &Traits,
        log: &mut Log,
    ) -> bool {
        log.require(Rule::WriteWhileBusy, now, self.busy_until);
        let is_ready = now >= self.busy_until;
        if is_ready {
            self.complete(Strobe { now, is_data, is_read: false, data: byte }, byte, traits, log);
        }
        is_ready
    }

    fn complete(&mut self, strobe: Strobe, byte: u8, traits: &Traits, log: &mut Log) {
        let Strobe { now, is_data, is_read, .. } = strobe;
        let (at, controller) = (Duration::from_nanos(now), self.number);
        keep(&mut log.transfers, Transfer { at, controller, is_data, is_read, byte });
        if is_read && !is_data {
            return;
        }
        self.old_counter = self.controller.counter;
        let was_overdriven = self.controller.extension.is_overdriven(traits);
        let mut work = Work::Data;
        match (is_data, is_read) {
            (true, true) => self.controller.finish_read(),
            (true, false)
                if self.number == 0 && traits.stuck_bit == Some(self.controller.address()) =>
            {
                self.controller.write(byte & !1);
            }
            (true, false) => self.controller.write(byte),
            (false, _) => work = self.controller.command(byte, traits),
        }
        if self.controller.extension.is_overdriven(traits) && !was_overdriven {
            log.violate(Rule::BoosterSupply, now, 0);
        }
        self.started_at = now;
        self.busy_until = now + traits.execution_ns(work);
    }
}
