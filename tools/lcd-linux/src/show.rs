//! Shows what the command line asks for: the text, the standard input or the test card. With none
//! of those, it only switches the backlight.

use crate::follow::follow;
use crate::options::Options;
use crate::page::{self, Page, FONTS};
use crate::read_back::ReadBack;
use crate::shared_display::SharedDisplay;
use crate::terminal;
use crate::wire::Wire;
use anyhow::Result;
use hd44780_lcd::sim::Module;
use hd44780_lcd::test_card;
use std::io::{self, stdout, Write};
use std::time::Duration;

pub fn show(
    options: &Options,
    wire: &Wire,
    mut display: SharedDisplay<'_, impl ReadBack>,
) -> Result<()> {
    let mut drawn = String::new();
    let mut draw = || wire.simulated().map_or(Ok(()), |module| draw_if_new(&module, &mut drawn));
    let (columns, rows) = options.size_of_text();
    if options.follows_input() {
        return follow(terminal::of_size(columns, rows)?, |page| {
            display.update(Some(page))?;
            Ok(draw()?)
        });
    }
    if !options.test_card {
        let has_text = !options.text.is_empty();
        display.update(
            has_text.then(|| page::from_arguments(&options.text, columns, rows)).as_ref(),
        )?;
        return Ok(draw()?);
    }
    let mut frame = Page::new();
    for page in test_card::pages(options.config()) {
        page.draw(&mut frame);
        display.is_backlight_on = page.is_lit();
        display.update(Some(&frame))?;
        draw()?;
        writeln!(stdout(), "{}", page.caption())?;
        wire.pause(Duration::from_secs(3));
    }
    Ok(())
}

/// Prints the simulated display if it has changed: first its dots, as wide as the terminal allows,
/// and then its text.
fn draw_if_new(module: &Module, drawn: &mut String) -> io::Result<()> {
    let (module, width) = (module.clone().with_fonts(FONTS), terminal_size::terminal_size());
    let square = module.to_string();
    let needed = square.lines().next().map_or(0, |line| line.chars().count());
    let fits = width.is_some_and(|(width, _)| needed <= width.0.into());
    let picture =
        format!("{}\n{}", if fits { square } else { format!("{module:#}") }, module.text());
    if picture != *drawn {
        writeln!(stdout(), "{picture}")?;
        *drawn = picture;
    }
    Ok(())
}
