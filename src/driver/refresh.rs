//! Recovery for a program that cannot leave the whole display to a screen.

use super::blocking::Hd44780;
use crate::bus::interface::Interface;
use crate::error::Error;
use crate::paint::bus_facts::BusFacts;
use crate::protocol::refresh::refresh_setup;
use embedded_hal::delay::DelayNs;

impl<Bus: Interface, Delay: DelayNs> Hd44780<Bus, Delay> {
    /// Restores the nibble sync and the controller's set-up after noise or a brown-out, without the
    /// flicker that [`resume`](Self::resume) can cause.
    ///
    /// A [`Screen`](crate::Screen) does this by itself. Use this method where a screen cannot own the
    /// display, for example because other programs write to it too. Write your glyphs and your text
    /// again afterwards, since they may be damaged.
    ///
    /// Like `resume`, it hides the cursor, undoes any display shift, and makes text run from left to
    /// right. Nothing else changes on a healthy display.
    ///
    /// It returns `false` and sends nothing on a WS0010, and on an ST7032 or ST7036 with a 4-bit bus.
    /// Only `resume` can recover those controllers safely.
    pub fn refresh_setup(&mut self) -> Result<bool, Error<Bus::Error>> {
        if BusFacts::of(&self.bus, &self.protocol).is_fragile(&self.protocol) {
            return Ok(false);
        }
        let mut job = refresh_setup::<Bus>();
        self.run(&mut job).map(|()| true)
    }
}

#[cfg(feature = "async")]
mod awaited {
    use super::{refresh_setup, BusFacts, Error};
    use crate::bus::interface::AsyncInterface;
    use crate::driver::asynch::AsyncHd44780;
    use embedded_hal_async::delay::DelayNs;

    impl<Bus: AsyncInterface<Delay>, Delay: DelayNs> AsyncHd44780<Bus, Delay> {
        /// Restores the nibble sync and the set-up without flicker, like
        /// [`Hd44780::refresh_setup`](crate::Hd44780::refresh_setup).
        pub async fn refresh_setup(&mut self) -> Result<bool, Error<Bus::Error>> {
            if BusFacts::of(&self.bus, &self.protocol).is_fragile(&self.protocol) {
                return Ok(false);
            }
            let mut job = refresh_setup::<Bus>();
            self.run(&mut job).await.map(|()| true)
        }
    }
}
