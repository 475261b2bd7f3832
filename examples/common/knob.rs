//! Uses the keyboard as a knob with a button, and as four keys.

use crossterm::event::{self, Event, KeyCode, KeyEventKind};
use hd44780_lcd::menu::{Input, Key};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(250);

/// Yields each input with its time in milliseconds, or `None` after a tick without input. It ends
/// when the user presses `q`. If the standard input is not a terminal, it yields the script
/// instead, one input for each tick.
pub fn events(script: &[Input]) -> impl Iterator<Item = io::Result<(Option<Input>, u32)>> + '_ {
    let (began, has_keyboard) = (Instant::now(), io::stdin().is_terminal());
    (0..).map_while(move |step: u32| {
        if !has_keyboard {
            let input = *script.get(step as usize)?;
            return Some(Ok((Some(input), (TICK * step).as_millis() as u32)));
        }
        let input = match wait_for_key() {
            // In raw mode, the terminal reports Ctrl-C as the key `c`.
            Ok(Some(KeyCode::Char('q' | 'c'))) => return None,
            key => key.map(|key| key.and_then(input_of)),
        };
        Some(input.map(|input| (input, began.elapsed().as_millis() as u32)))
    })
}

fn wait_for_key() -> io::Result<Option<KeyCode>> {
    crossterm::terminal::enable_raw_mode()?;
    let event = event::poll(TICK).and_then(|is_ready| is_ready.then(event::read).transpose());
    crossterm::terminal::disable_raw_mode()?;
    Ok(match event? {
        Some(Event::Key(key)) if key.kind != KeyEventKind::Release => Some(key.code),
        _ => None,
    })
}

fn input_of(key: KeyCode) -> Option<Input> {
    Some(match key {
        KeyCode::Left => Input::Turn(-1),
        KeyCode::Right => Input::Turn(1),
        KeyCode::Up => Input::Key(Key::Up),
        KeyCode::Down => Input::Key(Key::Down),
        KeyCode::Enter => Input::Key(Key::Enter),
        KeyCode::Esc | KeyCode::Backspace => Input::Key(Key::Back),
        _ => return None,
    })
}
