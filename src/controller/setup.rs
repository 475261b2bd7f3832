//! A chip together with a profile's settings for it. They determine what a start-up sends.

use super::chip::{Chip, FontTable, Wiring};
use super::instruction::{FunctionSet, Instruction};
use crate::text::rom::{Rom, RomId};

/// The bits of a function set that the HD44780 leaves free.
const LOW_BITS: u8 = 0x03;

/// Limits the number of the user's commands, because the start-up counts them and the chip's own
/// commands in one `u8`.
pub const fn checked_commands(commands: &'static [u8]) -> &'static [u8] {
    assert!(commands.len() <= 200, "`with_setup` takes at most 200 commands");
    commands
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Setup {
    pub chip: &'static Chip,
    /// The user's commands, which follow the chip's own start-up.
    pub commands: &'static [u8],
    /// The function set for the 4-bit bus. Its low bits come from the chip, the font table or the
    /// user.
    function_set: u8,
    /// The bits that select the profile's ROM among the chip's font tables.
    pub font_bits: u8,
    /// The chip's wirings on which that font table can be selected.
    wirings: Wiring,
    /// The number of glyph slots: the chip's own number, or four with the tall font.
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

    /// Selects the chip's font table for this ROM, if the chip has such a table.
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

    /// Returns the function set that is in effect for all ordinary instructions.
    pub const fn function_set(&self, wiring: Wiring) -> u8 {
        if wiring.bits() == Wiring::FOUR_BIT.bits() {
            self.function_set
        } else {
            self.function_set | FunctionSet::EIGHT_BIT.bits()
        }
    }
}
