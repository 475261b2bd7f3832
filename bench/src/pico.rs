//! The second frame of each Pico example, on the emulated processor's clock.

use crate::table::Table;
use anyhow::Result;
use emulation::pico::{BUSY_FLAG, EMBASSY, PORT, TIMED, TWO_FRAMES_MS};
use hd44780_lcd::{profile, sim::Module};

pub fn measure() -> Result<Table> {
    let mut table = Table::new(&["example", "frame", "us", "broken timings"]);
    for (firmware, frame) in [
        (TIMED, "both rows; 4-bit timed, defaults"),
        (PORT, "both rows; 8-bit timed, defaults"),
        (BUSY_FLAG, "both rows; 4-bit busy flag, ST7066U"),
        (EMBASSY, "one digit; PCF8574 100 kHz"),
    ] {
        let module = Module::new(profile::LCD1602).with_rise_time_ns(300);
        let us = firmware.run(&module, TWO_FRAMES_MS)?.last_frame_time.as_micros();
        let broken_timings = module.violations().len();
        table.add(&[&firmware.program, &frame, &us, &broken_timings]);
        table.require(!module.text().is_empty(), "text on the glass");
        table.require(broken_timings == 0, "no broken timing");
    }
    Ok(table)
}
