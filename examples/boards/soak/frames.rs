//! The frames of the soak test: a counter, and a marker that moves along the second row.

use hd44780_lcd::Frame;

const COUNT: u8 = 200;

pub fn all() -> impl Iterator<Item = Frame<16, 2>> {
    (1..=COUNT).map(|number| {
        let mut frame = Frame::new();
        write!(frame.at(0, 0), "frame {number:>10}");
        frame.set(number % 16, 1, '*');
        frame
    })
}

pub fn report(failed: usize) {
    defmt::info!("{} of {} frames failed", failed, COUNT);
}
