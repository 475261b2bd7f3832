//! `write!` on the async driver.

use super::asynch::AsyncHd44780;
use crate::bus::interface::AsyncInterface;
use crate::error::Error;
use core::fmt;
use embedded_hal_async::delay::DelayNs;

/// The size of a chunk in bytes: enough for a 20x4 in ASCII, or for a row of 40 Cyrillic letters.
const CAPACITY: usize = 80;

impl<Bus: AsyncInterface<Delay>, Delay: DelayNs> AsyncHd44780<Bus, Delay> {
    /// Prints formatted text of any length, so that you can use `write!(lcd, ..).await?`.
    ///
    /// `core::fmt` cannot await, so this method formats the values again for every 80 bytes of
    /// text. Each value should therefore produce the same text every time.
    ///
    /// The future is not `Send`, because `fmt::Arguments` is not. If your task must be `Send`,
    /// write into a [`Frame`](crate::Frame) or a string first.
    ///
    /// ```
    /// use hd44780_lcd::{profile, sim, AsyncHd44780};
    ///
    /// let module = sim::Module::new(profile::LCD1602);
    /// let mut lcd = AsyncHd44780::new(module.pcf8574(), module.delay(), profile::LCD1602);
    /// sim::block_on(async { write!(lcd, "{:>4} rpm", 950).await })?;
    /// assert_eq!(module.text(), " 950 rpm");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The errors of [`print`](Self::print), and [`Error::Format`] if a value fails to format.
    pub async fn write_fmt(
        &mut self,
        arguments: fmt::Arguments<'_>,
    ) -> Result<(), Error<Bus::Error>> {
        let mut sent = 0;
        loop {
            let mut chunk =
                Chunk { to_skip: sent, bytes: [0; CAPACITY], length: 0, is_full: false };
            let formatted = fmt::write(&mut chunk, arguments);
            self.print(chunk.text()).await?;
            if !chunk.is_full {
                return formatted.map_err(|_| Error::Format);
            }
            sent = sent.checked_add(chunk.length).ok_or(Error::Format)?;
        }
    }
}

/// Collects the next chunk of formatted text. It skips the bytes that were already sent, and then
/// stores as many complete characters as fit.
struct Chunk {
    to_skip: usize,
    bytes: [u8; CAPACITY],
    length: usize,
    is_full: bool,
}

impl Chunk {
    fn text(&self) -> &str {
        let bytes = self.bytes.get(..self.length).unwrap_or_default();
        core::str::from_utf8(bytes).unwrap_or_default()
    }
}

impl fmt::Write for Chunk {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| self.write_char(character))
    }

    fn write_char(&mut self, character: char) -> fmt::Result {
        let size = character.len_utf8();
        if self.to_skip > 0 {
            self.to_skip = self.to_skip.saturating_sub(size);
            return Ok(());
        }
        let room = self.bytes.get_mut(self.length..self.length + size).filter(|_| !self.is_full);
        let Some(room) = room else {
            self.is_full = true;
            return Err(fmt::Error);
        };
        character.encode_utf8(room);
        self.length += size;
        Ok(())
    }
}
