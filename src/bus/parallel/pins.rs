//! The kinds of pin that a [`Gpio`](crate::bus::Gpio) is made of.

use embedded_hal::digital::{InputPin, OutputPin};

/// A placeholder in a [`Gpio`](crate::bus::Gpio)'s type for a pin that is not wired.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

/// Holds the R/W pin of a bus from [`Gpio::open_drain`](crate::bus::Gpio::open_drain).
#[derive(Debug)]
pub struct OpenDrain<Rw> {
    pub(super) rw: Rw,
    pub(super) rise_time_ns: u32,
}

impl<Rw> OpenDrain<Rw> {
    /// Returns the R/W pin.
    pub fn release(self) -> Rw {
        self.rw
    }
}

/// Seals the traits below. Other crates cannot name this type, so they cannot write the constant
/// `SEAL`. A private supertrait would seal them too, but would show in the documentation.
#[derive(Debug)]
pub struct Seal;

/// A pin that may be absent: an [`OutputPin`] with the error type `E`, or [`NoPin`].
pub trait OptionalPin<E> {
    #[doc(hidden)]
    const SEAL: Seal;
    #[doc(hidden)]
    const WIRED: bool;
    #[doc(hidden)]
    fn set(&mut self, high: bool) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoPin {
    const SEAL: Seal = Seal;
    const WIRED: bool = false;

    fn set(&mut self, _: bool) -> Result<(), E> {
        Ok(())
    }
}

impl<Pin: OutputPin> OptionalPin<Pin::Error> for Pin {
    const SEAL: Seal = Seal;
    const WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), Pin::Error> {
        self.set_state(high.into())
    }
}

/// The data pins: an array or a tuple of `N` [`OutputPin`]s with the error type `E`, lowest bit
/// first. `N` is 4 or 8.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array or a tuple of {N} output pins with the error type `{E}`",
    note = "`new_4bit` takes DB4 to DB7, and `new_8bit` DB0 to DB7, as embedded-hal 1 pins"
)]
pub trait DataOut<E, const N: usize> {
    #[doc(hidden)]
    const SEAL: Seal;
    #[doc(hidden)]
    fn write(&mut self, bits: u8) -> Result<(), E>;
}

/// Data pins that can be read: an array or a tuple of [`InputPin`]s with the error type `E`, lowest
/// bit first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array or a tuple of pins that can be read",
    note = "`Gpio::open_drain` takes open-drain data pins that are both `InputPin` and `OutputPin`"
)]
pub trait DataIn<E> {
    #[doc(hidden)]
    const SEAL: Seal;
    #[doc(hidden)]
    fn read(&mut self) -> Result<u8, E>;
}

impl<Pin: InputPin, const N: usize> DataIn<Pin::Error> for [Pin; N] {
    const SEAL: Seal = Seal;

    fn read(&mut self) -> Result<u8, Pin::Error> {
        self.iter_mut().rev().try_fold(0, |bits, pin| Ok(bits << 1 | u8::from(pin.is_high()?)))
    }
}

macro_rules! data_pins {
    ($width:literal: $($bit:tt $Pin:ident),*) => {
        // Unrolled, this takes two thirds of the cycles of a loop.
        impl<Pin: OutputPin> DataOut<Pin::Error, $width> for [Pin; $width] {
            const SEAL: Seal = Seal;

            fn write(&mut self, bits: u8) -> Result<(), Pin::Error> {
                $(self[$bit].set(bits & (1 << $bit) != 0)?;)*
                Ok(())
            }
        }

        impl<E, $($Pin: OutputPin<Error = E>),*> DataOut<E, $width> for ($($Pin,)*) {
            const SEAL: Seal = Seal;

            fn write(&mut self, bits: u8) -> Result<(), E> {
                $(self.$bit.set_state((bits & (1 << $bit) != 0).into())?;)*
                Ok(())
            }
        }

        impl<E, $($Pin: InputPin<Error = E>),*> DataIn<E> for ($($Pin,)*) {
            const SEAL: Seal = Seal;

            fn read(&mut self) -> Result<u8, E> {
                Ok($((u8::from(self.$bit.is_high()?) << $bit))|*)
            }
        }
    };
}
data_pins!(4: 0 D4, 1 D5, 2 D6, 3 D7);
data_pins!(8: 0 D0, 1 D1, 2 D2, 3 D3, 4 D4, 5 D5, 6 D6, 7 D7);

/// The R/W line: [`NoPin`] if it is tied to ground, or [`OpenDrain`] if it is wired. A wired R/W
/// requires that the data pins, `Data`, can be read.
pub trait ReadWrite<E, Data> {
    #[doc(hidden)]
    const SEAL: Seal;
    #[doc(hidden)]
    const WIRED: bool;
    #[doc(hidden)]
    fn set_reading(&mut self, reading: bool) -> Result<(), E>;
    #[doc(hidden)]
    fn sample(data: &mut Data) -> Result<u8, E>;
    #[doc(hidden)]
    fn rise_time_ns(&self) -> u32;
}

impl<E, Data> ReadWrite<E, Data> for NoPin {
    const SEAL: Seal = Seal;
    const WIRED: bool = false;

    fn set_reading(&mut self, _: bool) -> Result<(), E> {
        Ok(())
    }

    fn sample(_: &mut Data) -> Result<u8, E> {
        Ok(0)
    }

    fn rise_time_ns(&self) -> u32 {
        0
    }
}

impl<Rw: OutputPin, Data: DataIn<Rw::Error>> ReadWrite<Rw::Error, Data> for OpenDrain<Rw> {
    const SEAL: Seal = Seal;
    const WIRED: bool = true;

    fn set_reading(&mut self, reading: bool) -> Result<(), Rw::Error> {
        self.rw.set(reading)
    }

    fn sample(data: &mut Data) -> Result<u8, Rw::Error> {
        data.read()
    }

    fn rise_time_ns(&self) -> u32 {
        self.rise_time_ns
    }
}
