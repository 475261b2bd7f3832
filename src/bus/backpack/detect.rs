//! The blocking and async functions that detect a backpack's wiring.

use super::detector::{Detector, Request, WAIT_US};
use super::pin_map::PinMap;
use crate::controller::timing::SHORTEST_DELAY_US;
use embedded_hal::{delay::DelayNs, i2c::I2c};

/// A tick-based delay can return up to one tick early. So a short wait comes first, here and in each
/// exchange, to align to a timer tick.
const POWER_ON_WAITS_MS: [u32; 2] = [1, 50];

/// Detects which of the known wirings a PCF8574 backpack has, and confirms it with the module.
///
/// **This writes to whatever is at `address`**, and relay boards and sensors use the same addresses.
/// It also blinks the backlight and may corrupt a cell, so call it before the driver starts.
///
/// On the wiring of [`PinMap::COMMON`] and [`PinMap::LCM1602`], it keeps the controller's set-up and
/// hold times. On the other wirings it has to change RS and E together until it knows which pin is
/// which, and the simulator reports that as a violation.
///
/// It returns `None` for another chip, such as an MCP23008, for a board whose R/W is tied to ground,
/// for an unknown wiring, and if there is no module.
///
/// If the backlight's pin reads low, the backlight is active high. If the pin reads high, the
/// polarity cannot be detected, and the result has the guess
/// [`ActiveLow`](super::pin_map::BacklightBit::ActiveLow). On a SYDZ board that guess is wrong: correct
/// it with [`with_light_inverted`](PinMap::with_light_inverted).
///
/// ```
/// use hd44780_lcd::bus::{self, Pcf8574, PinMap};
///
/// const I2C_HZ: u32 = 100_000; // Set up your HAL's I2C with the same value.
/// # let module = hd44780_lcd::sim::Module::new(hd44780_lcd::profile::LCD1602);
/// # let (mut i2c, mut delay) = (module.pcf8574_i2c(0x20, I2C_HZ, PinMap::MJKDZ), module.delay());
///
/// let pins = bus::detect_pins(&mut i2c, 0x20, &mut delay)?.unwrap_or(PinMap::COMMON);
/// let backpack = Pcf8574::new(i2c, 0x20, I2C_HZ).with_pins(pins);
/// # assert_eq!(pins, PinMap::MJKDZ);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Returns the HAL's error if a transfer fails, for example because nothing answers at `address`.
pub fn detect_pins<Bus: I2c>(
    i2c: &mut Bus,
    address: u8,
    delay: &mut impl DelayNs,
) -> Result<Option<PinMap>, Bus::Error> {
    let mut detector = Detector::NEW;
    let mut levels = [0];
    for ms in POWER_ON_WAITS_MS {
        delay.delay_ms(ms);
    }
    loop {
        match detector.next(levels[0]) {
            Request::Exchange { waits, values } => {
                delay.delay_us(SHORTEST_DELAY_US.into());
                for _ in 0..waits {
                    delay.delay_us(WAIT_US);
                }
                i2c.write(address, values)?;
                i2c.read(address, &mut levels)?;
            }
            Request::End(pins) => {
                // Some HALs return from the last read before its STOP, and would lose the next write.
                delay.delay_us(WAIT_US);
                return Ok(pins);
            }
        }
    }
}

/// Like [`detect_pins`], on an async bus. **This also writes to whatever is at `address`.**
///
/// # Errors
///
/// Returns the HAL's error if a transfer fails, for example because nothing answers at `address`.
#[cfg(feature = "async")]
pub async fn detect_pins_async<Bus: embedded_hal_async::i2c::I2c>(
    i2c: &mut Bus,
    address: u8,
    delay: &mut impl embedded_hal_async::delay::DelayNs,
) -> Result<Option<PinMap>, Bus::Error> {
    let mut detector = Detector::NEW;
    let mut levels = [0];
    for ms in POWER_ON_WAITS_MS {
        delay.delay_ms(ms).await;
    }
    loop {
        match detector.next(levels[0]) {
            Request::Exchange { waits, values } => {
                delay.delay_us(SHORTEST_DELAY_US.into()).await;
                for _ in 0..waits {
                    delay.delay_us(WAIT_US).await;
                }
                i2c.write(address, values).await?;
                i2c.read(address, &mut levels).await?;
            }
            Request::End(pins) => {
                delay.delay_us(WAIT_US).await;
                return Ok(pins);
            }
        }
    }
}
