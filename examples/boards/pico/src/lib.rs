//! What the Pico programs share: the board's start-up, and a page to show.

#![no_std]

use defmt_rtt as _;
use embedded_hal::delay::DelayNs;
use hd44780_lcd::{Error, Hd44780, Interface};
use panic_probe as _;
use rp2040_hal::{clocks, gpio, pac, Sio, Timer, Watchdog};

#[link_section = ".boot2"]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// Starts the clocks at 125 MHz.
pub fn start() -> (gpio::Pins, Timer) {
    let mut pac = defmt::unwrap!(pac::Peripherals::take());
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ,
        pac.XOSC,
        pac.CLOCKS,
        pac.PLL_SYS,
        pac.PLL_USB,
        &mut pac.RESETS,
        &mut Watchdog::new(pac.WATCHDOG),
    );
    let timer = Timer::new(pac.TIMER, &mut pac.RESETS, &defmt::unwrap!(clocks.ok()));
    let bank = Sio::new(pac.SIO).gpio_bank0;
    (gpio::Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS), timer)
}

/// Rewrites both rows of a 16x2 four times a second, and logs how long that takes.
pub fn count_up<Bus>(mut lcd: Hd44780<Bus, impl DelayNs>, title: &str, mut timer: Timer) -> !
where
    Bus: Interface,
    Bus::Error: defmt::Format,
{
    let mut draw = |count: u32| -> Result<(), Error<Bus::Error>> {
        lcd.set_cursor(0, 0)?;
        lcd.print(title)?;
        lcd.set_cursor(0, 1)?;
        write!(lcd, "frame {count:>10}")
    };
    let mut count = 0;
    loop {
        let began = timer.get_counter();
        // After an error the next call recovers by itself.
        match draw(count) {
            Ok(()) => defmt::info!("frame {}: {} us", count, (timer.get_counter() - began).ticks()),
            Err(error) => defmt::error!("frame {}: {}", count, error),
        }
        count = count.wrapping_add(1);
        timer.delay_ms(250);
    }
}
