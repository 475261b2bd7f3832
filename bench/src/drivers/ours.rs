//! This crate's drivers. An error of any driver, ours or a peer, shows as wrong text on the display.

use super::{Job, Wiring, NATIVE_ADDRESS};
use hd44780_lcd::bus::{Mcp23017, NativeI2c};
use hd44780_lcd::sim::{block_on, Delay, Module};
use hd44780_lcd::{font, nb::Error::WouldBlock, Config, Frame, Hd44780, Interface, Screen};
use std::time::Duration;

/// The crate's name in bold, to stand out in the tables.
pub const NAME: &str = "**hd44780-lcd**";

/// A driver on any wiring, as a function that gets a frame onto the display.
pub type Show = Box<dyn FnMut(&Frame<20, 4>)>;

/// Connects a `Lite`, `Hd44780` or `AsyncHd44780` to GPIO pins or a PCF8574, and evaluates `$body`
/// with it. This is a macro because the driver has a different type on each wiring.
macro_rules! with_driver {
    ($driver:ident, $module:expr, $wiring:expr, $display:expr, |$lcd:pat_param| $body:expr) => {{
        use hd44780_lcd::bus::{Gpio, Pcf8574};
        use hd44780_lcd::sim::{Line::*, Module};
        use hd44780_lcd::$driver;
        use $crate::drivers::{backpack, Wiring, ADDRESS};

        let module: &Module = $module;
        let ([rs, e], delay) = ([Rs, E].map(|line| module.pin(line)), module.delay());
        let (four, eight) = ([D4, D5, D6, D7], [D0, D1, D2, D3, D4, D5, D6, D7]);
        match $wiring {
            Wiring::Timed => {
                let bus = Gpio::new(rs, e, four.map(|line| module.pin(line)));
                let $lcd = $driver::new_4bit(bus, delay, $display);
                $body
            }
            Wiring::Timed8Bit => {
                let bus = Gpio::new(rs, e, eight.map(|line| module.pin(line)));
                let $lcd = $driver::new_8bit(bus, delay, $display);
                $body
            }
            Wiring::BusyFlag => {
                let data = four.map(|line| module.open_drain_pin(line));
                let bus = Gpio::open_drain(rs, module.pin(Rw), e, data).with_rise_time_ns(0);
                let $lcd = $driver::new_4bit(bus, delay, $display);
                $body
            }
            Wiring::BusyFlag8Bit => {
                let data = eight.map(|line| module.open_drain_pin(line));
                let bus = Gpio::open_drain(rs, module.pin(Rw), e, data).with_rise_time_ns(0);
                let $lcd = $driver::new_8bit(bus, delay, $display);
                $body
            }
            Wiring::Pcf8574 { clock_hz } => {
                let bus = Pcf8574::new(backpack(module, clock_hz), ADDRESS, clock_hz);
                let $lcd = $driver::new(bus, delay, $display);
                $body
            }
            other => panic!("not every driver supports the wiring {other}"),
        }
    }};
}
pub(crate) use with_driver;

/// Does a job with an `Hd44780`.
pub fn run(module: &Module, wiring: Wiring, display: Config, job: Job) {
    match wiring {
        Wiring::Mcp23017 { clock_hz } => {
            let bus = Mcp23017::new(module.mcp23017_i2c(0x20, clock_hz), 0x20, clock_hz);
            do_job(Hd44780::new(bus, module.delay(), display), job);
        }
        Wiring::Aip31068 { clock_hz } => {
            let i2c = module.native_i2c_bus(NATIVE_ADDRESS, clock_hz);
            let bus = NativeI2c::new(i2c, NATIVE_ADDRESS, clock_hz);
            do_job(Hd44780::new(bus, module.delay(), display), job);
        }
        _ => with_driver!(Hd44780, module, wiring, display, |lcd| do_job(lcd, job)),
    }
}

fn do_job(mut lcd: Hd44780<impl Interface, Delay>, job: Job) {
    let _ = lcd.init();
    job(&mut |column, row, text| {
        let _ = lcd.set_cursor(column, row).and_then(|()| lcd.print(text));
    });
}

/// Does a job with a `Lite`.
pub fn run_lite(module: &Module, wiring: Wiring, display: Config, job: Job) {
    with_driver!(Lite, module, wiring, display, |mut lcd| {
        let _ = lcd.init();
        job(&mut |column, row, text| {
            let _ = lcd.set_cursor(column, row).and_then(|()| lcd.print(text));
        });
    });
}

/// Does a job with an `AsyncHd44780`.
pub fn run_async(module: &Module, wiring: Wiring, display: Config, job: Job) {
    with_driver!(AsyncHd44780, module, wiring, display, |mut lcd| {
        let _ = block_on(lcd.init());
        job(&mut |column, row, text| {
            let _ = block_on(lcd.set_cursor(column, row)).and_then(|()| block_on(lcd.print(text)));
        });
    });
}

pub fn lite_show(module: &Module, wiring: Wiring, display: Config) -> Show {
    with_driver!(Lite, module, wiring, display, |mut lcd| {
        Box::new(move |frame| _ = lcd.show(frame))
    })
}

pub fn screen_show(module: &Module, wiring: Wiring, display: Config) -> Show {
    with_driver!(Hd44780, module, wiring, display, |lcd| {
        let mut screen = Screen::new(lcd).with_fonts(&[font::LATIN]);
        Box::new(move |frame| _ = screen.show(frame))
    })
}

pub fn async_screen_show(module: &Module, wiring: Wiring, display: Config) -> Show {
    with_driver!(AsyncHd44780, module, wiring, display, |lcd| {
        let mut screen = Screen::new(lcd).with_fonts(&[font::LATIN]);
        Box::new(move |frame| _ = block_on(screen.show(frame)))
    })
}

/// When a polled screen stops polling for a frame.
#[derive(Clone, Copy)]
pub enum PollUntil {
    /// When `poll` reports that the display is up to date.
    Done,
    /// When this time has passed.
    Elapsed(Duration),
}

/// A screen that is polled from a main loop, whose other work takes `pause`.
pub fn screen_poll(
    module: &Module,
    wiring: Wiring,
    display: Config,
    pause: Duration,
    until: PollUntil,
) -> Show {
    with_driver!(Hd44780, module, wiring, display, |lcd| {
        let (mut screen, module) = (Screen::new(lcd).with_fonts(&[font::LATIN]), module.clone());
        Box::new(move |frame| {
            let began = module.now();
            screen.set_frame(frame);
            loop {
                let is_done = !matches!(screen.poll(|| module.now_us()), Err(WouldBlock));
                module.advance(pause);
                match until {
                    PollUntil::Done if is_done => break,
                    PollUntil::Elapsed(time) if module.now() - began >= time => break,
                    _ => {}
                }
            }
        })
    })
}
