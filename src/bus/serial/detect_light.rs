//! Finding which backlight chip a board has.

use super::light::Light;
use crate::bus::presence;
use embedded_hal::i2c::I2c;

/// All but the SN3193, which must never be read. They are read first, since a failed read is
/// reported by every HAL.
const TO_READ: [Light; 4] = [Light::SGM31323, Light::PCA9633, Light::PCA9632, Light::DFROBOT_V2];
/// Those that may not answer a read.
const TO_WRITE: [Light; 3] = [Light::SGM31323, Light::DFROBOT_V2, Light::SN3193];
/// A register's number with no value after it, which changes nothing.
const HARMLESS: u8 = 0x00;

/// If several chips seem to answer, the HAL is one that reports no failed write.
fn only_one(has_answered: [bool; 3]) -> Option<Light> {
    let mut found =
        TO_WRITE.into_iter().zip(has_answered).filter(|&(_, has_answered)| has_answered);
    let (light, _) = found.next()?;
    found.next().is_none().then_some(light)
}

/// Finds which [`Light`] an AIP31068 board has, by which address answers.
///
/// It changes no register, but cannot tell a light from another chip at 0x2D, 0x30, 0x60, 0x62 or
/// 0x6B. On rp2040-hal's blocking I2C it finds only a light that answers a read, so never an SN3193.
///
/// ```
/// use hd44780_lcd::bus::{self, Light, NativeI2c};
///
/// const I2C_HZ: u32 = 100_000; // It sets up the HAL's I2C too.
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
            // rp2040-hal loses a write that follows a read at once. That must not be the caller's.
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
