//! The jobs that change a setting.

use super::mirror::UNKNOWN;
use super::settings::Cursor;
use super::startup::Stage;
use super::step::{Action, Link, Pause, Step, FIRST, SECOND};
use super::{ram, Job, Protocol};
use crate::controller::geometry::{ring_step, CELLS};
use crate::controller::instruction::{
    Direction, DisplayControl, EntryMode, FunctionSet, Instruction,
};
use crate::error::Error;

/// A job that makes one change, with or without a step of its own, and then parks.
fn change(once: impl FnOnce(&mut Protocol) -> Option<Step> + Send) -> impl Job {
    let mut once = Some(once);
    move |protocol: &mut Protocol| {
        once.take().and_then(|once| once(protocol)).or_else(|| protocol.park())
    }
}

pub fn init(protocol: &mut Protocol) -> impl Job {
    protocol.reset();
    |_: &mut Protocol| None
}

pub fn clear() -> impl Job {
    change(|protocol| Some(protocol.clear()))
}

pub fn home() -> impl Job {
    change(|protocol| Some(protocol.home()))
}

pub fn set_cursor<E>(protocol: &Protocol, column: u8, row: u8) -> Result<impl Job, Error<E>> {
    let geometry = &protocol.geometry;
    let columns = if protocol.confirmed.wrap { geometry.columns } else { geometry.row_length };
    if column >= columns || row >= geometry.rows {
        return Err(Error::InvalidPosition { column, row });
    }
    Ok(change(move |protocol| protocol.move_cursor(column, row)))
}

pub fn set_display(control: DisplayControl) -> impl Job {
    change(move |protocol| protocol.set_display(control))
}

pub fn set_entry_mode(mode: EntryMode) -> impl Job {
    change(move |protocol| protocol.set_entry_mode(mode))
}

/// Any instruction that writes.
pub fn execute<L: Link, E>(
    protocol: &Protocol,
    instruction: Instruction,
) -> Result<impl Job, Error<E>> {
    let index = match instruction {
        Instruction::ReadStatus | Instruction::ReadData => return Err(Error::ReadInstruction),
        Instruction::SetCgramAddress(address @ ram::CGRAM_SIZE..) => {
            return Err(Error::InvalidAddress(address));
        }
        Instruction::SetDdramAddress(address) => {
            protocol.geometry.index_of(address).ok_or(Error::InvalidAddress(address))?
        }
        _ => 0,
    };
    let own_function = protocol.function_set::<L>();
    let mut sent = false;
    Ok(move |protocol: &mut Protocol| {
        if sent {
            return protocol.recover_from(instruction, own_function);
        }
        if let Instruction::WriteData(_) = instruction {
            if let Some(step) = protocol.aim_raw_access() {
                return Some(step);
            }
        }
        sent = true;
        protocol.apply(instruction, index).or_else(|| protocol.park())
    })
}

/// For [`Scope::Wires`](super::Scope).
pub fn set_backlight(protocol: &mut Protocol, on: bool) -> impl Job {
    protocol.backlight = on;
    let lines_unknown = protocol.interrupted || protocol.stage == Stage::START;
    wires([if lines_unknown { Action::Reset } else { Action::Backlight }], on)
}

/// For [`Scope::Wires`](super::Scope).
pub fn power_down(protocol: &mut Protocol) -> impl Job {
    protocol.reset();
    wires([Action::Reset, Action::PowerDown], false)
}

fn wires<const N: usize>(actions: [Action; N], backlight: bool) -> impl Job {
    let mut actions = actions.into_iter();
    move |_: &mut Protocol| {
        Some(Step::new(actions.next()?, FIRST | SECOND, backlight.into(), Pause::None))
    }
}

/// Each change forgets the register that it sets, so that a call sends its instruction even
/// when it repeats the last one.
impl Protocol {
    /// `index` is that of the address in a `SetDdramAddress`.
    fn apply(&mut self, instruction: Instruction, index: u8) -> Option<Step> {
        let geometry = self.geometry;
        match instruction {
            Instruction::Clear => Some(self.clear()),
            Instruction::Home => Some(self.home()),
            Instruction::EntryMode(mode) => self.set_entry_mode(mode),
            Instruction::DisplayControl(control) => self.set_display(control),
            Instruction::ShiftCursor(direction) => Some(self.shift_cursor(direction)),
            Instruction::ShiftDisplay(direction) => {
                let left = direction == Direction::Left;
                self.settings.shift = ring_step(self.settings.shift, CELLS, left);
                None
            }
            Instruction::FunctionSet(_) => Some(Step::command(self.all(), instruction.byte())),
            Instruction::SetCgramAddress(_) => {
                self.settings.cursor.cgram = instruction.byte();
                self.forget_counters();
                None
            }
            Instruction::SetDdramAddress(_) => {
                let (column, row) =
                    geometry.position(geometry.controller(self.settings.cursor.row), index);
                self.move_cursor(column, row)
            }
            Instruction::WriteData(byte) => Some(self.write_raw(byte)),
            Instruction::ReadStatus | Instruction::ReadData => None,
        }
    }

    fn recover_from(&mut self, sent: Instruction, own_function: FunctionSet) -> Option<Step> {
        let own = Instruction::FunctionSet(own_function);
        if matches!(sent, Instruction::FunctionSet(_)) && sent.byte() != own.byte() {
            // Not `restart`: this call still has the instruction's time to wait.
            (self.stage, self.pacer.unpolled, self.warm) = (Stage::START, 0, true);
            return None;
        }
        self.park()
    }

    fn clear(&mut self) -> Step {
        let step = self.home();
        for mirror in &mut self.mirrors {
            // Clear sets increment, and one module keeps its address.
            mirror.entry |= EntryMode::INCREMENT.bits();
            mirror.counter = UNKNOWN;
        }
        Step { value: Instruction::Clear.byte(), ..step }
    }

    fn home(&mut self) -> Step {
        self.settings.cursor = Cursor::at(0, 0);
        self.settings.shift = 0;
        for mirror in &mut self.mirrors {
            mirror.counter = Instruction::SetDdramAddress(0).byte();
            mirror.shift = 0;
        }
        Step::new(Action::Command, self.all(), Instruction::Home.byte(), Pause::Clear)
    }

    fn move_cursor(&mut self, column: u8, row: u8) -> Option<Step> {
        self.settings.cursor = Cursor::at(column, row);
        self.forget_counters();
        None
    }

    /// Moves along the row. Where the controller steps elsewhere, parking puts it right.
    fn shift_cursor(&mut self, direction: Direction) -> Step {
        let (Cursor { column, row, cgram, .. }, right) =
            (self.settings.cursor, direction == Direction::Right);
        let enables = if cgram == 0 { self.active() } else { self.all() };
        self.counted(enables, right);
        if cgram == 0 {
            self.settings.cursor =
                Cursor::at(ring_step(column, self.geometry.row_length, right), row);
        } else {
            self.settings.cursor.cgram = ram::next_in_cgram(cgram, right);
        }
        Step::command(enables, Instruction::ShiftCursor(direction).byte())
    }

    fn set_display(&mut self, control: DisplayControl) -> Option<Step> {
        self.settings.display = control;
        self.mirrors.iter_mut().for_each(|mirror| mirror.display = UNKNOWN);
        None
    }

    fn set_entry_mode(&mut self, mode: EntryMode) -> Option<Step> {
        self.settings.entry = mode;
        self.mirrors.iter_mut().for_each(|mirror| mirror.entry = UNKNOWN);
        None
    }

    pub(super) fn forget_counters(&mut self) {
        self.set_counters(FIRST | SECOND, UNKNOWN);
    }
}
