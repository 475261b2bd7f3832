//! Finding which backlight chip a board has.

use super::light::Light;
use crate::bus::presence;
use embedded_hal::i2c::I2c;

/// The chips to probe with a read: all except the SN3193, which must never be read. The reads come
/// first, because every HAL reports a failed read.
const TO_READ: [Light; 4] = [Light::SGM31323, Light::PCA9633, Light::PCA9632, Light::DFROBOT_V2];
/// The chips to probe with a write, because they may not answer a read.
const TO_WRITE: [Light; 3] = [Light::SGM31323, Light::DFROBOT_V2, Light::SN3193];
/// A register number with no value after it. Writing this changes nothing.
const HARMLESS: u8 = 0x00;

/// Returns the chip that answered, if exactly one did. If several seem to answer, the HAL does not
/// report failed writes.
fn only_one(has_answered: [bool; 3]) -> Option<Light> {
    let mut found =
        TO_WRITE.into_iter().zip(has_answered).filter(|&(_, has_answered)| has_answered);
    let (light, _) = found.next()?;
    found.next().is_none().then_some(light)
}

/// Detects which backlight chip an AIP31068 board has, from the I2C address that answers.
///
/// This changes no register. It cannot tell a backlight chip from another chip at 0x2D, 0x30, 0x60,
/// 0x62 or 0x6B. On rp2040-hal's blocking I2C it finds only a chip that answers a read, so it never
/// finds an SN3193.
///
/// ```
/// use hd44780_lcd::bus::{self, Light, NativeI2c};
///
/// const I2C_HZ: u32 = 100_000; // Set up your HAL's I2C with the same value.
/// # let module = hd44780_lcd::sim::Module::new(hd44780_lcd::profile::GROVE1602).with_light(Light::SGM31323);
/// # let mut i2c = module.native_i2c_bus(0x3E, I2C_HZ);
///
/// let light = bus::detect_light(&mut i2c).unwrap_or(Light::SN3193);
/// let bus = NativeI2c::new(i2c, 0x3E, I2C_HZ).with_light(light);
/// # assert_eq!(light, Light::SGM31323);
/// ```
pub fn detect_light(i2c: &mut impl I2c) -> Option<Light> {
    for light in TO_READ {
        if i2c.read(light.address, &mut [0]).is_ok() {
            // rp2040-hal loses a write that directly follows a read. Make a harmless write here, so
            // that the caller's next write is not the one that is lost.
            let _ = presence::confirm(i2c, light.address, HARMLESS);
            return Some(light);
        }
    }
    only_one(TO_WRITE.map(|light| presence::confirm(i2c, light.address, HARMLESS).is_ok()))
}

/// Like [`detect_light`], on an async bus.
#[cfg(feature = "async")]
pub async fn detect_light_async(i2c: &mut impl embedded_hal_async::i2c::I2c) -> Option<Light> {
    for light in TO_READ {
        if i2c.read(light.address, &mut [0]).await.is_ok() {
            let _ = presence::confirm_async(i2c, light.address, HARMLESS).await;
            return Some(light);
        }
    }
    let mut has_answered = [false; 3];
    for (light, has_answered) in TO_WRITE.iter().zip(&mut has_answered) {
        *has_answered = presence::confirm_async(i2c, light.address, HARMLESS).await.is_ok();
    }
    only_one(has_answered)
}
