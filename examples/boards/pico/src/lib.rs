//! Code that the Pico programs share: the board's start-up, a counter and the test card.

#![no_std]

use defmt_rtt as _;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use hd44780_lcd::{test_card, Config, Error, Frame, Hd44780, Interface, Screen};
use panic_probe as _;
use rp2040_hal::fugit::RateExtU32;
use rp2040_hal::{clocks, gpio, pac, Sio, Timer, Watchdog, I2C};

#[link_section = ".boot2"]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

/// The highest speed that a PCF8574 is rated for.
pub const I2C_HZ: u32 = 100_000;

/// The HAL's I2C, which implements both the blocking and the async trait.
pub type I2c = I2C<pac::I2C0, (I2cPin<gpio::bank0::Gpio4>, I2cPin<gpio::bank0::Gpio5>)>;
type I2cPin<Id> = gpio::Pin<Id, gpio::FunctionI2c, gpio::PullUp>;

/// Starts the clocks at 125 MHz.
pub fn start() -> (gpio::Pins, Timer) {
    let Board { pins, timer, .. } = Board::start();
    (pins, timer)
}

/// Like `start`, but also sets up I2C on GP4 (SDA) and GP5 (SCL). Waits until both lines are high.
pub fn start_with_i2c() -> (I2c, Timer) {
    let Board { pins, mut timer, i2c, mut resets, clocks } = Board::start();
    let (mut sda, mut scl) = (pins.gpio4.into_pull_up_input(), pins.gpio5.into_pull_up_input());
    // The HAL's I2C would hang on a line that is held low.
    timer.delay_ms(1);
    while let Some(line) = held_low(&mut sda, "SDA (GP4)").or(held_low(&mut scl, "SCL (GP5)")) {
        defmt::error!("{} is held low. Check the backpack's supply, and look for a short.", line);
        timer.delay_ms(5_000);
    }
    let (sda, scl) = (sda.reconfigure(), scl.reconfigure());
    (I2C::i2c0(i2c, sda, scl, I2C_HZ.Hz(), &mut resets, &clocks.system_clock), timer)
}

fn held_low(pin: &mut impl InputPin, name: &'static str) -> Option<&'static str> {
    pin.is_low().unwrap_or(false).then_some(name)
}

struct Board {
    pins: gpio::Pins,
    timer: Timer,
    i2c: pac::I2C0,
    resets: pac::RESETS,
    clocks: clocks::ClocksManager,
}

impl Board {
    fn start() -> Self {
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
        let clocks = defmt::unwrap!(clocks.ok());
        let timer = Timer::new(pac.TIMER, &mut pac.RESETS, &clocks);
        let bank = Sio::new(pac.SIO).gpio_bank0;
        let pins = gpio::Pins::new(pac.IO_BANK0, pac.PADS_BANK0, bank, &mut pac.RESETS);
        Self { pins, timer, i2c: pac.I2C0, resets: pac.RESETS, clocks }
    }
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
        // After an error, the next call recovers automatically.
        match draw(count) {
            Ok(()) => defmt::info!("frame {}: {} us", count, (timer.get_counter() - began).ticks()),
            Err(error) => defmt::error!("frame {}: {}", count, error),
        }
        count = count.wrapping_add(1);
        timer.delay_ms(250);
    }
}

/// Shows the pages of the test card in a loop. The log describes what each page should look like.
pub fn show_test_card<Bus>(lcd: Hd44780<Bus, Timer>, display: Config, mut timer: Timer) -> !
where
    Bus: Interface,
    Bus::Error: defmt::Format,
{
    let (mut screen, mut frame) = (Screen::new(lcd), Frame::<40, 4>::new());
    loop {
        for page in test_card::pages(display) {
            page.draw(&mut frame);
            // Use `repair`, so that the next page is correct after the user has fixed a wire.
            let shown = screen.set_backlight(page.is_lit()).and_then(|()| screen.repair(&frame));
            defmt::info!("{}: {}", shown, page.caption());
            timer.delay_ms(3_000);
        }
    }
}
