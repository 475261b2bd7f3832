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
}

/// The controllers with I2C of their own are here. A read can hang an AIP31068 until power-off.
fn prefers_write(address: u8) -> bool {
    address >= 0x3C
}

/// What a scan has heard so far.
struct Answers<E> {
    addresses: Addresses,
    /// Linux on a Raspberry Pi reports a read that nobody answers as a bus error. So one counts only
    /// if nobody answers at all, or if the HAL shows that it can tell the two apart.
    first_bus_error: Option<E>,
    hal_knows_nack: bool,
}

impl<E: Error> Answers<E> {
    const NONE: Self =
        Self { addresses: Addresses { found: 0 }, first_bus_error: None, hal_knows_nack: false };

    fn note_read(&mut self, address: u8, answer: Result<(), E>) -> Result<(), E> {
        self.hal_knows_nack |=
            matches!(answer.as_ref().map_err(E::kind), Err(ErrorKind::NoAcknowledge(_)));
        self.note(address, answer)
    }

    /// Returns whether the HAL has made the empty write. Those that cannot say `Other`.
    fn note_write(&mut self, address: u8, answer: Result<(), E>) -> Result<bool, E> {
        let was_made = answer.as_ref().map_err(E::kind) != Err(ErrorKind::Other);
        self.note(address, answer).map(|()| was_made)
    }

    fn note(&mut self, address: u8, answer: Result<(), E>) -> Result<(), E> {
        let Err(error) = answer else {
            self.addresses.found |= 1 << (address - LOWEST);
            return Ok(());
        };
        match error.kind() {
            // Some HALs report a NACK as `Other`.
            ErrorKind::NoAcknowledge(_) | ErrorKind::Other => {}
            ErrorKind::Bus => _ = self.first_bus_error.get_or_insert(error),
            _ => return Err(error),
        }
        Ok(())
    }

    fn verdict(self) -> Result<Addresses, E> {
        match self.first_bus_error {
            Some(error) if self.hal_knows_nack || self.addresses.found == 0 => Err(error),
            _ => Ok(self.addresses),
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
/// It reads one byte from each, and writes no byte, so other chips on the bus come to no harm. It
/// cannot tell those from a backpack. From 0x3C on it makes an empty write instead, since a read can
/// hang a Grove display. Where the HAL cannot, as on an RP2040, it reads there too.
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
/// The HAL's, for lost arbitration, an overrun or a bus error. A Raspberry Pi reports every
/// silent address as a bus error, so there it is an error only if nothing answers at all.
pub fn scan<Bus: I2c>(i2c: &mut Bus) -> Result<Addresses, Bus::Error> {
    let mut answers = Answers::NONE;
    for address in Addresses::USUAL {
        if !(prefers_write(address) && answers.note_write(address, i2c.write(address, &[]))?) {
            answers.note_read(address, i2c.read(address, &mut [0]))?;
        }
    }
    answers.verdict()
}

/// Like [`scan`], on an async bus.
///
/// On embassy-rp an empty write never ends. So this gives one up that has not ended after 10,000
/// turns of the executor, and reads instead.
///
/// # Errors
///
/// Those of [`scan`].
#[cfg(feature = "async")]
pub async fn scan_async<Bus: embedded_hal_async::i2c::I2c>(
    i2c: &mut Bus,
) -> Result<Addresses, Bus::Error> {
    let mut answers = Answers::NONE;
    let mut empty_writes_end = true;
    for address in Addresses::USUAL {
        if prefers_write(address) && empty_writes_end {
            match unless_stuck(i2c.write(address, &[])).await {
                Some(answer) => {
                    if answers.note_write(address, answer)? {
                        continue;
                    }
                }
                None => empty_writes_end = false,
            }
        }
        answers.note_read(address, i2c.read(address, &mut [0]).await)?;
    }
    answers.verdict()
}

/// A scan has no clock, so this counts turns. Even a fast processor takes longer for them than the
/// bus takes for an address.
#[cfg(feature = "async")]
async fn unless_stuck<F: core::future::Future>(transfer: F) -> Option<F::Output> {
    use core::task::Poll;

    let mut transfer = core::pin::pin!(transfer);
    let mut turns = 0..10_000_u16;
    core::future::poll_fn(|context| match transfer.as_mut().poll(context) {
        Poll::Ready(answer) => Poll::Ready(Some(answer)),
        Poll::Pending if turns.next().is_none() => Poll::Ready(None),
        Poll::Pending => {
            context.waker().wake_by_ref();
            Poll::Pending
        }
    })
    .await
}
