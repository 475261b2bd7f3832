//! The backlight chips that share an I2C bus with an AIP31068.

use crate::bus::i2c::Transfers;

/// The I2C chip that drives the backlight of a module such as the Grove LCD.
///
/// The backlight stays off until the driver has set up this chip. Select the chip with
/// [`NativeI2c::with_light`](super::native_i2c::NativeI2c::with_light).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Light {
    pub(super) address: u8,
    /// The `[register, value]` pairs that set up the chip.
    setup: &'static [[u8; 2]],
    /// The registers of red, green and blue.
    registers: [u8; 3],
    dimming: Dimming,
}

// The derive would show the private types of the fields in the documentation, as bounds.
#[cfg(feature = "defmt")]
impl defmt::Format for Light {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { address, setup, registers, dimming } = self;
        defmt::write!(
            f,
            "Light {{ address: {}, setup: {}, registers: {}, dimming: {} }}",
            address,
            setup,
            registers,
            dimming
        );
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Dimming {
    Pwm,
    /// Like `Pwm`, but the values take effect only with a write to this register.
    PwmWithUpdate(u8),
    /// Each value is a current of up to 0xBF, and an LED glows even at 0. So this register, which
    /// has two bits for each colour, switches an LED off completely.
    CurrentWithSwitches(u8),
}

impl Light {
    /// The PCA9633 at 0x62, on Seeed's Grove up to v4.
    pub const PCA9633: Self = Self {
        address: 0x62,
        setup: &[[0x00, 0x00], [0x01, 0x00], [0x08, 0xAA]],
        registers: [0x04, 0x03, 0x02],
        dimming: Dimming::Pwm,
    };
    /// The PCA9632 at 0x60, on DFRobot's V1.0 and Waveshare's RGB module.
    pub const PCA9632: Self = Self { address: 0x60, ..Self::PCA9633 };
    /// The SGM31323 at 0x30, on Seeed's Grove v5. The driver does not reset this chip, because the
    /// chip may not acknowledge a reset.
    pub const SGM31323: Self = Self {
        address: 0x30,
        setup: &[],
        registers: [0x06, 0x07, 0x08],
        dimming: Dimming::CurrentWithSwitches(0x04),
    };
    /// The SN3193 at 0x6B, on the single-colour modules of DFRobot (V1.1) and Waveshare. The driver
    /// sets the lower of the two makers' LED currents. The LED is on the chip's blue channel.
    pub const SN3193: Self = Self {
        address: 0x6B,
        setup: &[[0x00, 0x20], [0x02, 0x00], [0x03, 0x04], [0x1D, 0x07]],
        registers: [0x06, 0x05, 0x04],
        dimming: Dimming::PwmWithUpdate(0x07),
    };
    /// The unnamed chip at 0x2D, on DFRobot's RGB V2.0.
    pub const DFROBOT_V2: Self =
        Self { address: 0x2D, setup: &[], registers: [0x01, 0x02, 0x03], dimming: Dimming::Pwm };

    pub(super) fn stage_setup(&self, transfers: &mut Transfers) {
        self.setup.iter().for_each(|&write| transfers.write(write));
    }

    pub(super) fn stage_color(&self, transfers: &mut Transfers, color: [u8; 3]) {
        transfers.other_chip = Some(self.address);
        let is_current = matches!(self.dimming, Dimming::CurrentWithSwitches(_));
        for (register, level) in self.registers.into_iter().zip(color) {
            transfers.write([register, if is_current { level - level.div_ceil(4) } else { level }]);
        }
        match self.dimming {
            Dimming::Pwm => {}
            Dimming::PwmWithUpdate(register) => transfers.write([register, 0x00]),
            Dimming::CurrentWithSwitches(register) => {
                let [red, green, blue] = color.map(|level| u8::from(level > 0));
                transfers.write([register, blue << 4 | green << 2 | red]);
            }
        }
    }
}
