//! Pins, a delay and a clock, written directly on the ATmega328P's registers. Those of avr-hal work
//! too, but avr-hal is not on crates.io.

use avr_device::atmega328p::{PORTD, TC1};
use core::convert::Infallible;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};

const CYCLES_A_MICROSECOND: u32 = 16;

/// One of the Uno's pins D2 to D7, as an output. Like avr-hal's pins, it takes no RAM.
pub struct Pin<const NUMBER: u8>(());

impl<const NUMBER: u8> Pin<NUMBER> {
    const MASK: u8 = 1 << NUMBER;

    pub fn new(port: &PORTD) -> Self {
        // SAFETY: every value of this register is valid.
        port.ddrd().modify(|old, new| unsafe { new.bits(old.bits() | Self::MASK) });
        Self(())
    }

    fn drive(&mut self, level: u8) -> Result<(), Infallible> {
        // SAFETY: no interrupt uses the port, and every value of this register is valid.
        unsafe {
            PORTD::steal().portd().modify(|old, new| new.bits(old.bits() & !Self::MASK | level))
        };
        Ok(())
    }
}

impl<const NUMBER: u8> ErrorType for Pin<NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Pin<NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(0)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(Self::MASK)
    }
}

pub struct Delay;

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1_000));
    }

    fn delay_us(&mut self, us: u32) {
        avr_device::asm::delay_cycles(us.saturating_mul(CYCLES_A_MICROSECOND));
    }
}

/// A microsecond clock on timer 1. It must be read at least every 262 ms.
pub struct Clock {
    timer: TC1,
    last_count: u16,
    now_us: u32,
}

impl Clock {
    pub const TICK_US: u32 = 4;

    pub fn new(timer: TC1) -> Self {
        timer.tccr1b().write(|control| control.cs1().prescale_64());
        Self { timer, last_count: 0, now_us: 0 }
    }

    pub fn now_us(&mut self) -> u32 {
        let count = self.timer.tcnt1().read().bits();
        let ticks = count.wrapping_sub(self.last_count);
        self.last_count = count;
        self.now_us = self.now_us.wrapping_add(u32::from(ticks) * Self::TICK_US);
        self.now_us
    }
}
