//! A menu on a simulated 20x4. The arrow keys, Enter and Escape work it, and `q` quits. If the
//! input is no terminal, the key presses are scripted.
//!
//! `cargo run --example menu`

#[path = "common/terminal.rs"]
mod terminal;

use crossterm::event::{self, KeyCode, KeyEventKind};
use hd44780_lcd::menu::{Event, Item, Key, Menu};
use hd44780_lcd::{profile, sim::Module, Screen};
use std::io::{self, IsTerminal};
use std::time::Duration;

#[derive(Debug, Clone, Copy)]
enum Id {
    Nozzle,
    Flow,
    Fan,
    Material,
    Print,
}

const ITEMS: &[Item<Id>] = &[
    Item::action("Print the last file again", Id::Print),
    Item::number("Nozzle", Id::Nozzle, 0..=300, 5, 0).with_unit("°C"),
    Item::toggle("Fan", Id::Fan),
    Item::submenu(
        "Filament",
        &[
            Item::choice("Material", Id::Material, &["PLA", "PETG", "ABS"]),
            Item::number("Flow", Id::Flow, 50..=150, 1, 2),
        ],
    ),
];

enum Input {
    Key(Key),
    Nothing,
    Quit,
}

/// Waits a quarter of a second for a key.
fn read_keyboard() -> io::Result<Input> {
    crossterm::terminal::enable_raw_mode()?;
    let event = event::poll(Duration::from_millis(250))
        .and_then(|is_ready| is_ready.then(event::read).transpose());
    crossterm::terminal::disable_raw_mode()?;
    let Some(event::Event::Key(key)) = event? else { return Ok(Input::Nothing) };
    Ok(match key.code {
        _ if key.kind == KeyEventKind::Release => Input::Nothing,
        KeyCode::Up => Input::Key(Key::Up),
        KeyCode::Down => Input::Key(Key::Down),
        KeyCode::Enter | KeyCode::Right => Input::Key(Key::Enter),
        KeyCode::Esc | KeyCode::Left | KeyCode::Backspace => Input::Key(Key::Back),
        // The terminal hands over Ctrl-C as a key while it is read in this way.
        KeyCode::Char('q' | 'c') => Input::Quit,
        _ => Input::Nothing,
    })
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    use Key::{Back, Down, Enter, Up};
    let module = Module::new(profile::LCD2004);
    let mut screen = Screen::new(module.lcd());
    let mut frame = profile::LCD2004.frame();
    let mut menu = Menu::new(ITEMS);
    let mut values = [210, 100, 0, 0];

    let mut terminal = terminal::Terminal::new();
    let mut script = [Down, Enter, Up, Enter, Down, Down, Enter, Enter, Down, Enter, Back].iter();
    let has_keyboard = io::stdin().is_terminal();
    let mut caption = String::from("arrows, Enter, Escape; q quits");
    for step in 0.. {
        frame.print(0, 0, "Printer");
        menu.draw(&mut frame.region::<20, 3>(0, 1), step, |id| values[id as usize]);
        screen.show(&frame)?;
        terminal.draw(&module, &caption, if has_keyboard { 0 } else { 600 });

        let scripted = script.next().map_or(Input::Quit, |&key| Input::Key(key));
        let event = match if has_keyboard { read_keyboard()? } else { scripted } {
            Input::Key(key) => menu.press(key, |id| values[id as usize]),
            Input::Nothing => None,
            Input::Quit => break,
        };
        if let Some(Event::Changed(id, value)) = event {
            values[id as usize] = value;
        }
        caption = event.map_or(caption, |event| format!("{event:?}"));
    }
    Ok(())
}
