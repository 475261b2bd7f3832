//! `write!` and `uwrite!` on the blocking drivers.

use super::blocking::Hd44780;
use crate::bus::interface::Interface;
use crate::error::Error;
use core::fmt;
use embedded_hal::delay::DelayNs;

/// Passes each part of the formatted text to `print`, and returns the first error.
pub fn print_formatted<E>(
    arguments: fmt::Arguments<'_>,
    print: impl FnMut(&str) -> Result<(), Error<E>>,
) -> Result<(), Error<E>> {
    let mut writer = KeepsError { print, result: Ok(()) };
    let formatted = fmt::write(&mut writer, arguments);
    writer.result.and(formatted.map_err(|_| Error::Format))
}

/// A `fmt::Write` that stores the driver's error, because `fmt::Error` cannot carry it.
struct KeepsError<Print, E> {
    print: Print,
    result: Result<(), E>,
}

impl<Print: FnMut(&str) -> Result<(), E>, E> fmt::Write for KeepsError<Print, E> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if self.result.is_ok() {
            self.result = (self.print)(text);
        }
        self.result.as_ref().copied().map_err(|_| fmt::Error)
    }
}

/// Implements `write!` and `uwrite!` for a driver that has a `print` method.
macro_rules! write_methods {
    ($driver:ident, $interface:ident) => {
        impl<Bus: $interface, Delay: DelayNs> $driver<Bus, Delay> {
            /// Prints formatted text, so that you can use `write!(lcd, ..)?`. The result has the
            /// driver's own error instead of `fmt::Error`.
            ///
            /// # Errors
            ///
            /// The errors of [`print`](Self::print), and [`Error::Format`](crate::Error::Format) if
            /// a value fails to format.
            pub fn write_fmt(
                &mut self,
                arguments: core::fmt::Arguments<'_>,
            ) -> Result<(), $crate::Error<Bus::Error>> {
                $crate::driver::format::print_formatted(arguments, |text| self.print(text))
            }
        }

        impl<Bus: $interface, Delay: DelayNs> core::fmt::Write for $driver<Bus, Delay> {
            fn write_str(&mut self, text: &str) -> core::fmt::Result {
                self.print(text).map_err(|_| core::fmt::Error)
            }
        }

        #[cfg(feature = "ufmt")]
        impl<Bus: $interface, Delay: DelayNs> ufmt::uWrite for $driver<Bus, Delay> {
            type Error = $crate::Error<Bus::Error>;

            fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                self.print(text)
            }
        }
    };
}
pub(crate) use write_methods;

write_methods!(Hd44780, Interface);
