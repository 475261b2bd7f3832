//! A parallel bus made of embedded-hal pins.

use super::pins::{DataOut, NoPin, OpenDrain, OptionalPin, ReadWrite};
use super::wires::{ParallelBus4, ParallelBus8, ReadableBus4, ReadableBus8};
use embedded_hal::digital::OutputPin;

/// What a module's own pull-ups need to raise a line at 3 V, where they are weakest.
const WEAK_PULL_UP_RISE_NS: u32 = 18_000;

/// A module wired straight to GPIO pins.
///
/// `Data` is an array or a tuple of four pins (DB4 to DB7) or eight (DB0 to DB7). Pins may differ
/// in type, but share one error type, which [`SharedError`](crate::bus::SharedError) can see to. The type parameters of optional pins can be left out, so a
/// driver on six pins of type `P` is a `Hd44780<FourBit<Gpio<P, P, [P; 4]>>, Delay>`.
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
    /// Write-only wiring, with R/W tied to ground. The driver waits out the profile's times.
    pub const fn new(rs: Rs, e: En, data: Data) -> Self {
        Self { rs, e, data, rw: NoPin, e2: NoPin, backlight: NoPin }
    }
}

impl<Rs, En, Data, Rw> Gpio<Rs, En, Data, OpenDrain<Rw>> {
    /// Wiring with R/W, on which the driver polls the busy flag and can read RAM.
    ///
    /// The data pins are `InputPin + OutputPin`, and **must be set up as open drain**. The traits
    /// cannot prove that: a push-pull pin compiles, and then fights the module. For a pin that
    /// switches its direction instead, there is [`Switching`](crate::bus::Switching). A 5 V module puts
    /// 5 V on these pins.
    pub const fn open_drain(rs: Rs, rw: Rw, e: En, data: Data) -> Self {
        let rw = OpenDrain { rw, rise_time_ns: WEAK_PULL_UP_RISE_NS };
        Self { rs, e, data, rw, e2: NoPin, backlight: NoPin }
    }
}

impl<Rs, En, Data, Rw, En2, Light> Gpio<Rs, En, Data, OpenDrain<Rw>, En2, Light> {
    /// Sets how long a released data line takes to go high.
    ///
    /// The default, 18,000, suits the module's own pull-ups at any supply. For speed, give 6000 at
    /// 5 V, or 300 with resistors of 4.7 kΩ.
    #[must_use]
    pub const fn with_rise_time_ns(mut self, ns: u32) -> Self {
        // 0 would stand for lines that are driven high.
        self.rw.rise_time_ns = if ns == 0 { 1 } else { ns };
        self
    }
}

impl<Rs, En, Data, Rw, En2, Light> Gpio<Rs, En, Data, Rw, En2, Light> {
    /// Adds E2, the enable of a 40x4's lower two rows.
    pub fn with_second_enable<Pin>(self, e2: Pin) -> Gpio<Rs, En, Data, Rw, Pin, Light> {
        let Self { rs, e, data, rw, backlight, .. } = self;
        Gpio { rs, e, data, rw, e2, backlight }
    }

    /// Adds a pin that lights the backlight when high. For the opposite, wrap it in
    /// [`ActiveLow`](crate::bus::ActiveLow).
    pub fn with_backlight<Pin>(self, backlight: Pin) -> Gpio<Rs, En, Data, Rw, En2, Pin> {
        let Self { rs, e, data, rw, e2, .. } = self;
        Gpio { rs, e, data, rw, e2, backlight }
    }

    /// Lends out the data pins, for a keypad that shares them. The module ignores them while E is
    /// low, and the driver sets them all again before each strobe.
    pub fn data_pins_mut(&mut self) -> &mut Data {
        &mut self.data
    }

    /// Gives back the pins, in the order of the type parameters:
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
