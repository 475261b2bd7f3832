//! Raw instructions on `Lite`. The driver tracks their effects, so later calls still work
//! correctly.

use super::{Lite, UNKNOWN_ADDRESS};
use crate::bus::lite::{LiteInterface, Write};
use crate::controller::geometry::{ring_step, FIRST};
use crate::controller::instruction::{Direction, EntryMode, Instruction};
use crate::error::Error;
use embedded_hal::delay::DelayNs;

impl<Bus: LiteInterface, Delay: DelayNs> Lite<Bus, Delay> {
    /// Executes a raw instruction. The driver tracks its effect, so later calls still work
    /// correctly.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidAddress`] if the controller has no such address. [`Error::ReadInstruction`]
    /// for `ReadStatus` and `ReadData`.
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        instruction.check_write(|address| self.geometry.position(FIRST, address).is_some())?;
        self.prepare()?;
        match instruction {
            Instruction::Clear | Instruction::Home => self.go_home(instruction),
            Instruction::SetDdramAddress(address) => self.move_to_address(address),
            Instruction::WriteData(byte) => self.write_data(byte),
            Instruction::ShiftCursor(direction) if !self.is_in_glyph_ram => self
                .move_to(ring_step(self.column, self.geometry.row_length(), direction), self.row),
            _ => self.command(instruction.byte()).map(|()| self.note(instruction)),
        }
        .map_err(Error::Bus)
    }

    /// Records the effect of a command that has been sent.
    fn note(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::EntryMode(mode) => {
                self.entry = mode;
                if mode.contains(EntryMode::SHIFT) {
                    self.frames_until_home = 0;
                }
            }
            Instruction::DisplayControl(control) => self.display = control,
            Instruction::ShiftDisplay(_) => self.frames_until_home = 0,
            Instruction::SetCgramAddress(_) => {
                (self.is_in_glyph_ram, self.counter) = (true, UNKNOWN_ADDRESS);
                // Raw writes can continue into any slot, so treat all slots as the user's.
                self.user_slots = u8::MAX;
            }
            _ => {}
        }
    }

    fn go_home(&mut self, instruction: Instruction) -> Result<(), Bus::Error> {
        self.command(instruction.byte())?;
        // Clear also sets the entry mode to increment, so restore the user's mode.
        if !self.entry.contains(EntryMode::INCREMENT) {
            self.command(Instruction::EntryMode(self.entry).byte())?;
        }
        // Some modules do not reset their address counter on Clear or Home.
        self.move_to(0, 0)
    }

    fn move_to_address(&mut self, address: u8) -> Result<(), Bus::Error> {
        self.note_address(address);
        self.command(Instruction::SetDdramAddress(address).byte())
    }

    fn note_address(&mut self, address: u8) {
        (self.column, self.row) = self.geometry.position(FIRST, address).unwrap_or_default();
        (self.counter, self.is_in_glyph_ram) = (address, false);
    }

    /// Writes one raw byte. Unlike text, raw data advances in the order of the RAM, except in the
    /// visible cells of a row that is split over two lines.
    fn write_data(&mut self, byte: u8) -> Result<(), Bus::Error> {
        if self.is_in_glyph_ram {
            return self.write(Write::Data, byte, self.instruction_us);
        }
        if self.geometry.left_half != 0 && self.column < self.geometry.columns {
            return self.put(byte).and_then(|()| self.point_at_cursor());
        }
        let address = self.geometry.address(self.column, self.row);
        if address != self.counter {
            self.move_to_address(address)?;
        }
        self.write(Write::Data, byte, self.instruction_us)?;
        let is_forward = self.entry.contains(EntryMode::INCREMENT);
        let direction = if is_forward { Direction::Right } else { Direction::Left };
        let next = self.geometry.step(address, direction);
        // Controllers and emulators disagree on the address after the end of a line, so set it.
        if next.abs_diff(address) != 1 {
            return self.move_to_address(next);
        }
        self.note_address(next);
        Ok(())
    }
}
