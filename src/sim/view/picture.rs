//! Draws the display dot for dot, for a terminal or as SVG.

use crate::frame::CursorStyle;
use crate::sim::board::wires::Line;
use crate::sim::module::Module;
use core::fmt::{self, Write};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

const BLINK_HALF_PERIOD_MS: u128 = 410;
/// A cell's width in dots, including the gap after it.
const PITCH: usize = 6;
/// Block characters, indexed by their filled quarters. Bits 0 to 3 are top left, top right, bottom
/// left and bottom right.
const QUARTERS: [char; 16] =
    [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];

impl Module {
    /// Every dot of the display, row by row: dark, clear, or `None` in the gaps between cells.
    fn dots(&self) -> Vec<Vec<Option<bool>>> {
        let height = if self.config.geometry.is_tall { 11 } else { 8 };
        let (columns, rows) = (usize::from(self.config.columns()), usize::from(self.config.rows()));
        let mut dots = vec![vec![None; columns * PITCH - 1]; rows * (height + 1) - 1];
        let blink_is_dark = self.now().as_millis() / BLINK_HALF_PERIOD_MS % 2 == 0;
        for (column, row) in self.positions() {
            let cell = self.cell(column, row);
            let mut picture = cell.as_ref().map_or([0; 11], |cell| self.dots_of(cell));
            match cell.and_then(|cell| cell.cursor) {
                Some(CursorStyle::Blink | CursorStyle::UnderlineAndBlink) if blink_is_dark => {
                    picture.fill(0x1F);
                }
                Some(CursorStyle::Underline | CursorStyle::UnderlineAndBlink) => {
                    picture[height - 1] = 0x1F;
                }
                _ => {}
            }
            let lines = dots.iter_mut().skip(usize::from(row) * (height + 1)).take(height);
            for (line, bits) in lines.zip(picture) {
                for x in 0..5 {
                    line[usize::from(column) * PITCH + x] = Some(bits & (0x10 >> x) != 0);
                }
            }
        }
        dots
    }

    /// The display as an SVG picture. The background shows whether the backlight is on.
    pub fn to_svg(&self) -> String {
        const MARGIN: usize = 4;
        const PIXELS_A_DOT: usize = 5;
        let dots = self.dots();
        let (width, height) = (dots[0].len() + 2 * MARGIN, dots.len() + 2 * MARGIN);
        let lit = self.is_high(Line::Backlight);
        let (background, clear) = if lit { ("#a5ce3a", "#99c134") } else { ("#6c7f4a", "#657845") };
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
             width=\"{}\" height=\"{}\">\n\
             <rect x=\".75\" y=\".75\" width=\"{}.5\" height=\"{}.5\" rx=\"1.5\" \
             fill=\"{background}\" stroke=\"#1d2420\" stroke-width=\"1.5\"/>\n",
            width * PIXELS_A_DOT,
            height * PIXELS_A_DOT,
            width - 2,
            height - 2,
        );
        // Adjacent dots are drawn as one dashed line, which keeps the file small.
        for (is_dark, colour) in [(false, clear), (true, "#16230b")] {
            let mut path = String::new();
            for (line, y) in dots.iter().zip(MARGIN..) {
                let mut x = MARGIN;
                for series in line.chunk_by(|a, b| a == b) {
                    if series[0] == Some(is_dark) {
                        let _ = write!(path, "M{x} {y}.5h{}", series.len());
                    }
                    x += series.len();
                }
            }
            let _ = writeln!(
                svg,
                "<path stroke=\"{colour}\" stroke-width=\".88\" stroke-dasharray=\".88 .12\" \
                 d=\"{path}\"/>"
            );
        }
        svg + "</svg>\n"
    }
}

/// Draws the display in block characters, with a border. Each cell is six terminal columns wide, so
/// that the dots are square. With `{:#}` it is three columns wide.
impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (dots, across) = (self.dots(), if f.alternate() { 2 } else { 1 });
        let is_dark = |x: usize, y: usize| dots.get(y).and_then(|l| l.get(x)) == Some(&Some(true));
        let border = "─".repeat(dots[0].len().div_ceil(across) + 2);
        writeln!(f, "┌{border}┐")?;
        for y in (0..dots.len()).step_by(2) {
            f.write_str("│ ")?;
            for left in (0..dots[0].len()).step_by(across) {
                let right = left + across - 1;
                let corners = [(right, y + 1), (left, y + 1), (right, y), (left, y)];
                let bits = corners.iter().fold(0, |b, &(x, y)| b << 1 | usize::from(is_dark(x, y)));
                f.write_char(QUARTERS[bits])?;
            }
            f.write_str(" │\n")?;
        }
        write!(f, "└{border}┘")
    }
}
