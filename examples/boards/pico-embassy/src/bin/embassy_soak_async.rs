//! The README's first example, and then 200 frames without a pause, on embassy-rp's async I2C.

#![no_std]
#![no_main]

#[path = "../../../soak/asynch.rs"]
mod soak;

use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, I2c};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::Delay;
use panic_probe as _;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = soak::I2C_HZ;
    let i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Interrupts, config);
    soak::run(i2c, Delay).await;
}
