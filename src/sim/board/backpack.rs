//! The three chips used on backpacks: the PCF8574, the MCP23008 and the 74HC595.

use super::wires::{Drive, Line};
use crate::bus::backpack::pin_map::{BacklightBit, PinMap};
use std::vec::Vec;

const IODIR: usize = 0x00;
const IOCON: usize = 0x05;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
const SEQOP: u8 = 0x20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PortChip {
    Pcf8574,
    Mcp23008,
    Hc595,
}

#[derive(Debug)]
pub struct Backpack {
    kind: PortChip,
    /// For each connected port bit: its number, its line, and whether the line is inverted.
    lines: Vec<(u8, Line, bool)>,
    /// An MCP23008's registers. The other chips have only the output latch.
    registers: [u8; OLAT + 1],
    pointer: usize,
}

impl Backpack {
    pub fn new(kind: PortChip, pins: PinMap) -> Self {
        let bits = pins.bits();
        let control = [(Some(bits.rs), Line::Rs), (bits.rw, Line::Rw)];
        let enables = [(Some(bits.e), Line::E), (bits.e2, Line::E2)];
        let data = bits.data.map(Some).into_iter().zip([Line::D4, Line::D5, Line::D6, Line::D7]);
        let wired = control.into_iter().chain(enables).chain(data);
        let mut lines: Vec<_> = wired.filter_map(|(bit, line)| Some((bit?, line, false))).collect();
        match bits.backlight {
            BacklightBit::None => {}
            BacklightBit::ActiveHigh(bit) => lines.push((bit, Line::Backlight, false)),
            BacklightBit::ActiveLow(bit) => lines.push((bit, Line::Backlight, true)),
        }
        Self { kind, lines, registers: [0; OLAT + 1], pointer: 0 }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.lines == other.lines
    }

    pub fn drives(&self) -> Vec<(Line, Drive)> {
        let drive = |&(bit, line, inverted): &(u8, Line, bool)| {
            let is_set = |register: usize| self.registers[register] & (1 << bit) != 0;
            let drive = match (is_set(IODIR), is_set(OLAT) != inverted) {
                (true, _) if line == Line::Backlight => Drive::Low,
                (true, _) => Drive::Released,
                (false, true) if self.kind == PortChip::Pcf8574 => Drive::WeakHigh,
                (false, high) => high.into(),
            };
            (line, drive)
        };
        self.lines.iter().map(drive).collect()
    }

    /// Returns the register that the next byte accesses, and advances an MCP23008's pointer.
    fn next_register(&mut self) -> usize {
        if self.kind != PortChip::Mcp23008 {
            return GPIO;
        }
        let register = self.pointer;
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = (register + 1) % self.registers.len();
        }
        register
    }

    pub fn reset(&mut self) {
        self.registers.fill(0);
        match self.kind {
            PortChip::Pcf8574 => self.registers[OLAT] = 0xFF,
            PortChip::Mcp23008 => self.registers[IODIR] = 0xFF,
            PortChip::Hc595 => {}
        }
    }

    /// Receives a byte. An MCP23008 treats the first byte of a transfer as a register number.
    pub fn write(&mut self, byte: u8, is_first: bool) {
        if is_first && self.kind == PortChip::Mcp23008 {
            self.pointer = usize::from(byte) % self.registers.len();
            return;
        }
        let register = self.next_register();
        self.registers[if register == GPIO { OLAT } else { register }] = byte;
    }

    pub fn read(&mut self, mut sample: impl FnMut(Line) -> bool) -> u8 {
        let register = self.next_register();
        if register != GPIO {
            return self.registers[register];
        }
        // An unconnected input pin floats high.
        let unwired = self.registers[OLAT] | self.registers[IODIR];
        self.lines.iter().fold(unwired, |port, &(bit, line, inverted)| {
            // The base of the backlight's transistor pulls a weak high level down.
            let high = if line == Line::Backlight {
                inverted && port & (1 << bit) != 0
            } else {
                sample(line)
            };
            port & !(1 << bit) | u8::from(high) << bit
        })
    }
}
