//! Wrappers that change how a pin behaves.

use embedded_hal::digital::{Error, ErrorKind, ErrorType, InputPin, OutputPin};

/// Inverts a pin, for a backlight that is on when its pin is low:
/// `gpio.with_backlight(ActiveLow(pin))`.
#[derive(Debug)]
pub struct ActiveLow<Pin>(pub Pin);

impl<Pin: ErrorType> ErrorType for ActiveLow<Pin> {
    type Error = Pin::Error;
}

impl<Pin: OutputPin> OutputPin for ActiveLow<Pin> {
    fn set_low(&mut self) -> Result<(), Pin::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), Pin::Error> {
        self.0.set_low()
    }
}

/// Gives a pin the error type `ErrorKind`, so that pins of different HALs or port expanders can
/// share a [`Gpio`](crate::bus::Gpio). Wrap every pin:
/// `Gpio::new(SharedError(rs), SharedError(e), data.map(SharedError))`.
#[derive(Debug)]
pub struct SharedError<Pin>(pub Pin);

impl<Pin: ErrorType> ErrorType for SharedError<Pin> {
    type Error = ErrorKind;
}

impl<Pin: OutputPin> OutputPin for SharedError<Pin> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.0.set_low().map_err(|error| error.kind())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.0.set_high().map_err(|error| error.kind())
    }
}

impl<Pin: InputPin> InputPin for SharedError<Pin> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.0.is_high().map_err(|error| error.kind())
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.0.is_low().map_err(|error| error.kind())
    }
}

/// Makes a pin whose direction can be switched, such as embassy's `Flex`, behave as open drain. The
/// driver can then use the pin to read the busy flag. Setting the pin low makes it an output, and
/// setting it high makes it an input.
///
/// ```
/// # use hd44780_lcd::bus::{Gpio, Switching};
/// # #[derive(Debug)] struct Flex;
/// # impl Flex { fn set_as_input(&mut self) {} fn set_as_output(&mut self) {} }
/// # let (rs, rw, e, flex_pins) = ((), (), (), [Flex, Flex, Flex, Flex]);
/// let data = flex_pins.map(|pin| Switching::new(pin, Flex::set_as_input, Flex::set_as_output));
/// let bus = Gpio::open_drain(rs, rw, e, data);
/// ```
#[derive(Debug)]
pub struct Switching<Pin> {
    pin: Pin,
    make_input: fn(&mut Pin),
    make_output: fn(&mut Pin),
}

impl<Pin> Switching<Pin> {
    /// Wraps a pin. `make_input` and `make_output` switch the pin's direction.
    pub const fn new(pin: Pin, make_input: fn(&mut Pin), make_output: fn(&mut Pin)) -> Self {
        Self { pin, make_input, make_output }
    }

    /// Returns the pin.
    pub fn release(self) -> Pin {
        self.pin
    }
}

impl<Pin: ErrorType> ErrorType for Switching<Pin> {
    type Error = Pin::Error;
}

impl<Pin: OutputPin> OutputPin for Switching<Pin> {
    fn set_low(&mut self) -> Result<(), Pin::Error> {
        self.pin.set_low()?;
        (self.make_output)(&mut self.pin);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Pin::Error> {
        (self.make_input)(&mut self.pin);
        Ok(())
    }
}

impl<Pin: InputPin> InputPin for Switching<Pin> {
    fn is_high(&mut self) -> Result<bool, Pin::Error> {
        self.pin.is_high()
    }

    fn is_low(&mut self) -> Result<bool, Pin::Error> {
        self.pin.is_low()
    }
}
