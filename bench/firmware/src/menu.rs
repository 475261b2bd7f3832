//! A menu of four rows, worked by keys that the compiler cannot see.

use core::hint::black_box;
use hd44780_lcd::menu::{Event, Item, Key, Menu};
use hd44780_lcd::Frame;

const ITEMS: &[Item<u8>] = &[
    Item::number("Target", 0, 50..=300, 5, 1).with_unit("°C"),
    Item::toggle("Fan", 1),
    Item::choice("Mode", 2, &["eco", "boost"]),
    Item::action("Start", 3),
];

pub fn run(mut show: impl FnMut(&Frame<20, 4>)) {
    let mut menu = Menu::new(ITEMS);
    let mut frame = Frame::new();
    let mut values = [215, 0, 0, 0];
    while let Some(key) = black_box(Some(Key::Enter)) {
        if let Some(Event::Changed(id, value)) = menu.press(key, |id| values[usize::from(id % 4)]) {
            values[usize::from(id % 4)] = value;
        }
        menu.draw(&mut frame, black_box(0), |id| values[usize::from(id % 4)]);
        show(&frame);
    }
}
