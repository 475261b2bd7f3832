//! Finding a backpack's I2C address.

use crate::bus::i2c::NEVER_READ;
use crate::bus::presence;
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
    /// 0x20 to 0x27 and 0x38 to 0x3F, except the address that must never be read.
    const TO_READ: Self = Self { found: 0xFF00_00FF & !bit(NEVER_READ) };
}

/// Controllers with built-in I2C use the addresses from this one up. They may not answer a read.
const FIRST_CONTROLLER: u8 = 0x3C;
/// The byte that probes an address. A controller with built-in I2C takes it as a control byte with
/// no data, and on a PCF8574A it is the power-on value. An empty write would make several HALs
/// panic or hang.
const HARMLESS: u8 = 0xFF;

/// The results of a scan so far. Each set of addresses is a bit mask, as in [`Addresses`].
struct Answers<E> {
    to_reads: u32,
    to_writes: u32,
    has_failed_write: bool,
    /// Linux on a Raspberry Pi reports an unanswered read as a bus error. So a bus error is
    /// returned only if no address answers, or if the HAL has shown that it reports a NACK
    /// separately.
    first_bus_error: Option<E>,
    hal_knows_nack: bool,
}

const fn bit(address: u8) -> u32 {
    1 << (address - LOWEST)
}

impl<E: Error> Answers<E> {
    const NONE: Self = Self {
        to_reads: 0,
        to_writes: 0,
        has_failed_write: false,
        first_bus_error: None,
        hal_knows_nack: false,
    };

    fn note_read(&mut self, address: u8, answer: Result<(), E>) -> Result<(), E> {
        let Err(error) = answer else {
            self.to_reads |= bit(address);
            return Ok(());
        };
        self.hal_knows_nack |= matches!(error.kind(), ErrorKind::NoAcknowledge(_));
        self.note_silence(error)
    }

    /// Returns the addresses to probe with a write. The writes come after all reads, because
    /// rp2040-hal reports a failed write's error on the next read.
    fn to_write(&self) -> impl Iterator<Item = u8> {
        let others = !(self.to_reads | bit(NEVER_READ)) & !(bit(FIRST_CONTROLLER) - 1);
        core::iter::once(NEVER_READ).chain(Addresses { found: others })
    }

    fn note_write(&mut self, address: u8, answer: Result<(), E>) -> Result<(), E> {
        let Err(error) = answer else {
            self.to_writes |= bit(address);
            return Ok(());
        };
        self.has_failed_write = true;
        self.note_silence(error)
    }

    fn note_silence(&mut self, error: E) -> Result<(), E> {
        match error.kind() {
            // Some HALs report a NACK as `Other`.
            ErrorKind::NoAcknowledge(_) | ErrorKind::Other => {}
            ErrorKind::Bus => _ = self.first_bus_error.get_or_insert(error),
            _ => return Err(error),
        }
        Ok(())
    }

    fn verdict(self) -> Result<Addresses, E> {
        // If there were several writes and none failed, assume that this HAL never reports a failed
        // write.
        let hides_errors = !self.has_failed_write && self.to_writes != bit(NEVER_READ);
        let found = self.to_reads | if hides_errors { 0 } else { self.to_writes };
        match self.first_bus_error {
            Some(error) if self.hal_knows_nack || found == 0 => Err(error),
            _ => Ok(Addresses { found }),
        }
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
/// The scan cannot tell what kind of chip answers. **A chip at 0x3C or 0x3E is seldom a backpack.**
/// It is usually a controller with built-in I2C, as on a Grove display, and needs
/// [`NativeI2c`](crate::bus::NativeI2c).
///
/// The scan reads one byte from each address except 0x3E, where a read can hang a display. From
/// 0x3C up, it writes the harmless byte 0xFF to each address that has not answered a read, and
/// repeats a successful write to confirm it.
///
/// rp2040-hal's blocking I2C does not report a failed write. On that HAL the scan finds only chips
/// that answer a read, and nothing at 0x3E.
///
/// ```
/// use hd44780_lcd::bus::{self, Pcf8574};
///
/// const I2C_HZ: u32 = 100_000; // Set up your HAL's I2C with the same value.
/// # let module = hd44780_lcd::sim::Module::new(hd44780_lcd::profile::LCD1602);
/// # let mut i2c = module.pcf8574_i2c(0x3F, I2C_HZ, bus::PinMap::COMMON);
///
/// let address = bus::scan(&mut i2c)?.next().ok_or("no backpack")?;
/// let backpack = Pcf8574::new(i2c, address, I2C_HZ);
/// # assert_eq!(address, 0x3F);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Returns the HAL's error for lost arbitration, an overrun or a bus error. A Raspberry Pi reports
/// every unanswered address as a bus error, so there the scan fails only if no address answers.
pub fn scan<Bus: I2c>(i2c: &mut Bus) -> Result<Addresses, Bus::Error> {
    let mut answers = Answers::NONE;
    for address in Addresses::TO_READ {
        answers.note_read(address, i2c.read(address, &mut [0]))?;
    }
    for address in answers.to_write() {
        let answer = presence::confirm(i2c, address, HARMLESS);
        answers.note_write(address, answer)?;
    }
    answers.verdict()
}

/// Like [`scan`], on an async bus.
///
/// On embassy-stm32's newer I2C peripherals, an unanswered read ends only at the HAL's timeout.
/// Enable the HAL's feature `time`, or the scan never ends. Also set `timeout` in the HAL's I2C
/// `Config` to a few milliseconds: with the default of 1 s, a scan takes about 14 s.
///
/// # Errors
///
/// The same as for [`scan`].
#[cfg(feature = "async")]
pub async fn scan_async<Bus: embedded_hal_async::i2c::I2c>(
    i2c: &mut Bus,
) -> Result<Addresses, Bus::Error> {
    let mut answers = Answers::NONE;
    for address in Addresses::TO_READ {
        answers.note_read(address, i2c.read(address, &mut [0]).await)?;
    }
    for address in answers.to_write() {
        let answer = presence::confirm_async(i2c, address, HARMLESS).await;
        answers.note_write(address, answer)?;
    }
    answers.verdict()
}
