//! The jobs that start the controller, change a setting or execute an instruction.
//!
//! Each job marks the register that it sets as unknown. So a call always sends its instruction,
//! even if the value has not changed.

use super::job::Job;
use super::link::{has_expander, Link};
use super::repair::Depth;
use super::run::{Action, Run};
use super::text::{prepare_access, write_characters};
use super::Protocol;
use crate::controller::address::Address;
use crate::controller::chip::Wiring;
use crate::controller::geometry::{BOTH, FIRST};
use crate::controller::instruction::{Direction, DisplayControl, EntryMode, Instruction};
use crate::controller::wait::Wait;
use crate::error::Error;

/// A job that calls `once`, sends the run that it returns, if any, and then settles the controller.
fn change(once: impl FnOnce(&mut Protocol) -> Option<Run> + Send) -> impl Job {
    let mut once = Some(once);
    move |protocol: &mut Protocol, _: &mut [u8]| {
        once.take().and_then(|once| once(protocol)).or_else(|| protocol.settle())
    }
}

/// A job that has no runs of its own, so that only the start-up is sent.
fn only_start_up() -> impl Job {
    |_: &mut Protocol, _: &mut [u8]| None
}

pub fn init(protocol: &mut Protocol) -> impl Job {
    protocol.demand_cold_start();
    only_start_up()
}

pub fn resume(protocol: &mut Protocol) -> impl Job {
    protocol.start_afresh(Depth::Full);
    protocol.repair.limit_to(Depth::Full);
    protocol.start_up.begin_with_inspection();
    only_start_up()
}

pub fn clear() -> impl Job {
    change(send_clear)
}

pub fn home() -> impl Job {
    change(send_home)
}

pub fn set_cursor<E>(protocol: &Protocol, column: u8, row: u8) -> Result<impl Job, Error<E>> {
    let geometry = &protocol.geometry;
    let columns = if protocol.confirmed.wraps { geometry.columns } else { geometry.row_length() };
    if column >= columns || row >= geometry.rows {
        return Err(Error::InvalidPosition { column, row });
    }
    Ok(change(move |protocol| {
        protocol.settings.move_to(column, row);
        protocol.forget_address();
        None
    }))
}

pub fn set_display(control: DisplayControl) -> impl Job {
    change(move |protocol| note_display(protocol, control))
}

/// Switches the display on or off, and keeps the cursor style.
pub fn switch_display(protocol: &Protocol, on: bool) -> impl Job {
    let mut control = protocol.display();
    control.set(DisplayControl::DISPLAY, on);
    set_display(control)
}

pub fn set_entry_mode(mode: EntryMode) -> impl Job {
    change(move |protocol| note_entry_mode(protocol, mode))
}

pub fn function_set(protocol: &Protocol, wiring: Wiring) -> impl Job {
    let display_off = Instruction::DisplayControl(DisplayControl::empty()).byte();
    let mut display_off = protocol.setup.chip.is_off_for_function_set.then_some(display_off);
    let mut function_set = Some(protocol.setup.function_set(wiring));
    move |protocol: &mut Protocol, _: &mut [u8]| {
        if display_off.is_some() {
            protocol.mirror.forget_display_control();
        }
        match display_off.take().or_else(|| function_set.take()) {
            Some(byte) => Some(Run::command(protocol.all(), byte)),
            None => protocol.settle(),
        }
    }
}

pub fn set_function_bits<E>(
    protocol: &mut Protocol,
    wiring: Wiring,
    bits: u8,
) -> Result<impl Job, Error<E>> {
    if protocol.setup.chip.has_other_tables {
        return Err(Error::NoFunctionBits);
    }
    protocol.setup = protocol.setup.with_function_bits(bits);
    Ok(function_set(protocol, wiring))
}

/// The job to run before `power_down`, if the controller needs one and has been started.
pub fn prepare_power_down(protocol: &Protocol) -> Option<impl Job> {
    let is_needed = protocol.setup.chip.is_off_for_power_down && !protocol.repair.is_cold();
    is_needed.then(|| set_display(DisplayControl::empty()))
}

/// The job for any instruction except the two reads.
pub fn execute<E>(
    protocol: &Protocol,
    wiring: Wiring,
    instruction: Instruction,
) -> Result<impl Job, Error<E>> {
    instruction.check_write(|address| protocol.geometry.position(FIRST, address).is_some())?;
    let mut is_sent = false;
    Ok(move |protocol: &mut Protocol, buffer: &mut [u8]| {
        if is_sent {
            // If the function set differs from the driver's own, the next call undoes it.
            let own = protocol.setup.function_set(wiring);
            if matches!(instruction, Instruction::FunctionSet(_)) && instruction.byte() != own {
                protocol.demand_start_up(Depth::Full);
                protocol.pacer.note_ready(BOTH);
                return None;
            }
            return protocol.settle();
        }
        if let Instruction::WriteData(byte) = instruction {
            return prepare_access(protocol).or_else(|| {
                is_sent = true;
                *buffer.first_mut()? = byte;
                Some(write_at_counter(protocol))
            });
        }
        is_sent = true;
        carry_out(protocol, instruction).or_else(|| protocol.settle())
    })
}

