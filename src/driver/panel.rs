//! The extra hardware of some display boards: a colour backlight, and buttons.

use super::blocking::Hd44780;
use crate::bus::backpack::mcp23017::{Buttons, Mcp23017};
use crate::bus::interface::{ColorBacklight, Interface};
use crate::error::Error;
use crate::protocol::Protocol;
use embedded_hal::delay::DelayNs;

impl<Bus: Interface + ColorBacklight, Delay: DelayNs> Hd44780<Bus, Delay> {
    /// Sets the colour of the backlight. The default is white. This does not switch the backlight
    /// on.
    ///
    /// The RGB shield cannot dim its LEDs. It switches an LED on for a value of 128 or more.
    pub fn set_backlight_color(
        &mut self,
        red: u8,
        green: u8,
        blue: u8,
    ) -> Result<(), Error<Bus::Error>> {
        self.bus.set_color([red, green, blue]);
        self.set_backlight(self.protocol.backlight())
    }
}

impl<I2c: embedded_hal::i2c::I2c, Delay: DelayNs> Hd44780<Mcp23017<I2c>, Delay> {
    /// Returns the buttons that are pressed now, without debouncing.
    ///
    /// If the shield has lost power since it was set up, this returns no buttons, and the next call
    /// that accesses the controller starts it again.
    pub fn buttons(&mut self) -> Result<Buttons, Error<I2c::Error>> {
        if self.protocol.are_lines_unknown() {
            self.set_backlight(self.protocol.backlight())?;
        }
        let buttons = self.bus.read_buttons(&mut self.delay).map_err(Error::Bus)?;
        Ok(or_repair(buttons, &mut self.protocol))
    }
}

/// `None` means that the shield has lost power. This then requests a repair, and returns no
/// buttons.
fn or_repair(buttons: Option<Buttons>, protocol: &mut Protocol) -> Buttons {
    buttons.unwrap_or_else(|| {
        protocol.request_repair();
        Buttons::empty()
    })
}

#[cfg(feature = "async")]
mod awaited {
    use super::{or_repair, Buttons, ColorBacklight, Error, Mcp23017};
    use crate::bus::interface::AsyncInterface;
    use crate::driver::asynch::AsyncHd44780;
    use embedded_hal_async::{delay::DelayNs, i2c};

    impl<Bus: AsyncInterface<Delay> + ColorBacklight, Delay: DelayNs> AsyncHd44780<Bus, Delay> {
        /// Sets the colour of the backlight, like
        /// [`Hd44780::set_backlight_color`](crate::Hd44780::set_backlight_color).
        pub async fn set_backlight_color(
            &mut self,
            red: u8,
            green: u8,
            blue: u8,
        ) -> Result<(), Error<Bus::Error>> {
            self.bus.set_color([red, green, blue]);
            self.set_backlight(self.protocol.backlight()).await
        }
    }

    impl<I2c: i2c::I2c, Delay: DelayNs> AsyncHd44780<Mcp23017<I2c>, Delay> {
        /// Returns the pressed buttons, like [`Hd44780::buttons`](crate::Hd44780::buttons).
        pub async fn buttons(&mut self) -> Result<Buttons, Error<I2c::Error>> {
            if self.protocol.are_lines_unknown() {
                self.set_backlight(self.protocol.backlight()).await?;
            }
            let buttons = self.bus.read_buttons_async(&mut self.delay).await.map_err(Error::Bus)?;
            Ok(or_repair(buttons, &mut self.protocol))
        }
    }
}
