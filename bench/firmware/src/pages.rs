//! Shows and polls pages of text, to have their cycles counted.

use crate::{measure, Delay};
use embedded_hal::delay::DelayNs;
use hd44780_lcd::{nb, Frame, Hd44780, Interface, Screen};

// The numbers of the figures, as `bench/src/cycles.rs` reads them.
const NEW_PAGE: u8 = 1;
const UNCHANGED: u8 = 2;
const ONE_DIGIT: u8 = 3;
const POLL: u8 = 4;
const SET_FRAME: u8 = 5;

const POLL_PERIOD_US: u32 = 1_000;

/// Goes from the first page to the second and back, by `show` and then by `poll`. A 20x4 page
/// is repeated to the right on a wider display.
pub fn turn<const COLS: usize>(
    screen: &mut Screen<Hd44780<impl Interface, impl DelayNs>, COLS, 4>,
    [first, second]: [&str; 2],
) {
    let screen = core::hint::black_box(screen);
    let mut frame = Frame::new();
    draw(&mut frame, second);
    let _ = screen.show(&frame);
    for page in [first, second] {
        draw(&mut frame, page);
        let _ = measure(NEW_PAGE, || screen.show(&frame));
        let _ = measure(UNCHANGED, || screen.show(&frame));
        frame.set(19, 3, '6');
        let _ = screen.show(&frame);
        frame.set(19, 3, '7');
        let _ = measure(ONE_DIGIT, || screen.show(&frame));
    }

    let mut now_us = 0;
    for (page, is_repair) in [(first, false), (first, false), (second, false), (first, true)] {
        draw(&mut frame, page);
        measure(SET_FRAME, || screen.set_frame(&frame));
        if is_repair {
            screen.request_repair();
        }
        while let Err(nb::Error::WouldBlock) = measure(POLL, || screen.poll(|| now_us)) {
            Delay.wait_us(POLL_PERIOD_US);
            now_us += POLL_PERIOD_US;
        }
    }
    crate::stop();
}

fn draw<const COLS: usize>(frame: &mut Frame<COLS, 4>, page: &str) {
    for column in (0..COLS as u8).step_by(20) {
        frame.print(column, 0, core::hint::black_box(page));
    }
}

/// Makes a program of two pages on a profile. The pins are those of a 40x4 if `$e2` is given.
/// An ATmega328P has flash for only one font beside all of this, which is then `$font`.
#[macro_export]
macro_rules! pages {
    ($profile:ident, $font:ident, $pages:expr $(, $e2:expr)?) => {
        $crate::program!(u8, {
            use hd44780_lcd::{font, profile, Hd44780, Screen};

            let bus = $crate::wires()$(.with_second_enable($e2))?;
            let lcd = Hd44780::new_4bit(bus, $crate::Delay, profile::$profile);
            #[cfg(not(target_arch = "avr"))]
            const FONTS: &[font::Font] = &[font::LATIN, font::CYRILLIC];
            #[cfg(target_arch = "avr")]
            const FONTS: &[font::Font] = &[font::$font];
            let mut screen = Screen::new(lcd).with_fonts(FONTS);
            $crate::pages::turn::<{ profile::$profile.config().columns() as usize }>(
                &mut screen,
                $pages,
            );
        });
    };
}
