//! Animates a simulated module in the terminal.

use hd44780_lcd::sim::Module;
use std::io::IsTerminal;
use std::time::Duration;

pub struct Terminal {
    /// The terminal's width, or `None` if the output is not a terminal. In that case the pictures
    /// are printed one after another, without pauses.
    width: Option<usize>,
    lines_drawn: usize,
}

impl Terminal {
    pub fn new() -> Self {
        let columns = crossterm::terminal::size().map_or(80, |size| size.0.into());
        Self { width: std::io::stdout().is_terminal().then_some(columns), lines_drawn: 0 }
    }

    /// Draws the display over the previous picture, and then waits for `milliseconds`.
    pub fn draw(&mut self, module: &Module, caption: &str, milliseconds: u64) {
        let mut picture = module.to_string();
        let needed = picture.lines().next().map_or(0, |line| line.chars().count());
        if self.width.is_some_and(|width| width < needed) {
            picture = format!("{module:#}");
        }
        if self.width.is_some() && self.lines_drawn > 0 {
            print!("\x1B[{}F\x1B[J", self.lines_drawn);
        }
        println!("{picture}\n{caption}");
        self.lines_drawn = picture.lines().count() + 1;

        let pause = Duration::from_millis(milliseconds);
        module.advance(pause);
        if self.width.is_some() {
            std::thread::sleep(pause);
        }
    }
}
