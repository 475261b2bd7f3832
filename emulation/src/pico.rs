//! The Pico examples in rp2040js.

use crate::replay::{Inputs, OnI2c, Recording, Replay};
use crate::stores::Stores;
use crate::tools::{build_firmware, in_repository, run, THUMB};
use anyhow::{anyhow, ensure, Context, Result};
use hd44780_lcd::sim::{Line, Line::*, Module};
use object::elf::PT_LOAD;
use object::read::elf::{ElfFile32, ProgramHeader};
use object::Object;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::Mutex;

/// Long enough for each example's second frame, and too short for its third.
pub const TWO_FRAMES_MS: u32 = 420;

/// The GPIO bits of I2C0. Their pull-ups hold them high.
pub const SDA: u32 = 1 << 4;
pub const SCL: u32 = 1 << 5;

const FLASH_START: u32 = 0x1000_0000;
/// Differs from the firmware's fallback address, so that a test passes only if the scan works.
const SCANNED_ADDRESS: u8 = 0x3F;

/// An example, with the wiring that its README gives.
#[derive(Debug, Clone, Copy)]
pub struct Firmware {
    package: &'static str,
    pub program: &'static str,
    /// Each GPIO number and the module's line on that pin. Empty if the module has a backpack.
    wiring: &'static [(u8, Line)],
    on_i2c: OnI2c,
    inputs: Inputs,
}

const fn pico(program: &'static str, wiring: &'static [(u8, Line)]) -> Firmware {
    let on_i2c = if wiring.is_empty() { OnI2c::Backpack(SCANNED_ADDRESS) } else { OnI2c::Nothing };
    Firmware { package: "examples/boards/pico", program, wiring, on_i2c, inputs: |_| SDA | SCL }
}

pub const TIMED: Firmware =
    pico("timed", &[(7, Rs), (9, E), (10, D4), (11, D5), (12, D6), (13, D7)]);
pub const BUSY_FLAG: Firmware =
    pico("busy_flag", &[(7, Rs), (8, Rw), (9, E), (10, D4), (11, D5), (12, D6), (13, D7)]);
#[rustfmt::skip]
pub const PORT: Firmware = pico("port", &[
    (7, Rs), (9, E), (10, D0), (11, D1), (12, D2), (13, D3), (14, D4), (15, D5), (16, D6), (17, D7),
]);
pub const TEST_CARD: Firmware =
    pico("test_card", &[(6, Backlight), (7, Rs), (9, E), (10, D4), (11, D5), (12, D6), (13, D7)]);
pub const KNOB: Firmware = Firmware { program: "knob", ..TIMED };
pub const RTIC: Firmware = Firmware { program: "interrupt", ..TIMED };
pub const BACKPACK: Firmware = pico("backpack", &[]);
pub const DOCTOR: Firmware = pico("doctor", &[]);
pub const EMBASSY: Firmware =
    Firmware { package: "examples/boards/pico-embassy", ..pico("pico-embassy", &[]) };
pub const SHARED_BUS: Firmware = Firmware { program: "shared_bus", ..EMBASSY };

// The soak tests use the same I2C address as the README's first example.
pub const SOAK: Firmware = Firmware { program: "soak", on_i2c: OnI2c::Backpack(0x27), ..BACKPACK };
pub const SOAK_ASYNC: Firmware = Firmware { program: "soak_async", ..SOAK };
pub const EMBASSY_SOAK: Firmware =
    Firmware { package: EMBASSY.package, program: "embassy_soak", ..SOAK };
pub const EMBASSY_SOAK_ASYNC: Firmware = Firmware { program: "embassy_soak_async", ..EMBASSY_SOAK };

/// The Grove example. `backlight` is the address of the module's backlight chip, if it has one.
pub const fn grove(backlight: Option<u8>) -> Firmware {
    Firmware { program: "grove", on_i2c: OnI2c::Native { backlight }, ..EMBASSY }
}

impl Firmware {
    /// Sets a function that drives the other input pins, such as those of a knob.
    pub fn with_inputs(self, inputs: Inputs) -> Self {
        Self { inputs, ..self }
    }

    /// Builds the firmware, and runs it for `milliseconds` from power-on. Each change of its pins
    /// is replayed on `module`, which also answers its reads.
    pub fn run(&self, module: &Module, milliseconds: u32) -> Result<Recording> {
        let mut image = tempfile::NamedTempFile::new()?;
        let elf = build_firmware(self.package, self.program, THUMB)?;
        image.write_all(&flash_image(&elf)?)?;

        let mut emulator = Command::new("node")
            .arg(install_emulator()?.join("pico.js"))
            .arg(image.path())
            .arg(milliseconds.to_string())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .context("cannot start node")?;
        let mut answers = emulator.stdin.take().context("no pipe")?;
        let mut replay = Replay::new(module, self.wiring, self.on_i2c, self.inputs);
        for event in BufReader::new(emulator.stdout.take().context("no pipe")?).lines() {
            if let Some(answer) = replay.apply(&event?)? {
                // Send the answer in one write, because the emulator reads it in one call.
                answers.write_all(format!("{answer}\n").as_bytes())?;
            }
        }
        ensure!(emulator.wait()?.success(), "the emulator failed on {}", self.program);
        replay.finish(&elf)
    }
}

/// Runs a program that has no vector table and uses only the benchmark's registers. Returns the
/// bytes that it stored to them.
pub(crate) fn stores_of(elf: &[u8]) -> Result<Stores> {
    let mut image = tempfile::NamedTempFile::new()?;
    image.write_all(&flash_image(elf)?)?;
    let entry = object::File::parse(elf)?.entry().to_string();
    let script = install_emulator()?.join("bare.js");
    Stores::parse(&run(Command::new("node").arg(script).arg(image.path()).arg(entry))?)
}

/// Installs rp2040js if it is missing, and returns the folder that holds the scripts.
fn install_emulator() -> Result<PathBuf> {
    static INSTALLING: Mutex<()> = Mutex::new(());
    let _turn = INSTALLING.lock();
    let folder = in_repository("emulation/rp2040js");
    if !folder.join("node_modules/rp2040js").exists() {
        run(Command::new("npm").args(["ci", "--no-audit", "--no-fund"]).current_dir(&folder))?;
    }
    Ok(folder)
}

/// The flash contents that a debug probe would write for this ELF file.
fn flash_image(elf: &[u8]) -> Result<Vec<u8>> {
    let file: ElfFile32 = ElfFile32::parse(elf)?;
    let (endian, mut image) = (file.endian(), Vec::new());
    for segment in file.elf_program_headers().iter().filter(|s| s.p_type(endian) == PT_LOAD) {
        let bytes = segment.data(endian, elf).map_err(|()| anyhow!("a segment is truncated"))?;
        if !bytes.is_empty() {
            let start = segment.p_paddr(endian).checked_sub(FLASH_START).context("not in flash")?;
            let place = start as usize..start as usize + bytes.len();
            image.resize(image.len().max(place.end), 0xFF);
            image[place].copy_from_slice(bytes);
        }
    }
    Ok(image)
}
