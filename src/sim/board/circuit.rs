//! The complete module and its virtual clock. Turns level changes into strobes (pulses on E), and
//! checks the bus timings.

use super::adapter::Adapter;
use super::lamp::Lamp;
use super::wires::{Drive, Line, Wires, DATA};
use crate::sim::chip::controller::{noise, Controller};
use crate::sim::chip::receiver::{Receiver, Strobe};
use crate::sim::chip::traits::Traits;
use crate::sim::error::HalError;
use crate::sim::report::{Log, Rule, Violation};
use core::time::Duration;
use std::collections::VecDeque;
use std::vec::Vec;

const CYCLE_NS: u64 = 1_200;
const HIGH_NS: u64 = 480;
const ADDRESS_SETUP_NS: u64 = 140;
const ADDRESS_HOLD_NS: u64 = 20;
const DATA_SETUP_NS: u64 = 195;

const MAX_SNAPSHOTS: usize = 1 << 16;

const ADDRESS: [Line; 2] = [Line::Rs, Line::Rw];
pub const ENABLES: [Line; 2] = [Line::E, Line::E2];

/// A controller with the history of its enable line.
#[derive(Debug)]
pub struct Chip {
    pub receiver: Receiver,
    /// When E last rose, or `None` before the first rising edge. If E is already high at power-on,
    /// that pulse does not count as a strobe.
    rose_at: Option<u64>,
    is_enabled: bool,
    /// When E last fell, and whether that edge ended a write.
    fell: Option<(u64, bool)>,
    /// The data lines that the controller drives, and their levels.
    output: (u8, u8),
}

#[derive(Debug)]
pub struct Board {
    pub now: u64,
    pub wires: Wires,
    /// Empty while the module is unplugged.
    pub chips: Vec<Chip>,
    pub adapter: Adapter,
    /// The backlight driver chip, if the module has one.
    pub lamp: Option<Lamp>,
    pub traits: Traits,
    pub log: Log,
    pub pin_call_ns: u64,
    pub hal_calls: u64,
    pub failing_call: Option<u64>,
    /// The longest time by which an interrupt delays a HAL call.
    pub interrupt_ns: u64,
    /// Whether the bus is cut, so that every HAL call fails.
    pub is_cut: bool,
    /// The time and the controllers' state after each instruction. `None` until `Module::watch`.
    pub snapshots: Option<VecDeque<(u64, Vec<Controller>)>>,
    /// When the current bus fight began. In a bus fight, two outputs drive the same data line.
    pub fight_began: Option<u64>,
}

impl Board {
    pub fn new(controllers: u8, traits: Traits) -> Self {
        let mut board = Self {
            now: 0,
            wires: Wires::new(),
            chips: Vec::new(),
            adapter: Adapter::None,
            lamp: None,
            traits,
            log: Log::default(),
            pin_call_ns: 0,
            hal_calls: 0,
            failing_call: None,
            interrupt_ns: 0,
            is_cut: false,
            snapshots: None,
            fight_began: None,
        };
        board.power_on(controllers);
        board
    }

    /// Powers up the backpack and the given number of controllers.
    pub fn power_on(&mut self, controllers: u8) {
        self.chips.clear();
        self.reset_adapter();
        self.chips.extend((0..controllers).map(|number| Chip {
            receiver: Receiver::power_on(number, self.now, &self.traits),
            rose_at: None,
            is_enabled: false,
            fell: None,
            output: (0, 0),
        }));
        self.resolve();
    }

    /// Counts a HAL call, and returns an error if the test has asked for this call to fail.
    pub fn hal_call(&mut self) -> Result<(), HalError> {
        let mut noise = noise(self.hal_calls ^ self.now);
        if self.interrupt_ns > 0 && noise() % 4 == 0 {
            self.now += self.interrupt_ns * u64::from(noise()) / 255;
        }
        let fails = self.is_cut || self.failing_call == Some(self.hal_calls);
        self.hal_calls += 1;
        if fails {
            Err(HalError::Injected)
        } else {
            Ok(())
        }
    }

    /// Changes several lines at the same instant, in the worst order for set-up and hold times.
    pub fn drive(&mut self, changes: &[(Line, Drive)]) {
        let order = |&(line, drive): &(Line, Drive)| match (ENABLES.contains(&line), drive) {
            (true, Drive::Low | Drive::Released) => 0,
            (false, _) => 1,
            (true, _) => 2,
        };
        for turn in 0..3 {
            let mut changed = false;
            for &(line, drive) in changes.iter().filter(|change| order(change) == turn) {
                let line = self.wires.reaches[line as usize];
                changed |= self.wires.drive_of(line) != drive;
                self.wires.drive(line, drive);
            }
            if changed {
                let lines = self.resolve();
                self.follow(lines);
            }
        }
    }

    /// The level that the microcontroller reads on `line`.
    pub fn sample(&mut self, line: Line) -> bool {
        let line = self.wires.reaches[line as usize];
        if self.wires.open & line.bit() != 0 {
            return self.wires.drive_of(line) != Drive::Low;
        }
        let level = self.wires.is_high(line, self.now);
        let driver = self.chips.iter().find(|chip| u16::from(chip.output.0) & line.bit() != 0);
        let valid_at =
            driver.and_then(|chip| chip.rose_at).map_or(0, |at| at + self.traits.read_delay_ns());
        self.log.require(Rule::ReadDelay, self.now, valid_at);
        // If the data is not valid yet, return the wrong level so that a test notices.
        level ^ (self.now < valid_at)
    }

