//! A controller's registers and RAM, and what each instruction does to them.

use super::extension::{Extension, Lines};
use super::traits::{RamAddress, Traits, Work};
use crate::controller::chip::Part;

const SPACE: u8 = 0x20;
/// The display shift is counted modulo this number, which is a multiple of every line length.
const SHIFT_RING: u16 = 640;

#[derive(Debug, Clone)]
pub struct Controller {
    pub extension: Extension,
    /// The display RAM: one line after the other, without the gaps between their addresses.
    pub ddram: [u8; 128],
    pub cgram: [u8; 64],
    pub counter: u8,
    pub in_cgram: bool,
    /// The byte that the next read returns. It is prefetched, and a write overwrites it.
    pub data_register: u8,
    pub eight_bit: bool,
    pub two_lines: bool,
    pub tall_font: bool,
    pub display_on: bool,
    pub underline: bool,
    pub blink: bool,
    pub increment: bool,
    pub shift_on_write: bool,
    /// The display shift in cells to the left, modulo `SHIFT_RING`.
    pub shift: u16,
}

/// A pseudo-random generator. The same seed always gives the same bytes.
pub fn noise(seed: u64) -> impl FnMut() -> u8 {
    let mut state = seed;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9E37_79B9_7F4A_7C15);
        (state >> 56) as u8
    }
}

impl Controller {
    /// The state after the power-on reset.
    pub fn reset(seed: u64, traits: &Traits) -> Self {
        let mut noise = noise(seed);
        Self {
            extension: Extension::reset(traits),
            ddram: [SPACE; 128],
            cgram: core::array::from_fn(|_| noise()),
            counter: 0,
            in_cgram: false,
            data_register: SPACE,
            eight_bit: true,
            two_lines: false,
            tall_font: false,
            display_on: false,
            underline: false,
            blink: false,
            increment: traits.part != Part::Ws0010,
            shift_on_write: false,
            shift: 0,
        }
    }

    /// A random state, as when a slowly rising supply skips the power-on reset.
    pub fn scrambled(seed: u64, traits: &Traits) -> Self {
        let mut noise = noise(!seed);
        let mut controller = Self::reset(seed, traits);
        controller.ddram.fill_with(&mut noise);
        controller.shift = u16::from(noise() % 80);
        for command in [0x04, 0x08, 0x20, 0x40 << (noise() & 1)] {
            controller.command(command | noise() & (command - 1), traits);
        }
        controller
    }

    pub fn command(&mut self, byte: u8, traits: &Traits) -> Work {
        if self.extension.command(byte) {
            return Work::Command;
        }
        let bit = |number: u8| byte & (1 << number) != 0;
        match byte.checked_ilog2() {
            None => {}
            Some(0) => {
                self.ddram.fill(SPACE);
                self.increment = true;
                self.shift = 0;
                if !traits.clear_keeps_address {
                    self.go_home();
                }
                return Work::Long;
            }
            Some(1) => {
                self.go_home();
                return Work::Long;
            }
            Some(2) => {
                self.increment = bit(1);
                self.shift_on_write = bit(0);
            }
            Some(3) => {
                self.display_on = bit(2);
                self.underline = bit(1);
                self.blink = bit(0);
            }
            Some(4) if bit(3) => self.shift_display(!bit(2)),
            Some(4) => {
                self.count(bit(2));
                self.prefetch();
            }
            Some(5) => {
                // Only five zero nibbles return a WS0010 from 4-bit mode to 8-bit mode.
                self.eight_bit = bit(4) && (self.eight_bit || traits.part != Part::Ws0010);
                self.two_lines = bit(3);
                self.tall_font = bit(2) && matches!(self.extension, Extension::None);
            }
            Some(_) => {
                self.in_cgram = !bit(7);
                self.counter = byte & if self.in_cgram { 0x3F } else { 0x7F };
                // On real modules, address 0x28 (just past the first line) acts as 0x40.
                let Lines { count, length, stride } = self.lines();
                if !self.in_cgram && (count, length) == (2, 40) && self.counter == length {
                    self.counter = stride;
                }
                self.prefetch();
            }
        }
        Work::Command
    }

    /// The address that the address counter points to.
    pub fn address(&self) -> RamAddress {
        if self.in_cgram {
            RamAddress::Glyph(self.counter)
        } else {
            RamAddress::Display(self.counter)
        }
    }

    fn go_home(&mut self) {
        self.counter = 0;
        self.in_cgram = false;
        self.shift = 0;
    }

    pub fn lines(&self) -> Lines {
        self.extension.lines(self.two_lines)
    }

    pub fn write(&mut self, byte: u8) {
        if self.extension.data(byte) {
            return;
        }
        if let Some(cell) = self.addressed() {
            *cell = byte;
        }
        self.data_register = byte;
        self.count(self.increment);
        if self.shift_on_write && !self.in_cgram {
            self.shift_display(self.increment);
        }
    }

    /// Advances the counter and prefetches the next byte, after `data_register` has been read.
    pub fn finish_read(&mut self) {
        self.count(self.increment);
        self.prefetch();
    }

    /// The index in `ddram` of an address, or `None` if the address is in a gap between lines.
    pub fn place(&self, address: u8) -> Option<usize> {
        let Lines { count, length, stride } = self.lines();
        let (line, offset) = (address / stride, address % stride);
        (line < count && offset < length).then(|| usize::from(line * length + offset))
    }

    fn addressed(&mut self) -> Option<&mut u8> {
        if self.in_cgram {
            self.cgram.get_mut(usize::from(self.counter))
        } else {
            self.place(self.counter).map(|place| &mut self.ddram[place])
        }
    }

    fn prefetch(&mut self) {
        // Set the three unused bits of a glyph row, to expose a driver that does not mask them.
        let undefined = if self.in_cgram { 0xE0 } else { 0 };
        self.data_register = self.addressed().map_or(0xFF, |cell| *cell) | undefined;
    }

    fn count(&mut self, up: bool) {
        let next = if up { self.counter.wrapping_add(1) } else { self.counter.wrapping_sub(1) };
        let Lines { count, length, stride } = self.lines();
        self.counter = match self.place(self.counter) {
            _ if self.in_cgram => next & 0x3F,
            Some(place) => {
                let cells = usize::from(count) * usize::from(length);
                let place = ((place + if up { 1 } else { cells - 1 }) % cells) as u8;
                place / length * stride + place % length
            }
            None => next & 0x7F,
        };
    }

    fn shift_display(&mut self, left: bool) {
        self.shift = (self.shift + if left { 1 } else { SHIFT_RING - 1 }) % SHIFT_RING;
    }
}
