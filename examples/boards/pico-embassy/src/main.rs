//! A 16x2 with an I2C backpack, drawn in frames by an embassy task.

#![no_std]
#![no_main]

use defmt_rtt as _;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, Async, I2c};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_time::{Delay, Duration, Ticker};
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::{font, profile, widget, AsyncHd44780, Screen};
use panic_probe as _;

const I2C_HZ: u32 = 100_000;
const USUAL_ADDRESS: u8 = 0x27;

type Display = Screen<AsyncHd44780<Pcf8574<I2c<'static, I2C0, Async>>, Delay>, 16, 2>;

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

#[embassy_executor::task]
async fn draw(mut screen: Display) {
    let mut ticker = Ticker::every(Duration::from_millis(250));
    for percent in (30..=100).cycle() {
        let mut frame = profile::LCD1602.frame();
        write!(frame.at(0, 0), "Café {percent:>10}%");
        widget::bar(&mut frame, 0, 1, 16, percent, 0..=100);
        // After an error, the next `show` restores the display automatically.
        defmt::info!("{}%: {}", percent, screen.show(&frame).await);
        ticker.next().await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = I2C_HZ;
    let mut i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Interrupts, config);

    let found = bus::scan_async(&mut i2c).await.map(|mut addresses| addresses.next());
    defmt::info!("backpack: {:#x}", found);
    let backpack = Pcf8574::new(i2c, found.ok().flatten().unwrap_or(USUAL_ADDRESS), I2C_HZ);

    let lcd = AsyncHd44780::new(backpack, Delay, profile::LCD1602);
    spawner.spawn(defmt::unwrap!(draw(Screen::new(lcd).with_fonts(&[font::LATIN])).ok()));
}
