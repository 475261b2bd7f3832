//! The MCP23017 on Adafruit's RGB shield, with the display, LEDs and buttons on its pins.

use super::wires::{Drive, Line};
use std::vec::Vec;

const A: usize = 0;
const B: usize = 1;
const IODIR: usize = 0x0;
const IOCON: usize = 0x5;
const GPPU: usize = 0x6;
const GPIO: usize = 0x9;
const OLAT: usize = 0xA;
const BANK: u8 = 0x80;
const SEQOP: u8 = 0x20;
const PORT_B_LINES: [(u8, Line); 7] = [
    (7, Line::Rs),
    (6, Line::Rw),
    (5, Line::E),
    (4, Line::D4),
    (3, Line::D5),
    (2, Line::D6),
    (1, Line::D7),
];

#[derive(Debug, Default)]
pub struct Shield {
    /// The registers of each port. Both ports share the IOCON of port A.
    registers: [[u8; OLAT + 1]; 2],
    pointer: u8,
    /// The buttons that are pressed, as bits of port A.
    pub pressed: u8,
}

impl Shield {
    pub fn reset(&mut self) {
        self.registers = Default::default();
        self.registers[A][IODIR] = 0xFF;
        self.registers[B][IODIR] = 0xFF;
    }

    /// Returns the port and register that the next byte accesses, if any, and advances the pointer.
    fn next_register(&mut self) -> Option<(usize, usize)> {
        let (address, mode) = (self.pointer, self.registers[A][IOCON]);
        self.pointer = match (mode & SEQOP != 0, mode & BANK != 0) {
            (true, true) => address,
            (true, false) => address ^ 1,
            (false, _) => address.wrapping_add(1),
        };
        let (port, register) = if mode & BANK == 0 {
            (address % 2, address / 2)
        } else {
            (address / 16, address % 16)
        };
        let (port, register) = (usize::from(port), usize::from(register));
        (port <= B && register <= OLAT)
            .then_some((if register == IOCON { A } else { port }, register))
    }

    pub fn write(&mut self, byte: u8, is_first: bool) {
        if is_first {
            self.pointer = byte;
        } else if let Some((port, register)) = self.next_register() {
            self.registers[port][if register == GPIO { OLAT } else { register }] = byte;
        }
    }

    /// Reads a register. An input pin is high only if its pull-up is on and its button is released.
    pub fn read(&mut self) -> u8 {
        let Some((port, register)) = self.next_register() else { return 0 };
        let own = &self.registers[port];
        let pressed = if port == A { self.pressed } else { 0 };
        match register {
            GPIO => own[OLAT] & !own[IODIR] | own[GPPU] & own[IODIR] & !pressed,
            _ => own[register],
        }
    }

    fn drive(&self, port: usize, bit: u8) -> Drive {
        let is_set = |register: usize| self.registers[port][register] & (1 << bit) != 0;
        if is_set(IODIR) {
            Drive::Released
        } else {
            is_set(OLAT).into()
        }
    }

    pub fn color(&self) -> [u8; 3] {
        [(A, 6), (A, 7), (B, 0)]
            .map(|(port, bit)| if self.drive(port, bit) == Drive::Low { 255 } else { 0 })
    }

    pub fn drives(&self) -> Vec<(Line, Drive)> {
        let lines = PORT_B_LINES.iter().map(|&(bit, line)| (line, self.drive(B, bit)));
        lines.chain([(Line::Backlight, (self.color() != [0; 3]).into())]).collect()
    }
}
