//! Updates a display that other processes may use too. Each update takes the bus lock, and does not
//! assume that the display is as the last update left it.

use crate::options::Options;
use crate::page::{Page, FONTS};
use crate::read_back::ReadBack;
use crate::row;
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
    is_started: bool,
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
            is_started: false,
            is_backlight_on,
        }
    }

    /// Initialises the module and switches its backlight. Then it writes the whole page, if there
    /// is one.
    pub fn update(&mut self, page: Option<&Page>) -> Result<()> {
        let _lock = self.wire.lock()?;
        let was_started = std::mem::take(&mut self.is_started);
        let lcd = self.lcd.as_mut().context("no driver")?;
        lcd.set_backlight(self.is_backlight_on)?;
        if was_started && self.options.display.is_ws0010() && !Bus::has_lost_sync(lcd) {
            lcd.home()?;
        } else {
            // The module has had power since the computer started, so there is no need to clear it.
            lcd.resume()?;
        }
        match (page, self.options.row) {
            (None, _) => {}
            (Some(page), Some(row)) => row::write(lcd, self.options.config(), row, page)?,
            (Some(page), None) => self.show(page)?,
        }
        if let Some((address, value)) = self.backlight_marker.filter(|_| self.is_backlight_on) {
            self.wire.write_byte(address, value)?;
        }
        self.is_started = true;
        Ok(())
    }

    /// A new `Screen` does not know what the display shows, so it sends every cell and glyph.
    fn show(&mut self, page: &Page) -> Result<()> {
        let mut screen = Screen::new(self.lcd.take().context("no driver")?).with_fonts(FONTS);
        let shown = screen.show(page);
        self.lcd = Some(screen.release());
        Ok(shown?)
    }
}
