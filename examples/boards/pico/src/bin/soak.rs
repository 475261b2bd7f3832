//! The README's first example, and then 200 frames without a pause, on rp2040-hal's blocking I2C.

#![no_std]
#![no_main]

#[path = "../../../soak/blocking.rs"]
mod soak;

const _: () = assert!(soak::I2C_HZ == pico::I2C_HZ);

#[rp2040_hal::entry]
fn main() -> ! {
    let (i2c, timer) = pico::start_with_i2c();
    soak::run(i2c, timer);
    loop {
        rp2040_hal::arch::wfi();
    }
}
