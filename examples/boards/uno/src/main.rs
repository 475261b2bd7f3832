//! An icon and a bar on a 20x4, polled from the main loop.

#![no_std]
#![no_main]

mod board;

use board::{Clock, Delay, Pin};
use hd44780_lcd::{bus::Gpio, profile, widget, Font, Frame, Glyph, Hd44780, Screen};
use panic_halt as _;

const BATTERY: Glyph = Glyph::from_art(".###. ##.## #...# #...# ##### ##### #####");
const FONTS: &[Font] = &[Font::new(&[('🔋', BATTERY)])];
const STEP_US: u32 = 250_000;

// Keeping the drawing code out of `main` avoids a compiler bug. See the README.
#[inline(never)]
fn draw_charge(frame: &mut Frame<20, 4>, percent: u8) {
    widget::bar(frame, 0, 3, 20, percent.into(), 0..=100);
}

#[avr_device::entry]
fn main() -> ! {
    let device = avr_device::atmega328p::Peripherals::take().unwrap();
    let port = &device.PORTD;
    let data = (Pin::<4>::new(port), Pin::<5>::new(port), Pin::<6>::new(port), Pin::<7>::new(port));
    let bus = Gpio::new(Pin::<2>::new(port), Pin::<3>::new(port), data);
    let lcd = Hd44780::new_4bit(bus, Delay, profile::LCD2004);
    let mut screen = Screen::new(lcd).with_fonts(FONTS).with_tick_us(Clock::TICK_US);
    let mut frame = profile::LCD2004.frame();
    frame.print(0, 0, "Arduino Uno Café\n🔋 charging");
    screen.set_frame(&frame);

    let mut clock = Clock::new(device.TC1);
    let mut last_step_us = 0;
    let mut percent = 0;
    loop {
        let now_us = clock.now_us();
        if now_us.wrapping_sub(last_step_us) >= STEP_US {
            last_step_us = now_us;
            percent = if percent < 100 { percent + 7 } else { 0 };
            draw_charge(&mut frame, percent);
            screen.set_frame(&frame);
        }
        // These pins cannot fail, and `WouldBlock` only means that there is more to send.
        let _ = screen.poll(|| clock.now_us());
    }
}
