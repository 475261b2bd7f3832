//! A parallel bus made of embedded-hal pins.

use super::pins::{DataOut, NoPin, OpenDrain, OptionalPin, ReadWrite};
use super::wires::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
use embedded_hal::digital::OutputPin;

/// The time that a module's internal pull-ups need to raise a line at 3 V, where they are weakest.
const WEAK_PULL_UP_RISE_NS: u32 = 18_000;

/// A module that is wired directly to GPIO pins.
///
/// `Data` is an array or a tuple of four pins (DB4 to DB7) or eight pins (DB0 to DB7). The pins may
/// have different types, but must have the same error type. If they do not, wrap each pin in a
/// [`SharedError`](crate::bus::SharedError).
///
/// You can omit the type parameters of the optional pins. A driver on six pins of type `P` is a
/// `Hd44780<FourBit<Gpio<P, P, [P; 4]>>, Delay>`.
///
/// ```
/// use hd44780_lcd::{bus::Gpio, profile, Hd44780};
/// # use hd44780_lcd::sim::{Line::*, Module};
/// # let module = Module::new(profile::LCD1602);
/// # let [rs, e, d4, d5, d6, d7, light] = [Rs, E, D4, D5, D6, D7, Backlight].map(|l| module.pin(l));
/// # let delay = module.delay();
///
/// let bus = Gpio::new(rs, e, [d4, d5, d6, d7]).with_backlight(light);
/// let mut lcd = Hd44780::new_4bit(bus, delay, profile::LCD1602);
/// lcd.print("Hello")?;
/// # assert_eq!(module.text(), "Hello");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Gpio<Rs, En, Data, Rw = NoPin, En2 = NoPin, Light = NoPin> {
    rs: Rs,
    e: En,
    data: Data,
    rw: Rw,
    e2: En2,
    backlight: Light,
}

impl<Rs, En, Data> Gpio<Rs, En, Data> {
    /// Creates a write-only bus, for a module whose R/W is tied to ground. After each instruction,
    /// the driver waits for the execution time that the profile gives.
    pub const fn new(rs: Rs, e: En, data: Data) -> Self {
        Self { rs, e, data, rw: NoPin, e2: NoPin, backlight: NoPin }
    }
}

impl<Rs, En, Data, Rw> Gpio<Rs, En, Data, OpenDrain<Rw>> {
    /// Creates a bus with an R/W pin. The driver then polls the busy flag, and can read the RAM.
    ///
    /// The data pins implement `InputPin + OutputPin`, and **must be set up as open drain**. The
    /// compiler cannot check that: a push-pull pin compiles, and then drives the line against the
    /// module. If your pins switch their direction instead, wrap each in a
    /// [`Switching`](crate::bus::Switching).
    ///
    /// A 5 V module puts 5 V on the data pins, so they must be 5 V tolerant.
    pub const fn open_drain(rs: Rs, rw: Rw, e: En, data: Data) -> Self {
        let rw = OpenDrain { rw, rise_time_ns: WEAK_PULL_UP_RISE_NS };
        Self { rs, e, data, rw, e2: NoPin, backlight: NoPin }
    }
}

impl<Rs, En, Data, Rw, En2, Light> Gpio<Rs, En, Data, OpenDrain<Rw>, En2, Light> {
    /// Sets how long a released data line takes to go high.
    ///
    /// The default, 18,000 ns, suits the module's internal pull-ups at any supply voltage. For more
    /// speed, pass 6000 at 5 V, or 300 with pull-up resistors of 4.7 kΩ.
    #[must_use]
    pub const fn with_rise_time_ns(mut self, ns: u32) -> Self {
        // The value 0 is reserved for push-pull lines.
        self.rw.rise_time_ns = if ns == 0 { 1 } else { ns };
        self
    }
}

impl<Rs, En, Data, Rw, En2, Light> Gpio<Rs, En, Data, Rw, En2, Light> {
    /// Adds E2, the enable line for the lower two rows of a 40x4.
    pub fn with_second_enable<Pin>(self, e2: Pin) -> Gpio<Rs, En, Data, Rw, Pin, Light> {
        let Self { rs, e, data, rw, backlight, .. } = self;
        Gpio { rs, e, data, rw, e2, backlight }
    }

    /// Adds a pin that turns the backlight on when it is high. If low means on, wrap the pin in
    /// [`ActiveLow`](crate::bus::ActiveLow).
    ///
    /// **On many LCD keypad shields for the Uno, the backlight pin D10 must never be driven high**,
    /// because it would supply over 100 mA. Pass a pin that is only ever low or an input: an
    /// open-drain pin, or a pin in a [`Switching`](crate::bus::Switching). If you leave D10 unused,
    /// the backlight stays on.
    pub fn with_backlight<Pin>(self, backlight: Pin) -> Gpio<Rs, En, Data, Rw, En2, Pin> {
        let Self { rs, e, data, rw, e2, .. } = self;
        Gpio { rs, e, data, rw, e2, backlight }
    }

    /// Borrows the data pins, for example for a keypad that shares them. The module ignores these
    /// pins while E is low, and the driver sets all of them again before it raises E.
    pub fn data_pins_mut(&mut self) -> &mut Data {
        &mut self.data
    }

    /// Returns the pins, in the order of the type parameters:
    /// `let (rs, e, data, ..) = gpio.release();`.
    pub fn release(self) -> (Rs, En, Data, Rw, En2, Light) {
        (self.rs, self.e, self.data, self.rw, self.e2, self.backlight)
    }
}

macro_rules! gpio_bus {
    ($bus:ident, $readable:ident, $width:literal) => {
        impl<Rs, En, Data, Rw, En2, Light> $bus for Gpio<Rs, En, Data, Rw, En2, Light>
        where
            Rs: OutputPin,
            En: OutputPin<Error = Rs::Error>,
            Data: DataOut<Rs::Error, $width>,
            Rw: ReadWrite<Rs::Error, Data>,
            En2: OptionalPin<Rs::Error>,
            Light: OptionalPin<Rs::Error>,
        {
            type Error = Rs::Error;
            const CAN_READ: bool = Rw::WIRED;
            const HAS_SECOND_ENABLE: bool = En2::WIRED;

            fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), Rs::Error> {
                self.rs.set(rs)?;
                self.data.write(data)
            }

            fn set_enable(&mut self, high: bool) -> Result<(), Rs::Error> {
                self.e.set(high)
            }

            fn set_second_enable(&mut self, high: bool) -> Result<(), Rs::Error> {
                self.e2.set(high)
            }

            fn set_backlight(&mut self, on: bool) -> Result<(), Rs::Error> {
                self.backlight.set(on)
            }

            fn rise_time_ns(&self) -> u32 {
                self.rw.rise_time_ns()
            }

            fn begin_read(&mut self, rs: bool) -> Result<(), Rs::Error> {
                self.data.write(0xFF)?;
                self.rs.set(rs)?;
                self.rw.set_reading(true)
            }

            fn read_lines(&mut self) -> Result<u8, Rs::Error> {
                Rw::sample(&mut self.data)
            }

            fn end_read(&mut self) -> Result<(), Rs::Error> {
                self.rw.set_reading(false)
            }
        }

        impl<Rs, En, Data, Rw, En2, Light> $readable
            for Gpio<Rs, En, Data, OpenDrain<Rw>, En2, Light>
        where
            Self: $bus,
        {
        }
    };
}
gpio_bus!(ParallelBus4, ReadableBus4, 4);
gpio_bus!(ParallelBus8, ReadableBus8, 8);
