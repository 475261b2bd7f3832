//! Plays the microcontroller: drives the simulator's pins directly, without the driver.

use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_lcd::sim::{Line, Module, Rule};
use hd44780_lcd::Config;
use std::time::Duration;

pub const DATA: [Line; 8] =
    [Line::D0, Line::D1, Line::D2, Line::D3, Line::D4, Line::D5, Line::D6, Line::D7];

pub struct Host(pub Module);

impl Host {
    /// A host whose module has finished its power-on reset.
    pub fn new(profile: impl Into<Config>) -> Self {
        let host = Self(Module::new(profile).with_rise_time_ns(0));
        host.set(Line::Rs, false).wait(50_000_000);
        host
    }

    /// Like `new`, but also selects 8-bit two-line mode and switches the display on.
    pub fn ready(profile: impl Into<Config>) -> Self {
        let host = Self::new(profile);
        host.commands(&[0x38, 0x0C]);
        host
    }

    pub fn wait(&self, ns: u64) -> &Self {
        self.0.advance(Duration::from_nanos(ns));
        self
    }

    pub fn set(&self, line: Line, high: bool) -> &Self {
        let mut pin =
            if DATA.contains(&line) { self.0.open_drain_pin(line) } else { self.0.pin(line) };
        pin.set_state(high.into()).unwrap();
        self
    }

    pub fn put(&self, byte: u8) -> &Self {
        DATA.iter().zip(0..).fold(self, |host, (&line, bit)| host.set(line, byte >> bit & 1 == 1))
    }

    pub fn pulse(&self, high_ns: u64) -> &Self {
        self.set(Line::E, true).wait(high_ns).set(Line::E, false)
    }

    /// Sends one strobe with the minimum bus timing. It does not wait for the instruction to
    /// execute.
    pub fn strobe(&self, rs: bool, byte: u8) -> &Self {
        self.set(Line::Rs, rs).put(byte).wait(140).pulse(480).wait(580)
    }

    pub fn commands(&self, bytes: &[u8]) -> &Self {
        bytes.iter().fold(self, |host, &byte| host.strobe(false, byte).wait(1_600_000))
    }

    pub fn data(&self, bytes: &[u8]) -> &Self {
        bytes.iter().fold(self, |host, &byte| host.strobe(true, byte).wait(50_000))
    }

    pub fn sample(&self) -> u8 {
        let level = |line| u8::from(self.0.open_drain_pin(line).is_high().unwrap());
        DATA.iter().rev().fold(0, |byte, &line| byte << 1 | level(line))
    }

    pub fn begin_read(&self, rs: bool) -> &Self {
        self.put(0xFF).set(Line::Rs, rs).set(Line::Rw, true).wait(140).set(Line::E, true)
    }

    pub fn read(&self, rs: bool) -> u8 {
        let byte = self.begin_read(rs).wait(480).sample();
        self.set(Line::E, false).wait(580).set(Line::Rw, false);
        byte
    }

    /// Each violated rule, and by how many nanoseconds.
    pub fn broken(&self) -> Vec<(Rule, u128)> {
        self.0.take_violations().iter().map(|broken| (broken.rule, broken.by.as_nanos())).collect()
    }
}
