//! The runners that find a backpack's wiring. They try each guess with a driver.

use super::blocking::Hd44780;
use crate::bus::backpack::detect::{Detector, Step};
use crate::bus::backpack::pcf8574::Pcf8574;
use crate::bus::backpack::pin_map::PinMap;
use crate::controller::config::Config;
use crate::controller::profile::LCD1602;
use crate::error::Error;
use crate::protocol::start_up::PROBE;
use embedded_hal::{delay::DelayNs, i2c::I2c};

/// Whatever the real clock is, it is no faster than this.
const FASTEST_CLOCK_HZ: u32 = 1_000_000;
const CONFIG: Config = LCD1602.config();
/// Each look ends a read, which the controller needs time for. The short wait before the long one
/// reaches the edge of a timer's tick.
const WAITS_US: [u32; 2] = [2, 200];
const POWER_ON_WAITS_MS: [u32; 2] = [1, 50];

/// Whether a driver has read back the address that it set. Only the bus's error is one.
fn has_answered<E>(address: Result<u8, Error<E>>) -> Result<bool, E> {
    match address {
        Err(Error::Bus(error)) => Err(error),
        other => Ok(matches!(other, Ok(PROBE))),
    }
}

/// Finds which of the known wirings a PCF8574 backpack has, and confirms it with the module.
///
/// **It writes to whatever is at `address`**, and relays and sensors share those addresses. It also
/// blinks the light and may spoil a cell, so call it before the driver starts. Until it knows which
/// pin is E it cannot keep the set-up times, and the simulator reports that.
///
/// It gives `None` for another chip, such as an MCP23008, for a board whose R/W is tied to ground,
/// for an unknown wiring, and where there is no module. A light that is on when its pin is high
/// usually shows that, and any other is taken to be on when low. If the light then works the wrong
/// way round, change the map's [`bits`](PinMap::bits).
///
/// ```
/// use hd44780_lcd::bus::{self, Pcf8574, PinMap};
/// # let module = hd44780_lcd::sim::Module::new(hd44780_lcd::profile::LCD1602);
/// # let (mut i2c, mut delay) = (module.pcf8574_i2c(0x20, 100_000, PinMap::MJKDZ), module.delay());
///
/// let pins = bus::detect_pins(&mut i2c, 0x20, &mut delay)?.unwrap_or(PinMap::COMMON);
/// let backpack = Pcf8574::new(i2c, 0x20, 100_000).with_pins(pins);
/// # assert_eq!(pins, PinMap::MJKDZ);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The HAL's, as when nothing answers at `address`.
pub fn detect_pins<Bus: I2c>(
    i2c: &mut Bus,
    address: u8,
    delay: &mut impl DelayNs,
) -> Result<Option<PinMap>, Bus::Error> {
    let mut detector = Detector::NEW;
    let mut levels = [0];
    POWER_ON_WAITS_MS.into_iter().for_each(|ms| delay.delay_ms(ms));
    loop {
        match detector.next(levels[0]) {
            Step::Look(values) => {
                WAITS_US.into_iter().for_each(|us| delay.delay_us(us));
                i2c.write(address, values)?;
                i2c.read(address, &mut levels)?;
            }
            Step::Confirm(pins) => {
                let backpack = Pcf8574::new(&mut *i2c, address, FASTEST_CLOCK_HZ).with_pins(pins);
                let mut lcd = Hd44780::new(backpack, &mut *delay, CONFIG);
                let set = lcd.resume().and_then(|()| lcd.set_ddram_address(PROBE));
                if has_answered(set.and_then(|()| lcd.read_address()))? {
                    return Ok(Some(pins));
                }
            }
            Step::GiveUp => return Ok(None),
        }
    }
}

/// Like [`detect_pins`], on an async bus. **It too writes to whatever is at `address`.**
///
/// # Errors
///
/// The HAL's, as when nothing answers at `address`.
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
            Step::Look(values) => {
                for us in WAITS_US {
                    delay.delay_us(us).await;
                }
                i2c.write(address, values).await?;
                i2c.read(address, &mut levels).await?;
            }
            Step::Confirm(pins) => {
                let backpack = Pcf8574::new(&mut *i2c, address, FASTEST_CLOCK_HZ).with_pins(pins);
                let mut lcd = super::asynch::AsyncHd44780::new(backpack, &mut *delay, CONFIG);
                let read_back = async {
                    lcd.resume().await?;
                    lcd.set_ddram_address(PROBE).await?;
                    lcd.read_address().await
                };
                if has_answered(read_back.await)? {
                    return Ok(Some(pins));
                }
            }
            Step::GiveUp => return Ok(None),
        }
    }
}
