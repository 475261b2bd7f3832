//! The README's first example, and then 200 frames without a pause, on embassy-rp's blocking I2C.

#![no_std]
#![no_main]

#[path = "../../../soak/blocking.rs"]
mod soak;

use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, I2c};
use embassy_time::Delay;
use panic_probe as _;

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = soak::I2C_HZ;
    soak::run(I2c::new_blocking(board.I2C0, board.PIN_5, board.PIN_4, config), Delay);
}
