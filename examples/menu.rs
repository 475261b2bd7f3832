//! A scrolling menu with a cursor, on a simulated 20x4. The key presses are scripted.
//!
//! `cargo run --example menu`

#[path = "common/terminal.rs"]
mod terminal;

use hd44780_lcd::{profile, sim::Module, widget, Align, CursorStyle, Frame, Screen};

const VISIBLE_ITEMS: usize = 3;

#[derive(Debug, Clone, Copy)]
enum Key {
    Up,
    Down,
    Enter,
}

struct Menu {
    items: [(&'static str, u8); 5],
    selected: usize,
    is_editing: bool,
}

impl Menu {
    fn press(&mut self, key: Key) {
        let value = &mut self.items[self.selected].1;
        match (key, self.is_editing) {
            (Key::Enter, _) => self.is_editing ^= true,
            (Key::Up, true) => *value = value.saturating_add(1),
            (Key::Down, true) => *value = value.saturating_sub(1),
            (Key::Up, false) => self.selected = self.selected.saturating_sub(1),
            (Key::Down, false) => self.selected = (self.selected + 1).min(self.items.len() - 1),
        }
    }

    fn draw(&self, step: u32) -> Frame<20, 4> {
        let mut frame = Frame::new();
        widget::marquee(&mut frame, 0, 0, 20, "Settings: ↑↓ to move, Enter to edit", step);
        let top = self.selected.saturating_sub(VISIBLE_ITEMS - 1);
        for (row, (number, (name, value))) in (1..4).zip(self.items.iter().enumerate().skip(top)) {
            frame.print(2, row, name);
            write!(frame.field(15, row, 5, Align::Right), "{value}");
            if number == self.selected {
                frame.set(0, row, '→');
                if self.is_editing {
                    frame.set_cursor(19, row, CursorStyle::Underline);
                }
            }
        }
        frame
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    use Key::{Down, Enter, Up};
    let module = Module::new(profile::LCD2004);
    let mut screen = Screen::new(module.lcd());
    let items = [("Brightness", 80), ("Contrast", 45), ("Volume", 7), ("Timeout", 30), ("Day", 1)];
    let mut menu = Menu { items, selected: 0, is_editing: false };

    let mut terminal = terminal::Terminal::new();
    let keys = [Down, Down, Enter, Up, Up, Up, Enter, Down, Down, Up, Enter, Down, Enter, Up, Up];
    for (step, key) in (0..).zip(keys) {
        menu.press(key);
        screen.show(&menu.draw(step))?;
        terminal.draw(&module, &format!("key: {key:?}"), 600);
    }
    Ok(())
}
