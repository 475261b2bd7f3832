//! Replays the emulator's events on a simulated module. `rp2040js/pico.js` lists the events.

use anyhow::{bail, Context, Result};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{self, Line, Module};
use std::time::Duration;

/// Longer than any wait within a frame, and shorter than the examples' pause between two frames.
const FRAME_GAP: Duration = Duration::from_millis(100);

/// The levels that the microcontroller drives at one moment. A released line counts as low.
#[derive(Debug, Clone, Copy, Default)]
pub struct Levels {
    pub at: Duration,
    pub rs: bool,
    pub rw: bool,
    pub e: bool,
    pub data: u8,
}

/// Returns the levels of the other GPIO pins at a given time, as a bit mask.
pub type Inputs = fn(Duration) -> u32;

/// The devices on the Pico's I2C bus.
#[derive(Debug, Clone, Copy)]
pub enum OnI2c {
    Nothing,
    /// A PCF8574 backpack at this address.
    Backpack(u8),
    /// A controller with built-in I2C at 0x3E, and a backlight chip at this address.
    Native {
        backlight: Option<u8>,
    },
}

/// What the firmware did in the emulator.
#[derive(Debug, Default)]
pub struct Recording {
    /// Every change of the module's lines. Empty if the module has a backpack.
    pub levels: Vec<Levels>,
    /// Each text that the display has shown after a byte on I2C, in order and without repeats.
    pub texts: Vec<String>,
    /// The time from the first event of the last frame until the controller was idle.
    pub last_frame_time: Duration,
    /// The firmware's defmt log, one line for each message.
    pub log: String,
}

pub struct Replay<'a> {
    module: &'a Module,
    wiring: &'a [(u8, Line)],
    inputs: Inputs,
    i2c: Option<sim::I2c>,
    /// The I2C addresses that acknowledge. `address` is the one that the firmware addressed last.
    chips: Vec<u8>,
    address: u8,
    /// The first byte of the current write: a control byte or a register number. Each later byte is
    /// replayed as a separate write that begins with this byte. `None` for a backpack.
    header: Option<Vec<u8>>,
    levels: Vec<Levels>,
    texts: Vec<String>,
    frame_began: Duration,
    log: Vec<u8>,
}

impl<'a> Replay<'a> {
    pub fn new(
        module: &'a Module,
        wiring: &'a [(u8, Line)],
        on_i2c: OnI2c,
        inputs: Inputs,
    ) -> Self {
        // The emulator's timestamps already include the time on the wire, so this bus must add
        // none.
        let (i2c, chips) = match on_i2c {
            OnI2c::Nothing => (None, vec![]),
            OnI2c::Backpack(address) => {
                (Some(module.pcf8574_i2c(address, u32::MAX, PinMap::COMMON)), vec![address])
            }
            OnI2c::Native { backlight } => (
                Some(module.native_i2c_bus(0x3E, u32::MAX)),
                backlight.into_iter().chain([0x3E]).collect(),
            ),
        };
        Self {
            module,
            wiring,
            inputs,
            i2c,
            chips,
            address: 0,
            header: matches!(on_i2c, OnI2c::Native { .. }).then(Vec::new),
            levels: Vec::new(),
            texts: Vec::new(),
            frame_began: Duration::ZERO,
            log: Vec::new(),
        }
    }

    /// Applies one event to the module. Returns the answer if the event is a question.
    pub fn apply(&mut self, event: &str) -> Result<Option<u32>> {
        let words: Vec<_> = event.split(' ').collect();
        let at = Duration::from_nanos(words[0].parse()?);
        if let ["log", hex] = words[1..] {
            self.log = hex::decode(hex)?;
            return Ok(None);
        }
        let gap = at.saturating_sub(self.module.now());
        self.module.advance(gap);
        if gap > FRAME_GAP {
            self.frame_began = at;
        }
        match words[1..] {
            ["pins", driven, high] => self.drive(driven.parse()?, high.parse()?)?,
            ["write", byte] => self.write(byte.parse()?)?,
            ["sample", "?"] => return self.sample().map(Some),
            ["address", address, "?"] => {
                self.address = address.parse()?;
                self.header.iter_mut().for_each(Vec::clear);
                return Ok(Some(self.chips.contains(&self.address).into()));
            }
            ["read", "?"] => {
                let (mut byte, address) = ([0], self.address);
                self.i2c()?.read(address, &mut byte)?;
                return Ok(Some(byte[0].into()));
            }
            _ => bail!("unknown event: {event}"),
        }
        Ok(None)
    }

    /// Ends the replay. The firmware's ELF file is needed to decode the defmt log.
    pub fn finish(self, elf: &[u8]) -> Result<Recording> {
        let texts = defmt_decoder::Table::parse(elf)?.context("the firmware does not use defmt")?;
        let mut decoder = texts.new_stream_decoder();
        decoder.received(&self.log);
        let messages =
            std::iter::from_fn(|| Some(decoder.decode().ok()?.display_message().to_string()));
        Ok(Recording {
            log: messages.collect::<Vec<_>>().join("\n"),
            last_frame_time: self.module.idle_at().saturating_sub(self.frame_began),
            levels: self.levels,
            texts: self.texts,
        })
    }

    fn i2c(&mut self) -> Result<&mut sim::I2c> {
        self.i2c.as_mut().context("this wiring has no I2C")
    }

    fn write(&mut self, byte: u8) -> Result<()> {
        let mut bytes = vec![byte];
        if let Some(header) = &mut self.header {
            let Some(&first) = header.first() else {
                header.push(byte);
                return Ok(());
            };
            bytes.insert(0, first);
        }
        let address = self.address;
        self.i2c()?.write(address, &bytes)?;
        let text = self.module.text();
        if self.texts.last() != Some(&text) {
            self.texts.push(text);
        }
        Ok(())
    }

    fn drive(&mut self, driven: u32, high: u32) -> Result<()> {
        let mut levels = Levels { at: self.module.now(), ..Levels::default() };
        for &(gpio, line) in self.wiring {
            let [is_driven, is_high] = [driven, driven & high].map(|bits| bits >> gpio & 1 != 0);
            if is_driven {
                self.module.pin(line).set_state(is_high.into())?;
            } else {
                self.module.open_drain_pin(line).set_high()?;
            }
            match line {
                Line::Rs => levels.rs = is_high,
                Line::Rw => levels.rw = is_high,
                Line::E => levels.e = is_high,
                Line::Backlight => {}
                data => levels.data |= u8::from(is_high) << data as u8,
            }
        }
        self.levels.push(levels);
        Ok(())
    }

    fn sample(&self) -> Result<u32> {
        self.wiring.iter().try_fold((self.inputs)(self.module.now()), |levels, &(gpio, line)| {
            Ok(levels | u32::from(self.module.pin(line).is_high()?) << gpio)
        })
    }
}
