//! A chip with what a profile has chosen for it: all that a start-up sends.

use super::chip::{Chip, FontTable, Wiring};
use super::instruction::{FunctionSet, Instruction};
use crate::text::rom::{Rom, RomId};

/// The bits of a function set that the HD44780 leaves free.
const LOW_BITS: u8 = 0x03;

/// The start-up counts the chip's commands and the user's in one byte.
pub const fn checked_commands(commands: &'static [u8]) -> &'static [u8] {
    assert!(commands.len() <= 200, "a set-up has at most 200 commands");
    commands
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Setup {
    pub chip: &'static Chip,
    /// Commands of the user's that follow the chip's own start-up.
    pub commands: &'static [u8],
    /// The function set for four data lines, with the low bits that the chip, its font table and
    /// the user want.
    function_set: u8,
    /// The bits of the chip's font table for the profile's ROM.
    pub font_bits: u8,
    /// The chip's wirings, without any that cannot select this font table.
    wirings: Wiring,
    /// The chip's glyph slots, or the four that the tall font has room for.
    pub glyph_slots: u8,
}

impl Setup {
    pub const fn new(chip: &'static Chip, commands: &'static [u8], function_bits: u8) -> Self {
        Self {
            chip,
            commands,
            function_set: function_bits,
            font_bits: 0,
            wirings: chip.wirings,
            glyph_slots: chip.glyph_slots,
        }
    }

    /// Sets the line count and the font height.
    pub const fn with_lines(mut self, lines: FunctionSet) -> Self {
        self.function_set = Instruction::FunctionSet(lines).byte() | self.function_set & LOW_BITS;
        self.glyph_slots =
            if lines.contains(FunctionSet::TALL_FONT) { 4 } else { self.chip.glyph_slots };
        self
    }

    pub const fn with_function_bits(mut self, bits: u8) -> Self {
        self.function_set = self.function_set & !LOW_BITS | bits & LOW_BITS;
        self
    }

    /// Selects the font table that is this ROM, if the chip has one.
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        let mut tables = self.chip.font_tables;
        while let [FontTable(name, bits, wirings), others @ ..] = tables {
            if matches!(rom.id(), RomId::BuiltIn(own) if own as u8 == *name as u8) {
                self.function_set =
                    self.function_set & !(self.font_bits & LOW_BITS) | *bits & LOW_BITS;
                self.font_bits = *bits;
                self.wirings = *wirings;
            }
            tables = others;
        }
        self
    }

    pub fn works_over(&self, wiring: Wiring) -> bool {
        self.wirings.contains(wiring)
    }

    /// The function set under which all ordinary instructions are sent.
    pub const fn function_set(&self, wiring: Wiring) -> u8 {
        if wiring.bits() == Wiring::FOUR_BIT.bits() {
            self.function_set
        } else {
            self.function_set | FunctionSet::EIGHT_BIT.bits()
        }
    }
}
