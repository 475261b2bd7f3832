//! The I2C bus, real or simulated.

use crate::displays::Adapter;
use crate::options::{Address, Options, SIMULATED};
use crate::wire_error::WireError;
use anyhow::{anyhow, Result};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, I2c, Operation};
use hd44780_lcd::bus::{Light, PinMap};
use hd44780_lcd::sim::{self, Module};
use linux_embedded_hal::i2cdev::linux::LinuxI2CError;
use linux_embedded_hal::I2cdev;
use nix::errno::Errno;
use std::cell::RefCell;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

/// Few boards have a faster bus. Assuming too high a clock is safe, and only makes updates slower.
const ASSUMED_CLOCK_HZ: u32 = 400_000;

/// A handle to the bus. All of its clones share one bus.
#[derive(Clone)]
pub struct Wire {
    backend: Rc<RefCell<Backend>>,
    pub clock_hz: u32,
}

enum Backend {
    Linux {
        device: I2cdev,
        path: PathBuf,
        /// The addresses that a kernel driver has been found to hold.
        held: Vec<u8>,
    },
    Simulated(Module, sim::I2c),
}

impl Wire {
    pub fn open(options: &Options) -> Result<Self> {
        if options.bus == SIMULATED {
            return Ok(Self::simulate(options, options.clock_hz.unwrap_or(ASSUMED_CLOCK_HZ)));
        }
        let device = I2cdev::new(&options.bus).map_err(|error| match errno_of(&error) {
            Errno::ENOENT => anyhow!(
                "there is no such bus. `i2cdetect -l` lists the buses. If it lists none, enable I2C, for \
                 example with raspi-config, and load the kernel module i2c-dev"
            ),
            Errno::EACCES | Errno::EPERM => anyhow!(
                "no permission. Join the group that owns the bus, for example with \
                 `sudo usermod -aG i2c $USER`, and log in again"
            ),
            Errno::ENOTTY | Errno::EISDIR => anyhow!("this is not an I2C bus. `i2cdetect -l` lists the buses"),
            other => anyhow!("the bus cannot be opened: {}", other.desc()),
        })?;
        let path = fs::canonicalize(&options.bus)?;
        let clock_hz = options.clock_hz.or(clock_in_device_tree(&path)).unwrap_or(ASSUMED_CLOCK_HZ);
        Ok(Self {
            backend: Rc::new(Backend::Linux { device, path, held: Vec::new() }.into()),
            clock_hz,
        })
    }

    fn simulate(options: &Options, clock_hz: u32) -> Self {
        let module = Module::new(options.config());
        let address = |usual| match options.address {
            Address::Auto => usual,
            Address::Given(address) => address,
        };
        let (pins, hz) = (options.pins, clock_hz.max(1));
        let i2c = match options.adapter() {
            Adapter::Pcf8574 => {
                let usual = if options.has_two_controllers() {
                    PinMap::DUAL_ENABLE
                } else {
                    PinMap::COMMON
                };
                module.pcf8574_i2c(address(0x27), hz, pins.unwrap_or(usual))
            }
            Adapter::Mcp23008 => {
                module.mcp23008_i2c(address(0x20), hz, pins.unwrap_or(PinMap::ADAFRUIT_I2C))
            }
            Adapter::Mcp23017 => module.mcp23017_i2c(address(0x20), hz),
            Adapter::Native { usual_address, .. } => {
                module.clone().with_light(Light::PCA9633).native_i2c_bus(address(usual_address), hz)
            }
        };
        // A real module has had power since the computer started, so its power-on reset is over.
        module.advance(Duration::from_secs(1));
        Self { backend: Rc::new(Backend::Simulated(module, i2c).into()), clock_hz }
    }

    /// Locks the bus against other `lcd-linux` processes until the returned file is dropped. The
    /// lock is on the bus's device file, because every user of the bus has permission to open that
    /// file.
    pub fn lock(&self) -> io::Result<Option<File>> {
        let Backend::Linux { path, .. } = &*self.backend.borrow() else { return Ok(None) };
        let file = File::open(path)?;
        file.lock()?;
        Ok(Some(file))
    }

    pub fn write_byte(&mut self, address: u8, byte: u8) -> Result<()> {
        Ok(self.write(address, &[byte]).map_err(hd44780_lcd::Error::Bus)?)
    }

    pub fn simulated(&self) -> Option<Module> {
        match &*self.backend.borrow() {
            Backend::Linux { .. } => None,
            Backend::Simulated(module, _) => Some(module.clone()),
        }
    }

    /// Waits so that a person can read the display. A simulated display only advances its clock.
    pub fn pause(&self, time: Duration) {
        self.simulated().map_or_else(|| std::thread::sleep(time), |module| module.advance(time));
    }

    pub fn delay(&self) -> Delay {
        Delay(self.simulated().map(|module| module.delay()))
    }

    pub fn held_address(&self) -> Option<u8> {
        match &*self.backend.borrow() {
            Backend::Linux { held, .. } => held.first().copied(),
            Backend::Simulated(..) => None,
        }
    }
}

fn clock_in_device_tree(bus: &Path) -> Option<u32> {
    let adapter = Path::new("/sys/class/i2c-dev").join(bus.file_name()?);
    let cell = fs::read(adapter.join("device/of_node/clock-frequency")).ok()?;
    Some(u32::from_be_bytes(cell.try_into().ok()?)).filter(|&hz| hz > 0)
}

impl i2c::ErrorType for Wire {
    type Error = WireError;
}

impl I2c for Wire {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), WireError> {
        let outcome = match &mut *self.backend.borrow_mut() {
            Backend::Linux { device, held, .. } => {
                let outcome = device
                    .transaction(address, operations)
                    .map_err(|error| errno_of(error.inner()));
                held.extend((outcome == Err(Errno::EBUSY)).then_some(address));
                outcome
            }
            Backend::Simulated(_, i2c) => {
                i2c.transaction(address, operations).map_err(|_| Errno::ENXIO)
            }
        };
        outcome.map_err(|errno| WireError { address, errno })
    }
}

fn errno_of(error: &LinuxI2CError) -> Errno {
    Errno::from_raw(match error {
        LinuxI2CError::Errno(number) => *number,
        LinuxI2CError::Io(error) => error.raw_os_error().unwrap_or_default(),
    })
}

/// Sleeps, or moves a simulated module's clock.
pub struct Delay(Option<sim::Delay>);

impl DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        match &mut self.0 {
            Some(simulated) => simulated.delay_ns(ns),
            None => linux_embedded_hal::Delay.delay_ns(ns),
        }
    }
}
