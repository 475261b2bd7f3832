//! The README's first example, and then 200 frames without a pause, on rp2040-hal's async I2C.

#![no_std]
#![no_main]

#[path = "../../../soak/asynch.rs"]
mod soak;

use embedded_hal::delay::DelayNs as _;

const _: () = assert!(soak::I2C_HZ == pico::I2C_HZ);

/// rp2040-hal has no async delay. A blocking delay is enough, because there is only one task.
struct Delay(rp2040_hal::Timer);

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
    }
}

#[rp2040_hal::entry]
fn main() -> ! {
    let (i2c, timer) = pico::start_with_i2c();
    // This executor polls without sleeping, so the I2C interrupt needs no handler.
    embassy_futures::block_on(soak::run(i2c, Delay(timer)));
    loop {
        rp2040_hal::arch::wfi();
    }
}
