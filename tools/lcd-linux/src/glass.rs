//! Updates a display that other runs share. Each update takes the lock, and trusts nothing from before.

use crate::options::Options;
use crate::page::{Page, FONTS};
use crate::reading::Reading;
use crate::row;
use crate::wire::{Delay, Wire};
use anyhow::{Context, Result};
use hd44780_lcd::{Hd44780, Screen};

pub struct Glass<'a, Bus> {
    options: &'a Options,
    wire: Wire,
    /// A screen has it during an update.
    lcd: Option<Hd44780<Bus, Delay>>,
    /// An address, and a value to write to it after each update with the light on.
    lit_mark: Option<(u8, u8)>,
    is_started: bool,
    pub is_lit: bool,
}

impl<'a, Bus: Reading> Glass<'a, Bus> {
    pub fn new(options: &'a Options, wire: &Wire, bus: Bus, lit_mark: Option<(u8, u8)>) -> Self {
        let lcd = Some(Hd44780::new(bus, wire.delay(), options.config()));
        let is_lit = options.backlight.unwrap_or(true);
        Self { options, wire: wire.clone(), lcd, lit_mark, is_started: false, is_lit }
    }

    /// Sets the module up and switches its light. Then it writes all of the page, if there is one.
    pub fn update(&mut self, page: Option<&Page>) -> Result<()> {
        let _lock = self.wire.lock()?;
        let was_started = std::mem::take(&mut self.is_started);
        let lcd = self.lcd.as_mut().context("no driver")?;
        lcd.set_backlight(self.is_lit)?;
        if was_started && self.options.display.blinks_in_set_up() && !Bus::is_out_of_step(lcd) {
            lcd.home()?;
        } else {
            // The module has had power since the board did, so what it shows need not be wiped.
            lcd.resume()?;
        }
        match (page, self.options.row) {
            (None, _) => {}
            (Some(page), Some(row)) => row::write(lcd, self.options.config(), row, page)?,
            (Some(page), None) => self.show(page)?,
        }
        if let Some((address, value)) = self.lit_mark.filter(|_| self.is_lit) {
            self.wire.write_byte(address, value)?;
        }
        self.is_started = true;
        Ok(())
    }

    /// A new screen knows nothing of the glass, and so sends each cell and glyph.
    fn show(&mut self, page: &Page) -> Result<()> {
        let mut screen = Screen::new(self.lcd.take().context("no driver")?).with_fonts(FONTS);
        let shown = screen.show(page);
        self.lcd = Some(screen.release());
        Ok(shown?)
    }
}
