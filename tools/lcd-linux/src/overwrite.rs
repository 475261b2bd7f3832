//! Writes a page over whatever the display shows, so that a cell which is already right never changes.
//!
//! A `Screen` cannot do this on a shared display. An old one trusts its record, although another
//! process may have written since. A new one writes all rows, and shows fallbacks while it loads its
//! glyphs. So a `Screen` only draws on a simulated display here, and the result is copied from there.

use crate::displays::Adapter;
use crate::options::Options;
use crate::page::{Page, FONTS};
use crate::read_back::ReadBack;
use crate::wire::Delay;
use anyhow::Result;
use hd44780_lcd::bus::NativeI2c;
use hd44780_lcd::sim::{self, Module};
use hd44780_lcd::{Config, Glyph, Hd44780, Interface, Screen};
use std::fmt::Debug;
use std::ops::Range;

const SLOTS: u8 = 8;
/// The character codes below this one show the eight glyph slots. Each slot has two codes.
const FIRST_ROM_CODE: u8 = 16;

/// The glyph in each slot that this process uses.
type Slots = [Option<Glyph>; SLOTS as usize];

#[derive(Clone, Copy)]
enum Cell {
    Rom(u8),
    /// A glyph, and the slot that the simulated display has it in.
    Custom(Glyph, u8),
}

pub struct Overwriter {
    config: Config,
    has_native_i2c: bool,
    /// The rows to write. The page's first row goes to the first of them.
    rows: Range<u8>,
    /// The slots as of the last page.
    slots: Slots,
}

impl Overwriter {
    /// With `--row`, the other rows and their glyphs stay as they are.
    pub fn new(options: &Options) -> Self {
        let config = options.config();
        let has_native_i2c = matches!(options.adapter(), Adapter::Native { .. });
        let rows = options.row.map_or(0..config.rows(), |row| row..row + 1);
        Self { config, has_native_i2c, rows, slots: Slots::default() }
    }

    /// Sends every cell and every glyph of the page.
    pub fn write(&mut self, lcd: &mut Hd44780<impl ReadBack, Delay>, page: &Page) -> Result<()> {
        let mut cells = self.draw(page, &[])?;
        // Reading is slow, so it is skipped if the text needs no glyph.
        if cells.iter().any(|cell| matches!(cell, Cell::Custom(..))) {
            let taken = self.slots_of_other_rows(lcd)?;
            taken.iter().for_each(|&slot| self.slots[usize::from(slot)] = None);
            cells = self.draw(page, &taken)?;
        }
        let slots = assign_slots(&cells, &self.slots);

        // A cell must stop showing a slot before that slot gets another glyph.
        if self
            .slots
            .iter()
            .zip(&slots)
            .any(|(old, new)| old.is_some() && new.is_some() && old != new)
        {
            self.write_cells(lcd, &cells, &self.slots)?;
        }
        self.slots = slots;
        for (slot, glyph) in (0..).zip(&slots) {
            glyph.map_or(Ok(()), |glyph| lcd.define_glyph(slot, &glyph))?;
        }
        self.write_cells(lcd, &cells, &slots)
    }

    /// A cell whose glyph is not in `slots` is written as a space.
    fn write_cells(
        &self,
        lcd: &mut Hd44780<impl ReadBack, Delay>,
        cells: &[Cell],
        slots: &Slots,
    ) -> Result<()> {
        let code_of = |cell: &Cell| match *cell {
            Cell::Rom(code) => code,
            Cell::Custom(glyph, _) => slot_of(glyph, slots).map_or(b' ', |slot| slot as u8),
        };
        for (row, cells) in self.rows.clone().zip(cells.chunks(self.config.columns().into())) {
            lcd.set_cursor(0, row)?;
            lcd.print_raw(&cells.iter().map(code_of).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    /// Returns the glyph slots that the other rows may be using. If there are other rows and the bus
    /// cannot read, that is every slot.
    fn slots_of_other_rows<Bus: ReadBack>(&self, lcd: &mut Hd44780<Bus, Delay>) -> Result<Vec<u8>> {
        let mut slots = Vec::new();
        for row in (0..self.config.rows()).filter(|row| !self.rows.contains(row)) {
            let Some(codes) = Bus::codes(lcd, row, self.config.columns())? else {
                return Ok((0..SLOTS).collect());
            };
            let glyph_codes = codes.into_iter().filter(|&code| code < FIRST_ROM_CODE);
            slots.extend(glyph_codes.map(|code| code % SLOTS));
        }
        Ok(slots)
    }

    /// Returns the cells to write, row by row, for a display on which the `taken` slots are not free.
    fn draw(&self, page: &Page, taken: &[u8]) -> Result<Vec<Cell>> {
        let module = Module::new(self.config);
        if self.has_native_i2c {
            const HZ: u32 = 100_000;
            let bus = NativeI2c::new(module.native_i2c_bus(0x3E, HZ), 0x3E, HZ);
            show(Hd44780::new(bus, module.delay(), self.config), page, taken)?;
        } else {
            show(module.lcd(), page, taken)?;
        }
        let cell = |(column, row)| match module.code_at(column, row).unwrap_or(b' ') {
            slot @ ..SLOTS => Cell::Custom(module.glyph_at(column, row).unwrap_or_default(), slot),
            code => Cell::Rom(code),
        };
        let row = |row| (0..self.config.columns()).map(move |column| (column, row));
        Ok((0..self.rows.end - self.rows.start).flat_map(row).map(cell).collect())
    }
}

fn show<Bus: Interface<Error: Debug + Send + Sync + 'static>>(
    lcd: Hd44780<Bus, sim::Delay>,
    page: &Page,
    taken: &[u8],
) -> Result<()> {
    let mut screen = Screen::new(lcd).with_fonts(FONTS);
    for &slot in taken {
        // This fails only if the controller lacks the slot, and then the screen cannot use it anyway.
        _ = screen.define_glyph(slot, &Glyph::default());
    }
    Ok(screen.show(page)?)
}

fn slot_of(glyph: Glyph, slots: &Slots) -> Option<usize> {
    slots.iter().position(|&other| other == Some(glyph))
}

/// A glyph keeps the slot that it has in `old`, so that its cells do not flicker. The other glyphs
/// share the remaining slots among those that the simulated display has used.
fn assign_slots(cells: &[Cell], old: &Slots) -> Slots {
    let mut planned = Slots::default();
    for cell in cells {
        if let Cell::Custom(glyph, slot) = *cell {
            planned[usize::from(slot)] = Some(glyph);
        }
    }
    let mut slots = old.map(|glyph| glyph.filter(|_| planned.contains(&glyph)));
    for glyph in planned.into_iter().flatten() {
        let free =
            slots.iter().zip(&planned).position(|(now, plan)| now.is_none() && plan.is_some());
        if let (None, Some(free)) = (slot_of(glyph, &slots), free) {
            slots[free] = Some(glyph);
        }
    }
    slots
}
