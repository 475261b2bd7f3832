//! Updates a display that other processes may use too. Each update takes the bus lock, and does not
//! assume that the display is as the last update left it.

use crate::options::Options;
use crate::overwrite::Overwriter;
use crate::page::{Page, FONTS};
use crate::read_back::ReadBack;
use crate::wire::{Delay, Wire};
use anyhow::{Context, Result};
use hd44780_lcd::{Hd44780, Screen};

pub struct SharedDisplay<'a, Bus> {
    options: &'a Options,
    wire: Wire,
    /// It is `None` while a `Screen` owns the driver, during an update.
    lcd: Option<Hd44780<Bus, Delay>>,
    /// An I2C address, and a byte to write to it after each update if the backlight is on. See
    /// `probe::backlight_marker`.
    backlight_marker: Option<(u8, u8)>,
    overwriter: Overwriter,
    /// The page of the last update, if that update has succeeded.
    last_page: Option<Page>,
    pub is_backlight_on: bool,
}

impl<'a, Bus: ReadBack> SharedDisplay<'a, Bus> {
    pub fn new(
        options: &'a Options,
        wire: &Wire,
        bus: Bus,
        backlight_marker: Option<(u8, u8)>,
    ) -> Self {
        let lcd = Some(Hd44780::new(bus, wire.delay(), options.config()));
        let is_backlight_on = options.backlight.unwrap_or(true);
        Self {
            options,
            wire: wire.clone(),
            lcd,
            backlight_marker,
            overwriter: Overwriter::new(options),
            last_page: None,
            is_backlight_on,
        }
    }

    /// Switches the backlight, makes sure that the module is set up, and writes the whole page, if
    /// there is one. After the first update, none of that disturbs a healthy display.
    pub fn update(&mut self, page: Option<&Page>) -> Result<()> {
        let _lock = self.wire.lock()?;
        let last_page = self.last_page.take();
        self.lcd.as_mut().context("no driver")?.set_backlight(self.is_backlight_on)?;
        let may_write = self.set_up(last_page.is_some(), last_page.as_ref() != page)?;
        match page.filter(|_| may_write) {
            None => {}
            Some(page) if self.options.row.is_some() || self.options.follows_input() => {
                self.overwriter.write(self.lcd.as_mut().context("no driver")?, page)?
            }
            Some(page) => self.show(page)?,
        }
        if let Some((address, value)) = self.backlight_marker.filter(|_| self.is_backlight_on) {
            self.wire.write_byte(address, value)?;
        }
        self.last_page = page.cloned();
        Ok(())
    }

    /// Returns whether it is safe to write to the module now.
    fn set_up(&mut self, was_set_up: bool, has_new_page: bool) -> Result<bool> {
        let lcd = self.lcd.as_mut().context("no driver")?;
        let is_in_sync = if was_set_up { Bus::is_in_sync(lcd) } else { Some(false) };
        if is_in_sync == Some(false) {
            // The module has had power since the computer started, so there is no need to clear it.
            lcd.resume()?;
        } else if lcd.refresh_setup()? {
            // Most controllers can be set up again without flicker.
        } else if is_in_sync == Some(true) || self.options.display.is_ws0010() {
            lcd.set_display(lcd.display())?;
            lcd.home()?;
        } else if has_new_page {
            // This is an ST7036 on a write-only backpack. If it is out of sync, any write could start
            // its booster. So each write needs a `resume`, and an unchanged page is not written at all.
            lcd.resume()?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// A new `Screen` does not know what the display shows, so it sends every cell and glyph.
    fn show(&mut self, page: &Page) -> Result<()> {
        let mut screen = Screen::new(self.lcd.take().context("no driver")?).with_fonts(FONTS);
        let shown = screen.show(page);
        self.lcd = Some(screen.release());
        Ok(shown?)
    }
}
