//! Carries the emulator's events, which `rp2040js/pico.js` describes, to a simulated module.

use anyhow::{bail, Context, Result};
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::sim::{self, Line, Module};
use std::time::Duration;

/// Not the address that the firmware falls back on, so its scan has to work.
const BACKPACK_ADDRESS: u8 = 0x3F;
/// Longer than any wait within a frame, and shorter than the examples' pause between two.
const FRAME_GAP: Duration = Duration::from_millis(100);

/// What the host puts on the module's lines at a time. A line that it lets go counts as low.
#[derive(Debug, Clone, Copy, Default)]
pub struct Levels {
    pub at: Duration,
    pub rs: bool,
    pub rw: bool,
    pub e: bool,
    pub data: u8,
}

/// The levels of the other GPIO pins at a time, as a bit mask.
pub type Inputs = fn(Duration) -> u32;

/// What a firmware did.
#[derive(Debug, Default)]
pub struct Recording {
    /// Empty for a backpack.
    pub levels: Vec<Levels>,
    /// From the first event of the last frame until the controller was idle.
    pub last_frame_time: Duration,
    /// What it has logged through defmt, a line for each message.
    pub log: String,
}

pub struct Replay<'a> {
    module: &'a Module,
    wiring: &'a [(u8, Line)],
    inputs: Inputs,
    backpack: Option<sim::I2c>,
    levels: Vec<Levels>,
    frame_began: Duration,
    log: Vec<u8>,
}

impl<'a> Replay<'a> {
    pub fn new(module: &'a Module, wiring: &'a [(u8, Line)], inputs: Inputs) -> Self {
        // The emulator's times include the wire's, so this bus must add none.
        let fit_backpack = || module.pcf8574_i2c(BACKPACK_ADDRESS, u32::MAX, PinMap::COMMON);
        let backpack = wiring.is_empty().then(fit_backpack);
        Self {
            module,
            wiring,
            inputs,
            backpack,
            levels: Vec::new(),
            frame_began: Duration::ZERO,
            log: Vec::new(),
        }
    }

    /// Returns the answer, if the event asks for one.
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
            ["write", byte] => self.backpack()?.write(BACKPACK_ADDRESS, &[byte.parse()?])?,
            ["sample", "?"] => return self.sample().map(Some),
            ["address", address, "?"] => {
                return Ok(Some((address.parse::<u8>()? == BACKPACK_ADDRESS).into()));
            }
            ["read", "?"] => {
                let mut byte = [0];
                self.backpack()?.read(BACKPACK_ADDRESS, &mut byte)?;
                return Ok(Some(byte[0].into()));
            }
            _ => bail!("unknown event: {event}"),
        }
        Ok(None)
    }

    /// The firmware's ELF file has the texts of its log.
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
        })
    }

    fn backpack(&mut self) -> Result<&mut sim::I2c> {
        self.backpack.as_mut().context("this wiring has no backpack")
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