    pub fn resolve(&mut self) -> u16 {
        let mut driven = 0;
        let mut output = 0xFF;
        let mut fights = false;
        for &Chip { output: (lines, levels), .. } in &self.chips {
            fights |= lines & (driven | self.wires.held_by_host()) != 0;
            driven |= lines;
            output &= levels | !lines;
        }
        self.note_fight(fights);
        self.wires.resolve(self.now, (driven, output))
    }

    /// Reports a bus fight when it begins, and updates its duration for as long as it lasts.
    fn note_fight(&mut self, fights: bool) {
        if let Some(began) = self.fight_began {
            let is_this_one = |v: &&mut Violation| {
                v.rule == Rule::BusFight && v.at == Duration::from_nanos(began)
            };
            if let Some(fight) = self.log.violations.iter_mut().rfind(is_this_one) {
                fight.by = Duration::from_nanos(self.now - began);
            }
        } else if fights {
            self.log.violate(Rule::BusFight, self.now, 0);
        }
        self.fight_began = self.fight_began.or(Some(self.now)).filter(|_| fights);
    }

    fn follow(&mut self, changed: u16) {
        let address_changed = ADDRESS.iter().any(|line| changed & line.bit() != 0);
        let mut outputs_changed = false;
        for (number, enable) in ENABLES.into_iter().enumerate().take(self.chips.len()) {
            let output = self.chips[number].output;
            if changed & enable.bit() == 0 {
                self.check_hold(number, address_changed, changed & 0xFF != 0);
            } else if self.wires.is_high(enable, self.now) {
                self.rise(number);
            } else {
                self.fall(number);
            }
            outputs_changed |= output != self.chips[number].output;
        }
        if outputs_changed {
            self.resolve();
        }
    }

    fn check_hold(&mut self, number: usize, address_changed: bool, data_changed: bool) {
        let (now, chip) = (self.now, &mut self.chips[number]);
        if chip.is_enabled {
            if address_changed {
                self.log.violate(Rule::AddressHold, now, ADDRESS_HOLD_NS);
                self.update_output(number);
            }
        } else if let Some((fell_at, was_write)) = chip.fell {
            if address_changed {
                self.log.require(Rule::AddressHold, now, fell_at + ADDRESS_HOLD_NS);
            }
            if data_changed && was_write {
                self.log.require(Rule::DataHold, now, fell_at + self.traits.data_hold_ns());
            }
        }
    }

    fn rise(&mut self, number: usize) {
        let (now, chip, log) = (self.now, &mut self.chips[number], &mut self.log);
        if let Some(rose_at) = chip.rose_at.replace(now) {
            log.require(Rule::EnableCycle, now, rose_at + CYCLE_NS);
        }
        chip.is_enabled = true;
        log.require(Rule::AddressSetup, now, self.wires.settled_at(&ADDRESS) + ADDRESS_SETUP_NS);
        self.update_output(number);
    }

    /// A controller drives the data lines whenever E and R/W are both high, whichever rose first.
    fn update_output(&mut self, number: usize) {
        let (now, chip, log) = (self.now, &mut self.chips[number], &mut self.log);
        chip.output = (0, 0);
        if self.wires.is_high(Line::Rw, now) {
            let is_data = self.wires.is_high(Line::Rs, now);
            let lines = if chip.receiver.controller.eight_bit { 0xFF } else { 0xF0 };
            chip.output = (lines, chip.receiver.begin_read(now, is_data, &self.traits, log));
        }
    }

    fn fall(&mut self, number: usize) {
        let (now, chip, log) = (self.now, &mut self.chips[number], &mut self.log);
        let Some(rose_at) = chip.rose_at.filter(|_| chip.is_enabled) else { return };
        let [is_data, is_read] = ADDRESS.map(|line| self.wires.is_high(line, now));
        log.require(Rule::EnableHigh, now, rose_at + HIGH_NS);
        if !is_read {
            let lines = if chip.receiver.controller.eight_bit { &DATA[..] } else { &DATA[4..] };
            log.require(Rule::DataSetup, now, self.wires.settled_at(lines) + DATA_SETUP_NS);
        }
        let strobe = Strobe { now, is_data, is_read, data: self.wires.data(now) };
        let has_executed = chip.receiver.strobe(strobe, &self.traits, log);
        chip.is_enabled = false;
        chip.fell = Some((now, !is_read));
        chip.output = (0, 0);
        if has_executed {
            self.take_snapshot();
        }
    }

    /// Passes a complete byte from a serial bus to the controller.
    pub fn receive_byte(&mut self, is_data: bool, byte: u8) {
        let Some(chip) = self.chips.first_mut() else { return };
        if chip.receiver.receive_byte(self.now, is_data, byte, &self.traits, &mut self.log) {
            self.take_snapshot();
        }
    }

    /// Records a snapshot of the controllers, if `Module::watch` has been called.
    pub fn take_snapshot(&mut self) {
        if let Some(snapshots) = &mut self.snapshots {
            if snapshots.len() == MAX_SNAPSHOTS {
                snapshots.pop_front();
            }
            snapshots.push_back((
                self.now,
                self.chips.iter().map(|chip| chip.receiver.controller.clone()).collect(),
            ));
        }
    }
}
