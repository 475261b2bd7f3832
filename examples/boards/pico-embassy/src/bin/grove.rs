//! A Grove, DFRobot or Waveshare 16x2. The chip that drives its backlight is detected at run time.

#![no_std]
#![no_main]

use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, I2c};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::Delay;
use hd44780_lcd::bus::{self, NativeI2c};
use hd44780_lcd::{profile, AsyncHd44780};
use panic_probe as _;

const I2C_HZ: u32 = 100_000;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = I2C_HZ;
    let mut i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Interrupts, config);

    let light = bus::detect_light_async(&mut i2c).await;
    let mut bus = NativeI2c::new(i2c, 0x3E, I2C_HZ);
    if let Some(light) = light {
        bus = bus.with_light(light);
    }
    let mut lcd = AsyncHd44780::new(bus, Delay, profile::GROVE1602);
    let text = if light.is_some() { "Backlight found" } else { "No backlight" };
    defmt::info!("{}: {}", light, lcd.print(text).await);
}
