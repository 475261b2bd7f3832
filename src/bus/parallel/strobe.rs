//! The waveform of a parallel bus, whatever its width.

use super::phases::{Phases, Unit, COUNTER_LAG_US, READY_TO_STROBE_NS};
use crate::controller::geometry::{BOTH, FIRST};
use crate::controller::instruction::Status;
use crate::protocol::link::{Answer, Outgoing};
use crate::protocol::run::Action;
use embedded_hal::delay::DelayNs;

/// What `ParallelBus4` and `ParallelBus8` have in common. `set_enables` takes a set of enable
/// lines.
pub trait Lines {
    type Error;
    const IS_FOUR_BIT: bool;
    const CAN_READ: bool;
    const HAS_SECOND_ENABLE: bool;

    fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), Self::Error>;
    fn set_enables(&mut self, enables: u8, high: bool) -> Result<(), Self::Error>;
    fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error>;
    fn rise_time_ns(&self) -> u32;
    fn begin_read(&mut self, rs: bool) -> Result<(), Self::Error>;
    fn read_lines(&mut self) -> Result<u8, Self::Error>;
    fn end_read(&mut self) -> Result<(), Self::Error>;
}

/// Sends a run: one command, one read or a stretch of data.
pub fn send<L: Lines>(
    lines: &mut L,
    outgoing: &Outgoing<'_>,
    delay: &mut impl DelayNs,
) -> Result<Answer, L::Error> {
    let (timing, rise_time_ns) = (outgoing.timing, lines.rise_time_ns());
    if L::CAN_READ && timing.has_exact_delay() {
        return send_with(lines, outgoing, &Phases::of_datasheets(rise_time_ns), delay);
    }
    let hold_us = if L::CAN_READ { timing.polling_hold_us() } else { timing.hold_us() };
    send_with(lines, outgoing, &Phases::of_timing(timing, hold_us, rise_time_ns), delay)
}

fn send_with<L: Lines, U: Unit>(
    lines: &mut L,
    outgoing: &Outgoing<'_>,
    phases: &Phases<U>,
    delay: &mut impl DelayNs,
) -> Result<Answer, L::Error> {
    match outgoing.action {
        action if action.writes() => write(lines, outgoing, phases, delay)?,
        action if L::CAN_READ && action.reads() => return read(lines, outgoing, phases, delay),
        Action::ResetLines { light } => {
            // A failed call may have just raised E, so wait for the minimum pulse width.
            phases.wait(delay, phases.high);
            lines.set_enables(BOTH, false)?;
            phases.wait_low(delay, phases.hold);
            lines.end_read()?;
            lines.set_backlight(light)?;
        }
        Action::Backlight { light } => lines.set_backlight(light)?,
        Action::PowerDown => lines.set_lines(false, 0)?,
        _ => {}
    }
    Ok(Answer::Nothing)
}

/// Writes the bytes of a run, and waits between them. The caller waits after the last byte.
fn write<L: Lines, U: Unit>(
    lines: &mut L,
    outgoing: &Outgoing<'_>,
    phases: &Phases<U>,
    delay: &mut impl DelayNs,
) -> Result<(), L::Error> {
    let rs = outgoing.action.is_data();
    let has_low_nibble = L::IS_FOUR_BIT && !outgoing.action.is_one_strobe();
    let takes_turns = L::HAS_SECOND_ENABLE && matches!(outgoing.action, Action::DataInTurn(_));

    // The controller has to be ready only at the next falling edge of E, so E may rise earlier. If
    // two controllers take turns, each also executes its byte while the other receives one.
    let high = phases.lead_in_us + phases.high;
    let strobe = phases.hold + high;
    let byte_time = if L::IS_FOUR_BIT { 2 * strobe } else { strobe };
    let overlap = high + if takes_turns { byte_time } else { 0 };
    let between_bytes = U::of_us(outgoing.timing.with_margin(outgoing.wait_us()))
        .saturating_sub(overlap)
        .max(phases.hold);

    let mut enables = if takes_turns { FIRST } else { outgoing.enables };
    let mut before_e_rises = Some(phases.setup);
    let mut before_lines_change = (!outgoing.follows_flag_read).then_some(phases.hold);
    for &byte in outgoing.bytes {
        let mut bits = if L::IS_FOUR_BIT { byte >> 4 } else { byte };
        for _ in 0..1 + usize::from(has_low_nibble) {
            if let Some(time) = before_lines_change {
                phases.wait_low(delay, time);
            }
            lines.set_lines(rs, bits)?;
            // Only the first strobe can change RS, and the data lines may settle while E is high.
            if let Some(time) = before_e_rises.take() {
                phases.wait(delay, time);
            }
            lines.set_enables(enables, true)?;
            phases.wait(delay, phases.high);
            lines.set_enables(enables, false)?;
            bits = byte & 0x0F;
            before_lines_change = Some(phases.hold);
        }
        if !takes_turns || enables != FIRST {
            before_lines_change = Some(between_bytes);
        }
        if takes_turns {
            enables ^= BOTH;
        }
    }
    Ok(())
}

fn read<L: Lines, U: Unit>(
    lines: &mut L,
    outgoing: &Outgoing<'_>,
    phases: &Phases<U>,
    delay: &mut impl DelayNs,
) -> Result<Answer, L::Error> {
    phases.wait_low(delay, phases.hold);
    lines.begin_read(outgoing.action == Action::ReadData)?;
    if outgoing.action == Action::ReadWithRwLow {
        lines.end_read()?;
    }
    let lag = if outgoing.action == Action::ReadAddress { U::of_us(COUNTER_LAG_US) } else { 0 };
    phases.wait(delay, phases.setup.max(lag).max(U::of_ns(lines.rise_time_ns())));

    let mut sample = || {
        // The self-test reads with no enable line, to see the idle levels. Sample them no later
        // than a write would need them to be valid.
        if outgoing.enables != 0 {
            lines.set_enables(outgoing.enables, true)?;
            phases.wait(delay, phases.read_high);
        }
        let levels = lines.read_lines();
        // Lower E even if the read failed. Otherwise the module would keep driving the lines.
        lines.set_enables(outgoing.enables, false)?;
        phases.wait_low(delay, phases.hold);
        levels
    };
    let byte = if L::IS_FOUR_BIT { sample()? << 4 | sample()? & 0x0F } else { sample()? };
    // The next strobe must not come too soon after the busy flag clears. Only the 8-bit bus with an
    // exact delay is fast enough to need this wait.
    let is_ready = outgoing.action == Action::ReadStatus && !Status(byte).is_busy();
    if is_ready && !L::IS_FOUR_BIT && outgoing.timing.has_exact_delay() {
        phases.wait(
            delay,
            U::of_ns(READY_TO_STROBE_NS).saturating_sub(phases.read_high + phases.hold),
        );
    }
    lines.end_read()?;
    Ok(Answer::Byte(byte))
}
