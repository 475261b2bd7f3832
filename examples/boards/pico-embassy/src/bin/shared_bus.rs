//! A 16x2 and a TMP102 thermometer on one I2C bus, each with an embassy task of its own.

#![no_std]
#![no_main]

use defmt_rtt as _;
use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_rp::i2c::{self, Async, I2c};
use embassy_rp::{bind_interrupts, peripherals::I2C0};
use embassy_sync::blocking_mutex::raw::{NoopRawMutex, ThreadModeRawMutex};
use embassy_sync::{mutex::Mutex, signal::Signal};
use embassy_time::{Delay, Timer};
use embedded_hal_async::i2c::I2c as _;
use hd44780_lcd::bus::{self, Pcf8574};
use hd44780_lcd::{profile, widget::Decimal, AsyncHd44780, Frame, Screen};
use panic_probe as _;
use static_cell::StaticCell;

const I2C_HZ: u32 = 100_000;
const USUAL_BACKPACK: u8 = 0x27;
const THERMOMETER: u8 = 0x48;

type Bus = I2c<'static, I2C0, Async>;
type Device = I2cDevice<'static, NoopRawMutex, Bus>;

static BUS: StaticCell<Mutex<NoopRawMutex, Bus>> = StaticCell::new();
static NEXT_FRAME: Signal<ThreadModeRawMutex, Frame<16, 2>> = Signal::new();

bind_interrupts!(struct Interrupts {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

/// Never cancel this task: embassy-rp does not end an I2C transfer whose future is dropped.
#[embassy_executor::task]
async fn display(mut i2c: Device) {
    let found = bus::scan_async(&mut i2c).await.ok().and_then(|mut addresses| addresses.next());
    let backpack = Pcf8574::new(i2c, found.unwrap_or(USUAL_BACKPACK), I2C_HZ);
    let mut screen = Screen::new(AsyncHd44780::new(backpack, Delay, profile::LCD1602));
    loop {
        let frame = NEXT_FRAME.wait().await;
        defmt::info!("{}", screen.show(&frame).await);
    }
}

#[embassy_executor::task]
async fn thermometer(mut i2c: Device) {
    loop {
        let (mut bytes, mut frame) = ([0; 2], Frame::new());
        if i2c.write_read(THERMOMETER, &[0], &mut bytes).await.is_ok() {
            // The register's unit is 1/256 of a degree.
            let tenths = i32::from(i16::from_be_bytes(bytes)) * 10 / 256;
            write!(frame.at(0, 0), "{}°C", Decimal::new(tenths, 1));
        } else {
            frame.print(0, 0, "No thermometer");
        }
        NEXT_FRAME.signal(frame);
        Timer::after_millis(250).await;
    }
}

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let board = embassy_rp::init(Default::default());
    let mut config = i2c::Config::default();
    config.frequency = I2C_HZ;
    let i2c = I2c::new_async(board.I2C0, board.PIN_5, board.PIN_4, Interrupts, config);
    let bus = BUS.init(Mutex::new(i2c));
    spawner.spawn(defmt::unwrap!(display(I2cDevice::new(bus)).ok()));
    spawner.spawn(defmt::unwrap!(thermometer(I2cDevice::new(bus)).ok()));
}
