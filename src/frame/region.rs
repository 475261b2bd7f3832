//! Regions, which let you draw into part of a frame, and overlays, which copy one frame onto
//! another.

use super::{Cell, CursorStyle, Frame};
use core::ops::{Deref, DerefMut};

/// A part of a frame, `WIDTH` by `HEIGHT` cells in size. [`Frame::region`] creates one.
///
/// A region dereferences to a [`Frame`] with its own (0, 0), so widgets and menus can draw into it.
/// Its contents are copied into the parent frame when the region is dropped.
#[derive(Debug)]
pub struct Region<'a, const WIDTH: usize, const HEIGHT: usize> {
    part: Frame<WIDTH, HEIGHT>,
    area: Area<'a>,
}

/// A position in a parent frame, at which another frame is placed. The type does not depend on the
/// parent's size.
#[derive(Debug)]
struct Area<'a> {
    cells: &'a mut [Cell],
    cursor: &'a mut Option<(u8, u8, CursorStyle)>,
    columns: usize,
    left: usize,
    top: usize,
}

impl<const COLS: usize, const ROWS: usize> Frame<COLS, ROWS> {
    /// Returns a region of `WIDTH` by `HEIGHT` cells to draw into, with its top left corner at a
    /// cell. Drawing is clipped to the region.
    ///
    /// ```
    /// use hd44780_lcd::{widget, Frame};
    ///
    /// let mut frame = Frame::<8, 2>::new();
    /// frame.print(0, 0, "........\n........");
    /// {
    ///     let mut gauge = frame.region::<4, 2>(2, 0);
    ///     gauge.print(0, 0, "Fuel level");
    ///     widget::bar(&mut gauge, 0, 1, 4, 50, 0..=100);
    /// }
    /// assert_eq!(frame.to_string(), "..Fuel..\n..██  ..");
    /// ```
    pub fn region<const WIDTH: usize, const HEIGHT: usize>(
        &mut self,
        column: u8,
        row: u8,
    ) -> Region<'_, WIDTH, HEIGHT> {
        let mut area = self.area(column, row);
        let mut part = Frame::new();
        for (y, cells) in part.cells.iter_mut().enumerate() {
            for (x, cell) in cells.iter_mut().enumerate() {
                *cell = area.cell(x, y).map_or(Cell::BLANK, |under| *under);
            }
        }
        part.cursor = area.cursor_within(WIDTH, HEIGHT);
        Region { part, area }
    }

    /// Copies another frame onto this one, including its blank cells, with its top left corner at a
    /// cell. If this frame's cursor is covered, it is hidden. If the other frame has a cursor, that
    /// becomes this frame's cursor.
    pub fn overlay<const WIDTH: usize, const HEIGHT: usize>(
        &mut self,
        column: u8,
        row: u8,
        other: &Frame<WIDTH, HEIGHT>,
    ) {
        self.area(column, row).cover_with(other);
    }

    /// Like [`overlay`](Self::overlay), with a border of one cell on every side. The position is
    /// the border's top left corner. Without [`font::SYMBOLS`](crate::font::SYMBOLS), the border
    /// shows as `+`, `-` and `|`, and needs no glyph slots.
    ///
    /// ```
    /// use hd44780_lcd::Frame;
    ///
    /// let mut frame = Frame::<9, 3>::new();
    /// let mut pop_up = Frame::<5, 1>::new();
    /// pop_up.print(0, 0, "Saved");
    /// frame.overlay_with_border(1, 0, &pop_up);
    /// assert_eq!(frame.to_string(), " ┌─────┐ \n │Saved│ \n └─────┘ ");
    /// ```
    pub fn overlay_with_border<const WIDTH: usize, const HEIGHT: usize>(
        &mut self,
        column: u8,
        row: u8,
        other: &Frame<WIDTH, HEIGHT>,
    ) {
        let mut area = self.area(column, row);
        area.draw_box(WIDTH + 2, HEIGHT + 2);
        area.left += 1;
        area.top += 1;
        area.cover_with(other);
    }

    fn area(&mut self, column: u8, row: u8) -> Area<'_> {
        Area {
            cells: self.cells.as_flattened_mut(),
            cursor: &mut self.cursor,
            columns: COLS,
            left: column.into(),
            top: row.into(),
        }
    }
}

impl Area<'_> {
    fn cell(&mut self, x: usize, y: usize) -> Option<&mut Cell> {
        let column = Some(self.left + x).filter(|&column| column < self.columns)?;
        self.cells.get_mut((self.top + y).checked_mul(self.columns)?.checked_add(column)?)
    }

    /// Returns the parent's cursor relative to this area's corner, if the cursor is inside a box of
    /// this size.
    fn cursor_within(&self, width: usize, height: usize) -> Option<(u8, u8, CursorStyle)> {
        let (column, row, style) = (*self.cursor)?;
        let x = usize::from(column).checked_sub(self.left).filter(|&x| x < width)?;
        let y = usize::from(row).checked_sub(self.top).filter(|&y| y < height)?;
        Some((x as u8, y as u8, style))
    }

    fn hide_cursor_within(&mut self, width: usize, height: usize) {
        if self.cursor_within(width, height).is_some() {
            *self.cursor = None;
        }
    }

    fn cover_with<const WIDTH: usize, const HEIGHT: usize>(
        &mut self,
        other: &Frame<WIDTH, HEIGHT>,
    ) {
        for (y, cells) in other.cells.iter().enumerate() {
            for (x, cell) in cells.iter().enumerate() {
                if let Some(under) = self.cell(x, y) {
                    *under = *cell;
                }
            }
        }
        self.hide_cursor_within(WIDTH, HEIGHT);
        if let Some((x, y, style)) = other.cursor.filter(|&(x, y, _)| other.get(x, y).is_some()) {
            let column = u8::try_from(self.left + usize::from(x)).unwrap_or(u8::MAX);
            let row = u8::try_from(self.top + usize::from(y)).unwrap_or(u8::MAX);
            *self.cursor = Some((column, row, style));
        }
    }

    fn draw_box(&mut self, width: usize, height: usize) {
        for y in 0..height {
            let characters = first_middle_or_last(
                y,
                height,
                [['┌', '─', '┐'], ['│', ' ', '│'], ['└', '─', '┘']],
            );
            for x in 0..width {
                if let Some(cell) = self.cell(x, y) {
                    *cell = Cell::new(first_middle_or_last(x, width, characters));
                }
            }
        }
        self.hide_cursor_within(width, height);
    }
}

fn first_middle_or_last<T>(index: usize, count: usize, [first, middle, last]: [T; 3]) -> T {
    match index {
        0 => first,
        _ if index + 1 < count => middle,
        _ => last,
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> Deref for Region<'_, WIDTH, HEIGHT> {
    type Target = Frame<WIDTH, HEIGHT>;

    fn deref(&self) -> &Self::Target {
        &self.part
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> DerefMut for Region<'_, WIDTH, HEIGHT> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.part
    }
}

impl<const WIDTH: usize, const HEIGHT: usize> Drop for Region<'_, WIDTH, HEIGHT> {
    fn drop(&mut self) {
        self.area.cover_with(&self.part);
    }
}
