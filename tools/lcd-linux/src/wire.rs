//! The I2C bus, real or simulated, with errors that name their cause and its cure.

use crate::displays::Adapter;
use crate::options::{Address, Options, SIMULATED};
use anyhow::{anyhow, Result};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{self, ErrorKind, I2c, NoAcknowledgeSource, Operation};
use hd44780_lcd::bus::{Light, PinMap};
use hd44780_lcd::sim::{self, Module};
use linux_embedded_hal::i2cdev::linux::LinuxI2CError;
use linux_embedded_hal::I2cdev;
use nix::errno::Errno;
use std::fmt;

pub enum Wire {
    Linux {
        device: I2cdev,
        /// The addresses that a kernel driver has been found to hold.
        held: Vec<u8>,
    },
    Simulated(Module, sim::I2c),
}

impl Wire {
    pub fn open(options: &Options) -> Result<Self> {
        if options.bus == SIMULATED {
            return Ok(Self::simulate(options));
        }
        let device = I2cdev::new(&options.bus).map_err(|error| match errno_of(&error) {
            Errno::ENOENT => anyhow!(
                "there is no such bus. `i2cdetect -l` lists them. If it lists none, switch I2C on, as with \
                 raspi-config, and load the module i2c-dev"
            ),
            Errno::EACCES | Errno::EPERM => anyhow!(
                "no permission. Join the group that owns it, as with `sudo usermod -aG i2c $USER`, and log \
                 in again"
            ),
            Errno::ENOTTY | Errno::EISDIR => anyhow!("this is no I2C bus. `i2cdetect -l` lists them"),
            other => anyhow!("it cannot be opened: {}", other.desc()),
        })?;
        Ok(Self::Linux { device, held: Vec::new() })
    }

    fn simulate(options: &Options) -> Self {
        let module = Module::new(options.config());
        let address = |usual| match options.address {
            Address::Auto => usual,
            Address::Given(address) => address,
        };
        let (pins, hz) = (options.pins, options.clock_hz.max(1));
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
        // A real module has had its power since the board started.
        module.advance(std::time::Duration::from_secs(1));
        Self::Simulated(module, i2c)
    }

    pub fn simulated(&self) -> Option<Module> {
        match self {
            Self::Linux { .. } => None,
            Self::Simulated(module, _) => Some(module.clone()),
        }
    }

    pub fn delay(&self) -> Delay {
        Delay(self.simulated().map(|module| module.delay()))
    }

    pub fn held_address(&self) -> Option<u8> {
        match self {
            Self::Linux { held, .. } => held.first().copied(),
            Self::Simulated(..) => None,
        }
    }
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
        let outcome = match self {
            Self::Linux { device, held } => {
                let outcome = device
                    .transaction(address, operations)
                    .map_err(|error| errno_of(error.inner()));
                held.extend((outcome == Err(Errno::EBUSY)).then_some(address));
                outcome
            }
            Self::Simulated(_, i2c) => {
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

#[derive(Debug, Clone, Copy)]
pub struct WireError {
    pub address: u8,
    pub errno: Errno,
}

impl WireError {
    /// Which of these an unanswered address gives depends on the board.
    pub fn is_silence(&self) -> bool {
        matches!(self.errno, Errno::ENXIO | Errno::EREMOTEIO | Errno::EIO | Errno::ENODEV)
    }
}

impl i2c::Error for WireError {
    fn kind(&self) -> ErrorKind {
        // A scan has to go on past an address that a kernel driver holds.
        if self.is_silence() || self.errno == Errno::EBUSY {
            ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown)
        } else {
            ErrorKind::Bus
        }
    }
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { address, errno } = self;
        match errno {
            _ if self.is_silence() => write!(
                f,
                "nothing answers at {address:#04x}. Check the supply, SDA and SCL, or give auto as the address"
            ),
            Errno::EBUSY => write!(
                f,
                "a kernel driver holds {address:#04x}, which i2cdetect shows as UU. If that is the display, \
                 remove the driver's overlay or unbind it"
            ),
            _ => write!(
                f,
                "the transfer to {address:#04x} has failed: {}. Check SDA, SCL and their pull-ups",
                errno.desc()
            ),
        }
    }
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
