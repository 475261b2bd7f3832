//! Shows the test card on a simulated module, so that you can compare a real module with it.
//!
//! `cargo run --example test_card -- 20x4 A02`

#[path = "common/arguments.rs"]
mod arguments;
#[path = "common/terminal.rs"]
mod terminal;

use hd44780_lcd::{sim::Module, test_card, Frame, Screen};

fn main() -> Result<(), String> {
    let mut given = std::env::args().skip(1);
    let config = arguments::size(given.next().as_deref().unwrap_or("16x2"))?
        .with_rom(arguments::rom(given.next().as_deref().unwrap_or("A00"))?);

    let module = Module::new(config);
    let mut screen = Screen::new(module.lcd());
    let mut terminal = terminal::Terminal::new();
    let mut frame = Frame::<80, 4>::new();
    for page in test_card::pages(config) {
        page.draw(&mut frame);
        let shown = screen.set_backlight(page.is_lit()).and_then(|()| screen.show(&frame));
        shown.map_err(|error| error.to_string())?;
        terminal.draw(&module, page.caption(), 2_000);
    }
    Ok(())
}
