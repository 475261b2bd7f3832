//! The waveform of a parallel bus.
//!
//! Every time is waited in full, as if pin calls took none. The figures are the worst of the
//! ST7066U, HD44780, KS0066U and SPLC780D at 2.7 V and 5 V.
//!
//! Many HALs' delays count timer ticks, and end early by the part of a tick that had passed when
//! they began. So RS changes and E rises only straight after a delay, when a tick has just begun.

use super::wires::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
use crate::bus::interface::{Interface, Readable};
use crate::controller::instruction::Status;
use crate::protocol::step::{Action, Link, Step, FIRST, SECOND};
use embedded_hal::delay::DelayNs;

const E_CYCLE_NS: u32 = 1_200;
/// Also covers the data set-up (195) and the read delay (360).
const E_HIGH_NS: u32 = 480;
const E_LOW_NS: u32 = E_CYCLE_NS - E_HIGH_NS;
const ADDRESS_SETUP_NS: u32 = 140;
const DATA_SETUP_NS: u32 = 195;
const ADDRESS_HOLD_NS: u32 = 20;
/// Comes before the lines change. It ends the last strobe's cycle, and covers its hold times.
const REST_NS: u32 = E_LOW_NS - ADDRESS_SETUP_NS;
/// The KS0066U's gap from the busy flag clearing to the next E falling.
const READY_TO_STROBE_NS: u32 = 2_700;
/// The address counter moves this long after the busy flag clears.
const COUNTER_LAG_NS: u32 = 8_000;

/// A [`ParallelBus4`] as the driver holds it. [`Hd44780::new_4bit`](crate::Hd44780::new_4bit)
/// makes one.
#[derive(Debug)]
pub struct FourBit<Bus>(pub(crate) Bus);

/// A [`ParallelBus8`] as the driver holds it. [`Hd44780::new_8bit`](crate::Hd44780::new_8bit)
/// makes one.
#[derive(Debug)]
pub struct EightBit<Bus>(pub(crate) Bus);

macro_rules! waveform {
    ($wrapper:ident, $bus:ident, $readable:ident, strobes a byte: $strobes:literal) => {
        impl<Bus: $bus> $wrapper<Bus> {
            fn set_enables(&mut self, enables: u8, high: bool) -> Result<(), Bus::Error> {
                if !Bus::HAS_SECOND_ENABLE || enables & FIRST != 0 {
                    self.0.set_enable(high)?;
                }
                if Bus::HAS_SECOND_ENABLE && enables & SECOND != 0 {
                    self.0.set_second_enable(high)?;
                }
                Ok(())
            }

            /// Data set-up counts to E falling, so slow lines can rise while E is high.
            fn write_high_ns(&self) -> u32 {
                self.0.rise_time_ns().saturating_add(DATA_SETUP_NS).max(E_HIGH_NS)
            }

            fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Bus::Error> {
                // A failed call may just have raised E.
                delay.delay_ns(self.write_high_ns());
                self.set_enables(FIRST | SECOND, false)?;
                delay.delay_ns(E_LOW_NS);
                self.0.end_read()
            }

            fn write(&mut self, step: Step, delay: &mut impl DelayNs) -> Result<(), Bus::Error> {
                let strobes = if step.action == Action::Sync { 1 } else { $strobes };
                let mut bits = step.value;
                for _ in 0..strobes {
                    let data = if $strobes == 1 { bits } else { bits >> 4 };
                    delay.delay_ns(REST_NS);
                    self.0.set_lines(step.action == Action::Data, data)?;
                    delay.delay_ns(ADDRESS_SETUP_NS);
                    self.set_enables(step.enables, true)?;
                    delay.delay_ns(self.write_high_ns());
                    self.set_enables(step.enables, false)?;
                    bits <<= 4;
                }
                Ok(())
            }

            fn read(&mut self, step: Step, delay: &mut impl DelayNs) -> Result<u8, Bus::Error> {
                delay.delay_ns(REST_NS);
                self.0.begin_read(step.action == Action::ReadData)?;
                let settles = step.action == Action::ReadAddress;
                let setup_ns = if settles { COUNTER_LAG_NS } else { ADDRESS_SETUP_NS };
                delay.delay_ns(setup_ns.max(self.0.rise_time_ns()));
                let mut byte = 0;
                for strobe in 1..$strobes + 1 {
                    self.set_enables(step.enables, true)?;
                    delay.delay_ns(E_HIGH_NS);
                    let lines = self.0.read_lines();
                    // E goes low even if the sample failed, or the module would go on driving.
                    self.set_enables(step.enables, false)?;
                    byte = if $strobes == 1 { lines? } else { byte << 4 | lines? & 0x0F };
                    let frees_bus = step.action == Action::ReadStatus && !Status(byte).is_busy();
                    delay.delay_ns(match (strobe == $strobes, frees_bus) {
                        (false, _) => E_LOW_NS,
                        (true, false) => ADDRESS_HOLD_NS,
                        (true, true) => READY_TO_STROBE_NS - $strobes * E_CYCLE_NS,
                    });
                }
                self.0.end_read()?;
                Ok(byte)
            }
        }

        impl<Bus: $bus> Link for $wrapper<Bus> {
            type Bus = Bus;
            type Batch = Option<Step>;
            const EIGHT_BIT: bool = $strobes == 1;
            const POLLS: bool = Bus::CAN_READ;

            fn into_bus(self) -> Bus {
                self.0
            }

            fn has_second_enable(&self) -> bool {
                Bus::HAS_SECOND_ENABLE
            }

            fn can_read(&self) -> bool {
                Bus::CAN_READ
            }

            fn lead_ns(&self) -> u32 {
                E_LOW_NS
            }

            fn stage(&mut self, batch: &mut Option<Step>, step: Step, _: u32) -> bool {
                *batch = Some(step);
                true
            }
        }

        impl<Bus: $bus> Interface for $wrapper<Bus> {
            type Error = Bus::Error;

            fn send(
                &mut self,
                batch: &Option<Step>,
                delay: &mut impl DelayNs,
            ) -> Result<u8, Bus::Error> {
                let Some(step) = *batch else { return Ok(0) };
                match step.action {
                    action if Bus::CAN_READ && action.is_read() => return self.read(step, delay),
                    Action::Reset | Action::Backlight => {
                        if step.action == Action::Reset {
                            self.reset(delay)?;
                        }
                        self.0.set_backlight(step.value != 0)?;
                    }
                    Action::PowerDown => self.0.set_lines(false, 0)?,
                    _ => self.write(step, delay)?,
                }
                Ok(0)
            }
        }

        #[cfg(feature = "async")]
        impl<Bus: $bus, Delay: DelayNs> crate::bus::interface::AsyncInterface<Delay>
            for $wrapper<Bus>
        {
            type Error = Bus::Error;

            async fn send(
                &mut self,
                batch: &Option<Step>,
                delay: &mut Delay,
            ) -> Result<u8, Bus::Error> {
                Interface::send(self, batch, delay)
            }
        }

        impl<Bus: $readable> Readable for $wrapper<Bus> {}
    };
}
waveform!(FourBit, ParallelBus4, ReadableBus4, strobes a byte: 2);
waveform!(EightBit, ParallelBus8, ReadableBus8, strobes a byte: 1);