/// Applies the effect of a command to the settings. Returns the command's run, or `None` if
/// `Protocol::settle` will send the command.
pub(super) fn carry_out(protocol: &mut Protocol, instruction: Instruction) -> Option<Run> {
    let geometry = &protocol.geometry;
    match instruction {
        Instruction::Clear => return send_clear(protocol),
        Instruction::Home => return send_home(protocol),
        Instruction::EntryMode(mode) => return note_entry_mode(protocol, mode),
        Instruction::DisplayControl(control) => return note_display(protocol, control),
        Instruction::ShiftCursor(direction) => return Some(shift_cursor(protocol, direction)),
        Instruction::FunctionSet(_) => {
            return Some(Run::command(protocol.all(), instruction.byte()))
        }
        Instruction::ShiftDisplay(direction) => {
            protocol.settings.shift_display(direction, geometry);
            return None;
        }
        Instruction::SetCgramAddress(address) => {
            protocol.settings.glyph_address = Some(Address::cgram(address))
        }
        Instruction::SetDdramAddress(address) => {
            protocol.settings.move_to_address(address, geometry)
        }
        Instruction::WriteData(_) | Instruction::ReadStatus | Instruction::ReadData => {}
    }
    protocol.forget_address();
    None
}

fn send_clear(protocol: &mut Protocol) -> Option<Run> {
    protocol.settings.go_home();
    protocol.mirror.note_clear(&protocol.settings);
    Some(Run::command(protocol.all(), Instruction::Clear.byte()))
}

fn send_home(protocol: &mut Protocol) -> Option<Run> {
    protocol.settings.go_home();
    protocol.mirror.note_home();
    Some(Run::command(protocol.all(), Instruction::Home.byte()))
}

fn note_display(protocol: &mut Protocol, control: DisplayControl) -> Option<Run> {
    protocol.settings.display = control;
    protocol.mirror.forget_display_control();
    None
}

fn note_entry_mode(protocol: &mut Protocol, mode: EntryMode) -> Option<Run> {
    protocol.settings.entry = mode;
    protocol.mirror.forget_entry_mode();
    None
}

/// Moves the cursor one cell from the position that `cursor()` reports. If the controller moves its
/// address counter to a different cell, `Protocol::settle` corrects the address afterwards.
fn shift_cursor(protocol: &mut Protocol, direction: Direction) -> Run {
    protocol.settings.shift_cursor(direction, &protocol.geometry);
    let enables = match protocol.settings.glyph_address {
        Some(_) => protocol.all(),
        None => protocol.geometry.enable_of(protocol.settings.row),
    };
    protocol.mirror.count(enables, 1, direction, &protocol.geometry);
    Run::command(enables, Instruction::ShiftCursor(direction).byte())
}

fn write_at_counter(protocol: &mut Protocol) -> Run {
    let run = match protocol.settings.glyph_address {
        Some(address) => {
            let slot = address.value() / 8;
            let slot = if protocol.geometry.is_tall { slot / 2 } else { slot };
            protocol.defined_slots |= 1 << (slot % 8);
            protocol.access(Action::Data(1), protocol.all(), 1)
        }
        None => write_characters(protocol, 1),
    };
    protocol.settings.follow_counter(protocol.settings.direction(), &protocol.geometry);
    run
}

/// Run this job with [`Scope::Lines`](super::job::Scope).
pub fn set_backlight<L: Link>(protocol: &mut Protocol, light: bool) -> impl Job {
    protocol.backlight = light;
    let resets = protocol.are_lines_unknown();
    let reset = resets.then_some(Action::ResetLines { light });
    let switch = (!resets || L::HAS_BACKLIGHT_CHIP).then_some(Action::Backlight { light });
    on_lines::<L>(protocol, [reset, switch])
}

/// Run this job with [`Scope::Lines`](super::job::Scope).
pub fn power_down<L: Link>(protocol: &mut Protocol) -> impl Job {
    protocol.start_afresh(Depth::Cold);
    let last =
        if L::HAS_BACKLIGHT_CHIP { Action::Backlight { light: false } } else { Action::PowerDown };
    on_lines::<L>(protocol, [Some(Action::ResetLines { light: false }), Some(last)])
}

/// A job of up to two actions on the bus lines. If the state of a backpack's port is unknown, the
/// job reads the port first.
fn on_lines<L: Link>(protocol: &Protocol, [first, second]: [Option<Action>; 2]) -> impl Job {
    let inspects =
        has_expander::<L>() && (protocol.repair.was_dropped || protocol.start_up.must_inspect());
    let mut actions = [inspects.then_some(Action::InspectLines), first, second];
    move |_: &mut Protocol, _: &mut [u8]| {
        Some(Run::new(actions.iter_mut().find_map(Option::take)?, BOTH, Wait::None))
    }
}
