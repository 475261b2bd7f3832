//! Diagnoses a display with a PCF8574 backpack. It finds the I2C address and the wiring, runs the
//! self-test, logs the Rust code that sets up this display, and shows the test card.

#![no_std]
#![no_main]

use defmt::{error, info, warn};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use hd44780_lcd::bus::{self, BacklightBit, Pcf8574, PinBits, PinMap};
use hd44780_lcd::{profile, Config, Error, Hd44780};
use rp2040_hal::{i2c, Timer};

/// Change this to your display's profile.
const DISPLAY: Config = profile::LCD1602.config();

#[rp2040_hal::entry]
fn main() -> ! {
    let (mut i2c, mut timer) = pico::start_with_i2c();
    // Retry until the test passes, so that the user can fix the wiring while the program runs.
    loop {
        match examine(&mut i2c, timer) {
            Ok(Some((address, pins))) => {
                let backpack = Pcf8574::new(i2c, address, pico::I2C_HZ).with_pins(pins);
                pico::show_test_card(Hd44780::new(backpack, timer, DISPLAY), DISPLAY, timer)
            }
            Ok(None) => {}
            Err(error) => {
                error!("I2C bus error: {}. Check SDA, SCL and their pull-ups.", error)
            }
        }
        timer.delay_ms(5_000);
    }
}

/// Returns the display's address and wiring, or `None` if a fault was found.
fn examine(
    i2c: &mut impl I2c<Error = i2c::Error>,
    mut timer: Timer,
) -> Result<Option<(u8, PinMap)>, Error<i2c::Error>> {
    // A device at 0x3C or 0x3E is rarely a backpack, and probing another chip could do harm.
    let mut addresses = bus::scan(i2c).map_err(Error::Bus)?;
    let Some(address) = addresses.find(|address| !matches!(address, 0x3C | 0x3E)) else {
        error!(
            "No backpack answers. Check its supply, SDA on GP4 and SCL on GP5. A display with \
             built-in I2C, at 0x3c or 0x3e, needs NativeI2c and cannot be tested."
        );
        return Ok(None);
    };
    info!("A backpack answers at {:#x}.", address);

    let detected = bus::detect_pins(i2c, address, &mut timer).map_err(Error::Bus)?;
    if detected.is_none() {
        warn!("Could not detect the wiring. The results below assume the common wiring.");
    }
    let pins = detected.unwrap_or(PinMap::COMMON);
    let backpack = Pcf8574::new(i2c, address, pico::I2C_HZ).with_pins(pins);
    let mut lcd = Hd44780::new(backpack, timer, DISPLAY);
    let report = lcd.self_test()?;
    if !report.is_ok() {
        error!("{}", report);
        return Ok(None);
    }
    info!("{}", report);
    log_line_of_rust(address, pins);
    if matches!(pins.bits().backlight, BacklightBit::ActiveLow(_)) {
        warn!(
            "The backlight's polarity is a guess, so the backlight now blinks. If it is on while \
             the display shows \"First\", use the code above. If it is on with \"Second\", use this:"
        );
        log_line_of_rust(address, pins.with_light_inverted());
        for is_first in [true, false, true, false] {
            lcd.set_backlight(is_first)?;
            lcd.clear()?;
            lcd.print(if is_first { "First" } else { "Second" })?;
            timer.delay_ms(1_500);
        }
    }
    Ok(Some((address, pins)))
}

fn log_line_of_rust(address: u8, pins: PinMap) {
    let PinBits { rs, rw, e, data, backlight, .. } = pins.bits();
    info!("let backpack = Pcf8574::new(i2c, {:#x}, {});", address, pico::I2C_HZ);
    if pins != PinMap::COMMON {
        info!(
            "let backpack = backpack.with_pins(PinMap::new(PinBits {{ rs: {}, rw: {}, e: {}, e2: None, \
             data: {}, backlight: BacklightBit::{} }}));",
            rs, rw, e, data, backlight
        );
    }
    let (columns, rows) = (DISPLAY.columns(), DISPLAY.rows());
    info!("let mut lcd = Hd44780::new(backpack, delay, Profile::<{}, {}>::new());", columns, rows);
}
