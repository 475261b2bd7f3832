//! The addresses that a controller's address counter can hold.

use super::instruction::{Direction, Instruction};
use core::num::NonZeroU8;

pub const CGRAM_SIZE: u8 = 64;

/// An address in the display RAM or the glyph RAM.
///
/// It is stored as the command that sets the address counter to it. An enum with a variant for each
/// RAM would cost 150 more bytes of flash on Thumb.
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

    /// Returns the address that a command sets. The command must be 0x40 or above.
    pub fn of_command(byte: u8) -> Self {
        Self(NonZeroU8::new(byte).unwrap_or(NonZeroU8::MAX))
    }

    /// Returns the command that sets the address counter to this address.
    pub fn command(self) -> u8 {
        self.0.get()
    }

    pub fn is_cgram(self) -> bool {
        self.command() < Self::ddram(0).command()
    }

    /// Returns the value that a status read gives for this address.
    pub fn value(self) -> u8 {
        self.command() & if self.is_cgram() { CGRAM_SIZE - 1 } else { 0x7F }
    }

    /// Returns the bits that are valid in a byte that is read from this address.
    pub fn mask(self) -> u8 {
        if self.is_cgram() {
            0x1F
        } else {
            0xFF
        }
    }

    /// Returns the address counter after `count` reads or writes. To the left, `count` must be 1.
    ///
    /// Controllers differ in which address follows the end of a line. So the result is `None` if
    /// the counter crosses a multiple of `line_stride`. If the line is shorter than the stride, the
    /// result can be an address that no cell has. In both cases the caller sets the address again
    /// before the next access.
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
