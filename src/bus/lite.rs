//! What [`Lite`](crate::Lite) needs from a bus.

use crate::protocol::link::Link;
use core::fmt::Debug;
use embedded_hal::delay::DelayNs;

/// What one write puts on the data lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Write {
    /// A command in one strobe, whatever the bus width. Four lines carry only its high nibble.
    Sync,
    Command,
    Data,
}

/// A bus that [`Lite`](crate::Lite) can use: [`FourBit`](super::FourBit),
/// [`EightBit`](super::EightBit) or a [`Pcf8574`](super::Pcf8574). It is sealed.
#[diagnostic::on_unimplemented(
    message = "`Lite` cannot use `{Self}`",
    note = "`Lite::new` takes a `Pcf8574`; a `Gpio` goes to `new_4bit` or `new_8bit`",
    note = "every other bus needs `Hd44780`"
)]
pub trait LiteInterface: Link {
    /// The HAL's error, which [`Error::Bus`](crate::Error::Bus) carries.
    type Error: Debug;

    /// Lowers E alone, gets ready to write, and switches the light.
    ///
    /// This and `write` end straight after a delay. A delay that counts timer ticks is then at the
    /// edge of one, so the wait that follows is whole.
    #[doc(hidden)]
    fn reset_lines(
        &mut self,
        light: bool,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;

    /// Strobes a byte in. Each phase of a strobe lasts `strobe_us` at least, or for 0 a microsecond.
    #[doc(hidden)]
    fn write(
        &mut self,
        kind: Write,
        byte: u8,
        strobe_us: u8,
        delay: &mut impl DelayNs,
    ) -> Result<(), Self::Error>;

    /// The least time from the start of `write` to its first fall of E.
    #[doc(hidden)]
    fn write_lead_us(&self, strobe_us: u8) -> u32;

    #[doc(hidden)]
    fn switch_light(&mut self, on: bool) -> Result<(), Self::Error>;
}
