//! The plain waveform that [`Lite`](crate::Lite) puts on a parallel bus.

use super::phases::{Microseconds, Unit};
use super::strobe::Lines;
use crate::bus::lite::{LiteInterface, Write};
use crate::controller::geometry::{BOTH, FIRST};
use crate::protocol::link::Link;
use core::fmt::Debug;
use embedded_hal::delay::DelayNs;

impl<L: Lines<Error: Debug> + Link> LiteInterface for L {
    type Error = L::Error;

    fn reset_lines(
        &mut self,
        light: bool,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), L::Error> {
        // A failed call may just have raised E.
        delay.delay_us(strobe_us.into());
        self.set_enables(BOTH, false)?;
        delay.delay_us(strobe_us.into());
        self.end_read()?;
        self.set_backlight(light)
    }

    fn write(
        &mut self,
        kind: Write,
        byte: u8,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), L::Error> {
        let (is_data, us) = (kind == Write::Data, strobe_us.into());
        strobe(self, is_data, if L::IS_FOUR_BIT { byte >> 4 } else { byte }, us, delay)?;
        if L::IS_FOUR_BIT && kind != Write::Sync {
            strobe(self, is_data, byte & 0x0F, us, delay)?;
        }
        Ok(())
    }

    fn switch_light(&mut self, on: bool) -> Result<(), L::Error> {
        self.set_backlight(on)
    }
}

/// The controller takes the lines as E falls.
fn strobe<L: Lines>(
    lines: &mut L,
    is_data: bool,
    bits: u8,
    phase_us: u32,
    delay: &mut impl DelayNs,
) -> Result<(), L::Error> {
    delay.delay_us(phase_us);
    lines.set_lines(is_data, bits)?;
    delay.delay_us(phase_us);
    lines.set_enables(FIRST, true)?;
    delay.delay_us(phase_us + Microseconds::of_ns(lines.rise_time_ns()));
    lines.set_enables(FIRST, false)
}
