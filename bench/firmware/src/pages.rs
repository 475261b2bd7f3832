//! Counts the cycles of showing and polling pages of text.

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

/// Switches between two pages, first with `show` and then with `poll`. A wider display shows the
/// 20x4 page several times, side by side.
pub fn switch_pages<const COLS: usize>(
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

/// Defines a program that switches between two pages. `$e2` is the second enable pin of a 40x4.
/// On an AVR the program has only the font `$font`, since two fonts do not fit an ATmega328P.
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
            $crate::pages::switch_pages::<{ profile::$profile.config().columns() as usize }>(
                &mut screen,
                $pages,
            );
        });
    };
}
