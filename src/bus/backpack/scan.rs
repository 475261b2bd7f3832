//! Finding a backpack's I2C address.

use embedded_hal::i2c::{Error, ErrorKind, I2c};

/// The I2C addresses that answered a [`scan`], lowest first.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Addresses {
    /// Bit 0 is address 0x20.
    found: u32,
}

const LOWEST: u8 = 0x20;

impl Addresses {
    /// 0x20 to 0x27 and 0x38 to 0x3F.
    const USUAL: Self = Self { found: 0xFF00_00FF };

    fn note<E: Error>(&mut self, address: u8, answer: Result<(), E>) -> Result<(), E> {
        match answer {
            Ok(()) => self.found |= 1 << (address - LOWEST),
            // Some HALs, Linux on a Raspberry Pi among them, report a NACK as `Other`.
            Err(error)
                if matches!(error.kind(), ErrorKind::NoAcknowledge(_) | ErrorKind::Other) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl Iterator for Addresses {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let lowest = self.found.trailing_zeros() as u8;
        self.found &= self.found.checked_sub(1)?;
        Some(LOWEST + lowest)
    }
}

/// Finds which of the usual backpack addresses answer: 0x20 to 0x27, and 0x38 to 0x3F.
///
/// It reads one byte from each and writes nothing, so other chips on the bus come to no harm. It
/// cannot tell those from a backpack.
///
/// ```
/// use hd44780_lcd::bus::{self, Pcf8574};
/// # let module = hd44780_lcd::sim::Module::new(hd44780_lcd::profile::LCD1602);
/// # let mut i2c = module.pcf8574_i2c(0x3F, 100_000, bus::PinMap::COMMON);
///
/// let address = bus::scan(&mut i2c)?.next().ok_or("no backpack")?;
/// let backpack = Pcf8574::new(i2c, address, 100_000);
/// # assert_eq!(address, 0x3F);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The HAL's, for a bus error, lost arbitration or an overrun. Any other counts as no answer.
pub fn scan<Bus: I2c>(i2c: &mut Bus) -> Result<Addresses, Bus::Error> {
    let mut addresses = Addresses { found: 0 };
    for address in Addresses::USUAL {
        addresses.note(address, i2c.read(address, &mut [0]))?;
    }
    Ok(addresses)
}

/// Like [`scan`], on an async bus.
///
/// # Errors
///
/// Those of [`scan`].
#[cfg(feature = "async")]
pub async fn scan_async<Bus: embedded_hal_async::i2c::I2c>(
    i2c: &mut Bus,
) -> Result<Addresses, Bus::Error> {
    let mut addresses = Addresses { found: 0 };
    for address in Addresses::USUAL {
        addresses.note(address, i2c.read(address, &mut [0]).await)?;
    }
    Ok(addresses)
}
