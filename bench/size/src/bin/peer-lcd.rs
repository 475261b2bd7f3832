//! The same job as `print`, with the crate lcd.

#![no_std]
#![no_main]

use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};
use size::{Delay, Pin};

struct Wiring(Pin, Pin, [Pin; 4]);

impl lcd::Hardware for Wiring {
    fn rs(&mut self, high: bool) {
        self.0.set(high);
    }

    fn enable(&mut self, high: bool) {
        self.1.set(high);
    }

    fn data(&mut self, data: u8) {
        for (bit, pin) in self.2.iter_mut().enumerate() {
            pin.set(data & (1 << bit) != 0);
        }
    }
}

impl lcd::Delay for Wiring {
    fn delay_us(&mut self, us: u32) {
        Delay.wait(us);
    }
}

size::program!(lcd::Display<Wiring>, {
    let mut lcd = lcd::Display::new(Wiring(Pin(0), Pin(1), size::data_pins()));
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    lcd.print(size::text());
});
