//! The methods of a `Screen` for boards that have a colour backlight or buttons.

use super::Screen;
use crate::bus::backpack::mcp23017::{Buttons, Mcp23017};
use crate::bus::interface::{ColorBacklight, Interface};
use crate::driver::blocking::Hd44780;
use crate::error::Error;
use embedded_hal::delay::DelayNs;

impl<Bus: Interface + ColorBacklight, Delay: DelayNs, const COLS: usize, const ROWS: usize>
    Screen<Hd44780<Bus, Delay>, COLS, ROWS>
{
    /// Sets the backlight's colour, like [`Hd44780::set_backlight_color`].
    pub fn set_backlight_color(
        &mut self,
        red: u8,
        green: u8,
        blue: u8,
    ) -> Result<(), Error<Bus::Error>> {
        self.lcd.set_backlight_color(red, green, blue)
    }
}

impl<I2c: embedded_hal::i2c::I2c, Delay: DelayNs, const COLS: usize, const ROWS: usize>
    Screen<Hd44780<Mcp23017<I2c>, Delay>, COLS, ROWS>
{
    /// Reads which buttons are pressed, like [`Hd44780::buttons`].
    pub fn buttons(&mut self) -> Result<Buttons, Error<I2c::Error>> {
        self.lcd.buttons()
    }
}

#[cfg(feature = "async")]
mod awaited {
    use super::{Buttons, ColorBacklight, Error, Mcp23017, Screen};
    use crate::bus::interface::AsyncInterface;
    use crate::driver::asynch::AsyncHd44780;
    use embedded_hal_async::{delay::DelayNs, i2c};

    impl<Bus, Delay, const COLS: usize, const ROWS: usize> Screen<AsyncHd44780<Bus, Delay>, COLS, ROWS>
    where
        Bus: AsyncInterface<Delay> + ColorBacklight,
        Delay: DelayNs,
    {
        /// Sets the backlight's colour.
        pub async fn set_backlight_color(
            &mut self,
            red: u8,
            green: u8,
            blue: u8,
        ) -> Result<(), Error<Bus::Error>> {
            self.lcd.set_backlight_color(red, green, blue).await
        }
    }

    impl<I2c: i2c::I2c, Delay: DelayNs, const COLS: usize, const ROWS: usize>
        Screen<AsyncHd44780<Mcp23017<I2c>, Delay>, COLS, ROWS>
    {
        /// Reads which buttons are pressed.
        pub async fn buttons(&mut self) -> Result<Buttons, Error<I2c::Error>> {
            self.lcd.buttons().await
        }
    }
}
