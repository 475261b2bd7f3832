//! A menu of four rows, whose input is hidden from the optimiser.

use core::hint::black_box;
use hd44780_lcd::menu::{Input, Navigator, Number, Outcome};
use hd44780_lcd::Frame;

const TARGET: Number = Number::new(50..=300).with_step(5).with_places(1).with_unit("°C");

pub fn run(mut show: impl FnMut(&Frame<20, 4>)) {
    let mut navigator = Navigator::new();
    let mut frame = Frame::new();
    let (mut target, mut fan, mut mode) = (215, false, 0);
    loop {
        let outcome =
            navigator.run(&mut frame, black_box(Some(Input::Turn(1))), black_box(0), |rows| {
                rows.number("Target", &mut target, TARGET);
                rows.toggle("Fan", &mut fan);
                rows.choice("Mode", &mut mode, &["eco", "boost"]);
                black_box(rows.action("Start"));
            });
        show(&frame);
        if outcome == Outcome::Exited {
            return;
        }
    }
}
