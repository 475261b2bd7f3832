//! Raw instructions on the smallest driver, which follows them so that later calls are right.

use super::{Lite, ELSEWHERE};
use crate::bus::lite::{LiteInterface, Write};
use crate::controller::geometry::{ring_step, FIRST};
use crate::controller::instruction::{Direction, EntryMode, Instruction};
use crate::error::Error;
use embedded_hal::delay::DelayNs;

impl<Bus: LiteInterface, Delay: DelayNs> Lite<Bus, Delay> {
    /// Carries out a raw instruction, and keeps track of it so that later calls are right.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidAddress`] if the controller has no such address, and
    /// [`Error::ReadInstruction`] for the two reads.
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
                (self.is_in_glyph_ram, self.counter) = (true, ELSEWHERE);
                // Raw data may run on into any slot.
                self.users_slots = u8::MAX;
            }
            _ => {}
        }
    }

    fn go_home(&mut self, instruction: Instruction) -> Result<(), Bus::Error> {
        self.command(instruction.byte())?;
        // Clear also sets increment.
        if !self.entry.contains(EntryMode::INCREMENT) {
            self.command(Instruction::EntryMode(self.entry).byte())?;
        }
        // Some modules keep their address through these two.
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

    /// Unlike text, raw data goes on in the controller's own order.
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
        // Controllers and emulators differ in where they go from the end of a line.
        if next.abs_diff(address) != 1 {
            return self.move_to_address(next);
        }
        self.note_address(next);
        Ok(())
    }
}
