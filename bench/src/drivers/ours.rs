//! This crate.

use super::{backpack, Job, Wiring, ADDRESS, NATIVE_ADDRESS};
use hd44780_lcd::bus::{Gpio, Mcp23017, NativeI2c, Pcf8574};
use hd44780_lcd::sim::{Delay, I2c, Line::*, Module};
use hd44780_lcd::{profile, Hd44780, Interface, Timing};

/// In bold, to stand out in the tables.
pub const NAME: &str = "**hd44780-lcd**";

pub fn run(module: &Module, wiring: Wiring, timing: Timing, job: Job) {
    let (delay, display) = (module.delay(), wiring.display().with_timing(timing));
    let [rs, e] = [Rs, E].map(|line| module.pin(line));
    match wiring {
        Wiring::Timed => {
            let bus = Gpio::new(rs, e, [D4, D5, D6, D7].map(|line| module.pin(line)));
            serve(Hd44780::new_4bit(bus, delay, display), job);
        }
        Wiring::BusyFlag => {
            let data = [D4, D5, D6, D7].map(|line| module.open_drain_pin(line));
            let bus = Gpio::open_drain(rs, module.pin(Rw), e, data).with_rise_time_ns(0);
            serve(Hd44780::new_4bit(bus, delay, display), job);
        }
        Wiring::Pcf8574 { clock_hz } => serve(on_backpack(module, clock_hz, timing), job),
        Wiring::Mcp23017 { clock_hz } => {
            let bus = Mcp23017::new(module.mcp23017_i2c(0x20, clock_hz), 0x20, clock_hz);
            serve(Hd44780::new(bus, delay, display), job);
        }
        Wiring::Aip31068 { clock_hz } => {
            let i2c = module.native_i2c_bus(NATIVE_ADDRESS, clock_hz);
            serve(Hd44780::new(NativeI2c::new(i2c, NATIVE_ADDRESS, clock_hz), delay, display), job);
        }
    }
}

pub fn on_backpack(module: &Module, clock_hz: u32, timing: Timing) -> Hd44780<Pcf8574<I2c>, Delay> {
    let bus = Pcf8574::new(backpack(module, clock_hz), ADDRESS, clock_hz);
    Hd44780::new(bus, module.delay(), profile::LCD1602.with_timing(timing))
}

/// An error shows as a wrong glass, here and for the peers.
fn serve(mut lcd: Hd44780<impl Interface, Delay>, job: Job) {
    let _ = lcd.init();
    job(&mut |column, row, text| {
        let _ = lcd.set_cursor(column, row).and_then(|()| lcd.print(text));
    });
}
