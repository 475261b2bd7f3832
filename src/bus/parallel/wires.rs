//! The traits that users implement for their own parallel wiring. The two widths differ only in the
//! meaning of `data`.

macro_rules! parallel_bus {
    ($(#[$about:meta])* $bus:ident, $readable:ident, $data:literal, $hint:literal) => {
        $(#[$about])*
        ///
        /// The methods only set or read the lines. The driver performs every wait, so the methods
        /// can be as fast as your microcontroller allows. The new levels must be on the pins when a
        /// method returns.
        #[diagnostic::on_unimplemented(note = $hint)]
        pub trait $bus {
            /// The error of a pin call, or `core::convert::Infallible`.
            type Error: core::fmt::Debug;

            /// Whether the bus can read from the module. If so, the driver polls the busy flag, and
            /// you must implement `begin_read`, `read_lines` and `end_read`. Also implement the
            /// marker trait
            #[doc = concat!("[`", stringify!($readable), "`].")]
            const CAN_READ: bool = false;

            /// Whether `set_second_enable` is implemented.
            const HAS_SECOND_ENABLE: bool = false;

            #[doc = concat!("Sets RS, and the data lines from ", $data, ".")]
            ///
            /// The driver calls this only while E is low.
            fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), Self::Error>;

            /// Sets E, and must change nothing else.
            fn set_enable(&mut self, high: bool) -> Result<(), Self::Error>;

            /// Sets the E line of the second controller, and must change nothing else.
            fn set_second_enable(&mut self, high: bool) -> Result<(), Self::Error> {
                let _ = high;
                Ok(())
            }

            /// Switches the backlight.
            fn set_backlight(&mut self, on: bool) -> Result<(), Self::Error> {
                let _ = on;
                Ok(())
            }

            /// Returns how long an open-drain data line takes to go high. The default, 0, is for
            /// push-pull lines.
            fn rise_time_ns(&self) -> u32 {
                0
            }

            /// Stops driving the data lines, then sets RS and raises R/W.
            fn begin_read(&mut self, rs: bool) -> Result<(), Self::Error> {
                let _ = rs;
                Ok(())
            }

            #[doc = concat!("Samples the data lines into ", $data, ".")]
            fn read_lines(&mut self) -> Result<u8, Self::Error> {
                Ok(0)
            }

            /// Lowers R/W. Afterwards the data lines may be driven again. The driver also calls
            /// this at start-up and after an error, without calling `begin_read` first.
            fn end_read(&mut self) -> Result<(), Self::Error> {
                Ok(())
            }
        }

        #[doc = concat!("Marks a [`", stringify!($bus), "`] whose `CAN_READ` is true, which")]
        /// gives the driver its read methods.
        #[diagnostic::on_unimplemented(
            message = "`{Self}` cannot read from the module",
            note = "reading needs an R/W line: use `Gpio::open_drain` or a `Pcf8574`"
        )]
        pub trait $readable: $bus {}

        impl<T: $readable + ?Sized> $readable for &mut T {}

        impl<T: $bus + ?Sized> $bus for &mut T {
            type Error = T::Error;
            const CAN_READ: bool = T::CAN_READ;
            const HAS_SECOND_ENABLE: bool = T::HAS_SECOND_ENABLE;

            fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), T::Error> {
                T::set_lines(self, rs, data)
            }

            fn set_enable(&mut self, high: bool) -> Result<(), T::Error> {
                T::set_enable(self, high)
            }

            fn set_second_enable(&mut self, high: bool) -> Result<(), T::Error> {
                T::set_second_enable(self, high)
            }

            fn set_backlight(&mut self, on: bool) -> Result<(), T::Error> {
                T::set_backlight(self, on)
            }

            fn rise_time_ns(&self) -> u32 {
                T::rise_time_ns(self)
            }

            fn begin_read(&mut self, rs: bool) -> Result<(), T::Error> {
                T::begin_read(self, rs)
            }

            fn read_lines(&mut self) -> Result<u8, T::Error> {
                T::read_lines(self)
            }

            fn end_read(&mut self) -> Result<(), T::Error> {
                T::end_read(self)
            }
        }
    };
}

parallel_bus!(
    /// A 4-bit bus, with the lines RS, E and DB4 to DB7. Implement it for your own wiring, and pass
    /// that to [`Hd44780::new_4bit`](crate::Hd44780::new_4bit).
    ///
    /// ```
    /// use core::convert::Infallible;
    /// use hd44780_lcd::bus::ParallelBus4;
    ///
    /// /// DB4 to DB7 on bits 0 to 3 of a port, RS on bit 4 and E on bit 5.
    /// struct Port(u8);
    ///
    /// impl ParallelBus4 for Port {
    ///     type Error = Infallible;
    ///
    ///     fn set_lines(&mut self, rs: bool, data: u8) -> Result<(), Infallible> {
    ///         self.0 = self.0 & !0x1F | u8::from(rs) << 4 | data;
    ///         Ok(())
    ///     }
    ///
    ///     fn set_enable(&mut self, high: bool) -> Result<(), Infallible> {
    ///         self.0 = self.0 & !0x20 | u8::from(high) << 5;
    ///         Ok(())
    ///     }
    /// }
    /// ```
    ParallelBus4,
    ReadableBus4,
    "the low four bits, with DB4 in bit 0 and the high bits 0",
    "`new_4bit` takes a `Gpio` with four data pins, and all its pins must have the same error type"
);

parallel_bus!(
    /// An 8-bit bus, with the lines RS, E and DB0 to DB7. Implement it for your own wiring, and
    /// pass that to [`Hd44780::new_8bit`](crate::Hd44780::new_8bit). [`ParallelBus4`] has an
    /// example.
    ParallelBus8,
    ReadableBus8,
    "a byte with DB0 in bit 0",
    "`new_8bit` takes a `Gpio` with eight data pins, and all its pins must have the same error type"
);
