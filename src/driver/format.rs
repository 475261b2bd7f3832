//! `write!` and `uwrite!` on the blocking driver.

use super::blocking::Hd44780;
use crate::bus::interface::Interface;
use crate::error::Error;
use core::fmt;
use embedded_hal::delay::DelayNs;

impl<Bus: Interface, Delay: DelayNs> Hd44780<Bus, Delay> {
    /// Makes `write!(lcd, ..)?` work, with the real error in place of `fmt::Error`.
    ///
    /// # Errors
    ///
    /// Those of [`print`](Self::print), and [`Error::Format`] if a value fails to format.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<Bus::Error>> {
        let mut writer = KeepsError { lcd: self, result: Ok(()) };
        let formatted = fmt::write(&mut writer, arguments);
        writer.result.and(formatted.map_err(|_| Error::Format))
    }
}

struct KeepsError<'a, Bus: Interface, Delay> {
    lcd: &'a mut Hd44780<Bus, Delay>,
    result: Result<(), Error<Bus::Error>>,
}

impl<Bus: Interface, Delay: DelayNs> fmt::Write for KeepsError<'_, Bus, Delay> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.result.is_ok() {
            self.result = self.lcd.print(text);
        }
        self.result.as_ref().copied().map_err(|_| fmt::Error)
    }
}

impl<Bus: Interface, Delay: DelayNs> fmt::Write for Hd44780<Bus, Delay> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text).map_err(|_| fmt::Error)
    }
}

#[cfg(feature = "ufmt")]
impl<Bus: Interface, Delay: DelayNs> ufmt::uWrite for Hd44780<Bus, Delay> {
    type Error = Error<Bus::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text)
    }
}
