//! The simple waveform that [`Lite`](crate::Lite) uses on a parallel bus.

use super::phases::{Microseconds, Unit};
use super::strobe::Lines;
use super::width::{EightBit, FourBit};
use super::wires::{ParallelBus4, ParallelBus8};
use crate::bus::lite::{LiteInterface, Write};
use crate::controller::geometry::{BOTH, FIRST};
use crate::controller::timing::align_to_tick;
use embedded_hal::delay::DelayNs;

// A blanket implementation would show the private trait `Lines` in the documentation.
macro_rules! lite_interface {
    ($wrapper:ident, $bus:ident) => {
        impl<Bus: $bus> LiteInterface for $wrapper<Bus> {
            type Error = Bus::Error;

            fn reset_lines(
                &mut self,
                light: bool,
                strobe_us: u8,
                delay: &mut impl DelayNs,
            ) -> Result<(), Bus::Error> {
                // A failed call may have just raised E, so wait for the minimum pulse width.
                wait_a_phase(strobe_us, 0, delay);
                self.set_enables(BOTH, false)?;
                wait_a_phase(strobe_us, 0, delay);
                self.end_read()?;
                self.set_backlight(light)
            }

            fn write(
                &mut self,
                kind: Write,
                byte: u8,
                strobe_us: u8,
                delay: &mut impl DelayNs,
            ) -> Result<(), Bus::Error> {
                let is_data = kind == Write::Data;
                let first = if Self::IS_FOUR_BIT { byte >> 4 } else { byte };
                strobe(self, is_data, first, strobe_us, delay)?;
                if Self::IS_FOUR_BIT && kind != Write::Sync {
                    strobe(self, is_data, byte & 0x0F, strobe_us, delay)?;
                }
                Ok(())
            }

            fn write_lead_us(&self, strobe_us: u8) -> u32 {
                3 * u32::from(strobe_us.max(1))
            }

            fn switch_backlight(&mut self, on: bool) -> Result<(), Bus::Error> {
                self.set_backlight(on)
            }
        }
    };
}
lite_interface!(FourBit, ParallelBus4);
lite_interface!(EightBit, ParallelBus8);

/// Sets the lines and pulses E. The controller latches the lines on the falling edge.
fn strobe<L: Lines>(
    lines: &mut L,
    is_data: bool,
    bits: u8,
    strobe_us: u8,
    delay: &mut impl DelayNs,
) -> Result<(), L::Error> {
    wait_a_phase(strobe_us, 0, delay);
    lines.set_lines(is_data, bits)?;
    wait_a_phase(strobe_us, 0, delay);
    lines.set_enables(FIRST, true)?;
    wait_a_phase(strobe_us, Microseconds::of_ns(lines.rise_time_ns()), delay);
    lines.set_enables(FIRST, false)
}

/// Waits for one phase of a strobe. A `strobe_us` of 0 means that the delay is exact, and needs no
/// alignment to a tick.
fn wait_a_phase(strobe_us: u8, further_us: u32, delay: &mut impl DelayNs) {
    if strobe_us > 0 {
        align_to_tick(delay);
    }
    delay.delay_us(u32::from(strobe_us.max(1)) + further_us);
}
