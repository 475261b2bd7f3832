//! What [`Lite`](crate::Lite) needs from a bus.

use crate::protocol::link::Link;
use core::fmt::Debug;
use embedded_hal::delay::DelayNs;

/// What one write puts on the data lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Write {
    /// A command in one strobe, whatever the bus width. The 4-bit bus carries only the high nibble.
    Sync,
    Command,
    Data,
}

/// A bus that [`Lite`](crate::Lite) can use: [`FourBit`](super::FourBit),
/// [`EightBit`](super::EightBit) or a [`Pcf8574`](super::Pcf8574). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`Lite` cannot use `{Self}`",
    note = "`Lite::new` takes a `Pcf8574`; pass a `Gpio` to `new_4bit` or `new_8bit`",
    note = "every other bus needs `Hd44780`"
)]
pub trait LiteInterface: Link {
    /// The HAL's error, which [`Error::Bus`](crate::Error::Bus) carries.
    type Error: Debug;

    /// Lowers E before any other line changes, prepares the lines for writing, and switches the
    /// backlight.
    ///
    /// This method and `write` end directly after a delay. A tick-based delay is then aligned to a
    /// tick, so the caller's next wait is not cut short.
    #[doc(hidden)]
    fn reset_lines(
        &mut self,
        light: bool,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;

    /// Writes a byte. Each phase of a strobe lasts at least `strobe_us`, or 1 us if `strobe_us` is
    /// 0.
    #[doc(hidden)]
    fn write(
        &mut self,
        kind: Write,
        byte: u8,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;

    /// The minimum time from the start of `write` to the first falling edge of E.
    #[doc(hidden)]
    fn write_lead_us(&self, strobe_us: u8) -> u32;

    #[doc(hidden)]
    fn switch_backlight(&mut self, on: bool) -> Result<(), Self::Error>;
}
