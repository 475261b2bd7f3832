//! Finds out whether a chip is on an I2C bus by writing one harmless byte to it.

use embedded_hal::i2c::I2c;

/// A HAL can mistake the STOP of the previous transfer for the success of a write. That happens
/// after a read on rp2040-hal, and after a failed write on embassy-rp. So only a second success
/// counts.
const WRITES_TO_TRUST: usize = 2;

/// Copies a constant byte to RAM, because embassy-nrf's DMA cannot send from flash.
fn in_ram(byte: u8) -> [u8; 1] {
    core::hint::black_box([byte])
}

/// Returns `Ok` if a chip at `address` acknowledges the byte.
pub fn confirm<Bus: I2c>(i2c: &mut Bus, address: u8, harmless: u8) -> Result<(), Bus::Error> {
    (0..WRITES_TO_TRUST).try_for_each(|_| i2c.write(address, &in_ram(harmless)))
}

/// Like [`confirm`], on an async bus.
#[cfg(feature = "async")]
pub async fn confirm_async<Bus: embedded_hal_async::i2c::I2c>(
    i2c: &mut Bus,
    address: u8,
    harmless: u8,
) -> Result<(), Bus::Error> {
    for _ in 0..WRITES_TO_TRUST {
        i2c.write(address, &in_ram(harmless)).await?;
    }
    Ok(())
}
