//! The time of each Pico example's second frame, on the emulated microcontroller's clock.

use crate::table::Table;
use anyhow::Result;
use emulation::pico::{BUSY_FLAG, EMBASSY, PORT, TIMED, TWO_FRAMES_MS};
use hd44780_lcd::{profile, sim::Module};

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["example", "frame", "us"]);
    for (firmware, frame) in [
        (TIMED, "both rows; 4-bit timed, defaults"),
        (PORT, "both rows; 8-bit timed, defaults"),
        (BUSY_FLAG, "both rows; 4-bit busy flag, ST7066U"),
        (EMBASSY, "one digit; PCF8574 100 kHz"),
    ] {
        let (name, module) = (firmware.program, Module::new(profile::LCD1602));
        let module = module.with_rise_time_ns(300);
        let us = firmware.run(&module, TWO_FRAMES_MS)?.last_frame_time.as_micros() as u64;
        table.add(&[&name, &frame, &us]);
        table.limit(format!("{name}, us"), us);
        table.require(!module.text().is_empty(), name, "text on the display");
        table.require(module.violations().is_empty(), name, "no timing violation");
    }
    Ok(table)
}
