//! What a controller's address counter can point at.

use super::instruction::{Direction, Instruction};
use core::num::NonZeroU8;

pub const CGRAM_SIZE: u8 = 64;

/// A place in the display RAM or the glyph RAM. It is kept as the command that points the counter
/// there: as an enum of the two it costs 150 bytes more on Thumb.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Address(NonZeroU8);

impl Address {
    /// A cell of the display RAM.
    pub fn ddram(address: u8) -> Self {
        Self::set_by(Instruction::SetDdramAddress(address))
    }

    /// A row of dots in the glyph RAM.
    pub fn cgram(address: u8) -> Self {
        Self::set_by(Instruction::SetCgramAddress(address))
    }

    fn set_by(instruction: Instruction) -> Self {
        Self::of_command(instruction.byte())
    }

    /// Where a command from 0x40 on points the counter.
    pub fn of_command(byte: u8) -> Self {
        Self(NonZeroU8::new(byte).unwrap_or(NonZeroU8::MAX))
    }

    /// The command that points the counter here.
    pub fn command(self) -> u8 {
        self.0.get()
    }

    pub fn is_cgram(self) -> bool {
        self.command() < Self::ddram(0).command()
    }

    /// The counter's value, as a status read gives it.
    pub fn value(self) -> u8 {
        self.command() & if self.is_cgram() { CGRAM_SIZE - 1 } else { 0x7F }
    }

    /// The bits of a byte read from here that can be trusted.
    pub fn mask(self) -> u8 {
        if self.is_cgram() {
            0x1F
        } else {
            0xFF
        }
    }

    /// Where the counter is after `count` accesses, which is 1 going backwards.
    ///
    /// Controllers differ in where they go from the end of a line. So this is `None` across a
    /// multiple of `line_stride`, and an address that no cell has in the gap after a shorter line.
    /// Either way the next access sets its address.
    pub fn after(self, count: u8, direction: Direction, line_stride: u8) -> Option<Self> {
        let here = self.command();
        let there = match direction {
            Direction::Right => here.wrapping_add(count),
            Direction::Left => here.wrapping_sub(count),
        };
        if here ^ there >= line_stride {
            return None;
        }
        NonZeroU8::new(there).map(Self)
    }
}
