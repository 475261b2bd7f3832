//! Puts the text, the standard input or the test card on the glass.

use crate::options::Options;
use crate::row::{self, UsedSlots};
use crate::terminal;
use crate::wire::{Delay, WireError};
use anyhow::Result;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{font, test_card, Font, Frame, Hd44780, Interface, Screen};
use std::io::IsTerminal;
use std::time::Duration;

/// Large enough for any display; a screen clips it.
pub type Page = Frame<80, 4>;

pub const FONTS: &[Font] = &[font::LATIN, font::CYRILLIC, font::GREEK];

pub fn show<Bus>(
    options: &Options,
    mut lcd: Hd44780<Bus, Delay>,
    simulated: Option<&Module>,
) -> Result<()>
where
    Bus: Interface<Error = WireError> + UsedSlots,
{
    if options.backlight == Some(false) {
        lcd.set_backlight(false)?;
    }
    // The module has had power since the board did, so what it shows need not be wiped.
    lcd.resume()?;
    let draw = || simulated.into_iter().for_each(draw_in_terminal);
    if let Some(row) = options.row {
        return each_page(options, 1, &mut |page| {
            row::write(&mut lcd, options.config(), row, page).map(|()| draw())
        });
    }
    let mut screen = Screen::new(lcd).with_fonts(FONTS);
    if !options.test_card {
        return each_page(options, options.config().rows(), &mut |page| {
            Ok(screen.show(page).map(|()| draw())?)
        });
    }
    let mut frame = Page::new();
    for page in test_card::pages(options.config()) {
        page.draw(&mut frame);
        screen.set_backlight(page.is_lit())?;
        screen.repair(&frame)?;
        draw();
        println!("{}", page.caption());
        if simulated.is_none() {
            std::thread::sleep(Duration::from_secs(3));
        }
    }
    Ok(())
}

/// Shows the text once, or else the standard input each time that more of it comes.
fn each_page(options: &Options, rows: u8, show: terminal::Show<'_>) -> Result<()> {
    let (columns, mut page) = (options.config().columns(), Page::new());
    if options.text.is_empty() {
        let input = std::io::stdin();
        match options.backlight {
            Some(_) if input.is_terminal() => return Ok(()),
            Some(_) => {}
            None => show(&page)?,
        }
        return terminal::follow(input, columns, rows, show);
    }
    let text = options.text.join("\n");
    let rest = page.paragraph(0, 0, columns, rows, &text);
    show(&page)?;
    if !rest.trim().is_empty() {
        eprintln!("did not fit: {rest}");
    }
    Ok(())
}

/// The dots, as wide as the terminal allows, and below them the text that they spell.
fn draw_in_terminal(module: &Module) {
    let (module, width) = (module.clone().with_fonts(FONTS), terminal_size::terminal_size());
    let square = module.to_string();
    let needed = square.lines().next().map_or(0, |line| line.chars().count());
    if width.is_some_and(|(width, _)| needed <= width.0.into()) {
        println!("{square}");
    } else {
        println!("{module:#}");
    }
    println!("{}", module.text());
}
