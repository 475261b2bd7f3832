//! Recovery from noise and brown-outs, for a program that cannot use a `Screen` for the whole
//! display.

use super::blocking::Hd44780;
use crate::bus::interface::Interface;
use crate::error::Error;
use crate::paint::bus_facts::BusFacts;
use crate::protocol::refresh::refresh_setup;
use embedded_hal::delay::DelayNs;

impl<Bus: Interface, Delay: DelayNs> Hd44780<Bus, Delay> {
    /// Resynchronises the bus and restores the controller's set-up after noise or a brown-out,
    /// without the flicker that [`resume`](Self::resume) can cause.
    ///
    /// A [`Screen`](crate::Screen) does this [automatically](crate::manual::upkeep). Use this
    /// method if a screen cannot own the display, for example because other programs write to the
    /// display too. Write your glyphs and your text again afterwards, because they may be
    /// corrupted.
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
        /// Resynchronises the bus and restores the set-up without flicker, like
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
