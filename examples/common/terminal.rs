//! Animates a simulated module in the terminal.

use hd44780_lcd::sim::Module;
use std::io::IsTerminal;
use std::time::Duration;

pub struct Terminal {
    /// `None` if the output is no terminal. Then the pictures follow each other without a pause.
    width: Option<usize>,
    lines_drawn: usize,
}

impl Terminal {
    pub fn new() -> Self {
        let columns = crossterm::terminal::size().map_or(80, |size| size.0.into());
        Self { width: std::io::stdout().is_terminal().then_some(columns), lines_drawn: 0 }
    }

    /// Draws the glass over the last picture, and lets `milliseconds` pass.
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
