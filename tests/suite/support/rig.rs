//! A simulated module with a driver attached, for every wiring, runner and profile.

use super::modules::datasheet_of;
use super::own_bus::OwnBus;
use super::runner::{AnyDriver, AnyScreen, BigFrame, Call, Outcome, Paint, ScreenOptions};
use hd44780_lcd::bus::{
    Hc595, Light, Mcp23008, Mcp23017, NativeI2c, NativeSpi, Pcf8574, PinBits, PinMap, Serial,
};
use hd44780_lcd::profile::{AQM1602_3V3, GROVE1602, LCD1602, WEH001602};
use hd44780_lcd::sim::{DelayKind, Line, Module, Transfer};
use hd44780_lcd::{AsyncHd44780, Config, Font, Hd44780, Rom, Timing};

pub const NEVER: usize = usize::MAX;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wiring {
    Gpio4,
    Gpio8,
    OpenDrain4,
    OpenDrain8,
    Pcf8574(u32, PinMap),
    Mcp23008(u32),
    Hc595,
    Mcp23017(u32),
    NativeI2c(u32),
    NativeSpi,
    /// A custom bus that sends complete bytes.
    Serial,
}

impl Wiring {
    pub fn can_read(self) -> bool {
        matches!(self, Self::OpenDrain4 | Self::OpenDrain8 | Self::Pcf8574(..))
    }

    /// Whether the controller has a serial bus of its own, and so no data lines.
    pub fn is_native(self) -> bool {
        matches!(self, Self::NativeI2c(_) | Self::NativeSpi | Self::Serial)
    }

    pub fn has_backlight(self) -> bool {
        self != Self::NativeSpi
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Runner {
    Blocking,
    Async,
    /// The blocking driver, with `poll` for its screen.
    Polled,
}

pub const DRIVER_RUNNERS: [Runner; 2] = [Runner::Blocking, Runner::Async];
pub const SCREEN_RUNNERS: [Runner; 3] = [Runner::Blocking, Runner::Async, Runner::Polled];

pub const ROMS: [Rom; 4] = [Rom::A00, Rom::A02, Rom::ST0B, Rom::ST0T];

#[derive(Debug, Clone, Copy)]
pub struct Setup {
    pub wiring: Wiring,
    pub runner: Runner,
    pub config: Config,
    pub delay: DelayKind,
}

/// Every combination of a config, a wiring that supports it, and a runner.
pub fn setups(runners: &[Runner], configs: &[Config]) -> Vec<Setup> {
    let mut all = Vec::new();
    for &config in configs {
        let has_enables =
            |wiring: &&Wiring| !(is_dual(config) && matches!(wiring, Wiring::Mcp23017(_)));
        for &wiring in datasheet_of(config).wirings.iter().filter(has_enables) {
            all.extend(runners.iter().map(|&runner| Setup::new(wiring, runner, config)));
        }
    }
    all
}

pub fn is_dual(config: Config) -> bool {
    config.rows() == 4 && config.columns() > 20
}

/// An HD44780, an ST7032, an AIP31068 and a WS0010 module, on each of their wirings and with each
/// of `runners`.
pub fn one_of_each(runners: &[Runner]) -> Vec<Setup> {
    let displays = [LCD1602.config(), AQM1602_3V3.config(), GROVE1602.config(), WEH001602.config()];
    setups(runners, &displays)
}

pub const BACKPACK: Wiring = Wiring::Pcf8574(100_000, PinMap::COMMON);
pub const I2C: Wiring = Wiring::NativeI2c(100_000);

impl Setup {
    pub fn new(wiring: Wiring, runner: Runner, config: Config) -> Self {
        Self { wiring, runner, config, delay: DelayKind::Exact }
    }

    pub fn can_read(&self) -> bool {
        self.wiring.can_read()
            && !(is_dual(self.config) && matches!(self.wiring, Wiring::Pcf8574(..)))
    }

    /// The slowest module that the profile promises to drive.
    fn module(&self) -> Module {
        let is_universal = self.config.timing() == Timing::UNIVERSAL;
        Module::new(self.config)
            .with_oscillator_khz(if is_universal {
                101
            } else {
                datasheet_of(self.config).slowest_khz
            })
            .with_busy_flag_delay_us(self.config.timing().busy_flag_delay_us().into())
            .with_clear_keeping_address()
    }

    pub fn rig(self) -> Rig<dyn AnyDriver> {
        self.rig_on(self.module())
    }

    pub fn rig_on(self, module: Module) -> Rig<dyn AnyDriver> {
        let config = self.config;
        let with_e2 = |pins: PinMap| {
            let spare = Some(pins.bits().rw.unwrap_or(0));
            if is_dual(config) {
                PinMap::new(PinBits { rw: None, e2: spare, ..pins.bits() })
            } else {
                pins
            }
        };
        macro_rules! driver {
            ($new:ident, $bus:expr) => {
                if self.runner == Runner::Async {
                    Box::new(AsyncHd44780::$new($bus, module.delay_like(self.delay), config))
                        as Box<dyn AnyDriver>
                } else {
                    Box::new(Hd44780::$new($bus, module.delay_like(self.delay), config))
                }
            };
        }
        let lcd = match self.wiring {
            Wiring::Gpio4 => driver!(new_4bit, module.gpio_4bit()),
            Wiring::Gpio8 => driver!(new_8bit, module.gpio_8bit()),
            Wiring::OpenDrain4 => driver!(new_4bit, module.open_drain_4bit()),
            Wiring::OpenDrain8 => driver!(new_8bit, module.open_drain_8bit()),
            Wiring::Pcf8574(hz, pins) => {
                let i2c = module.pcf8574_i2c(0x27, hz, with_e2(pins));
                driver!(new, Pcf8574::new(i2c, 0x27, hz).with_pins(with_e2(pins)))
            }
            Wiring::Mcp23008(hz) => {
                let pins = with_e2(PinMap::ADAFRUIT_I2C);
                let i2c = module.mcp23008_i2c(0x20, hz, pins);
                driver!(new, Mcp23008::new(i2c, 0x20, hz).with_pins(pins))
            }
            Wiring::Hc595 => {
                let pins = with_e2(PinMap::ADAFRUIT_SPI);
                let hz = if self.runner == Runner::Async { 25_000_000 } else { u32::MAX };
                driver!(new, Hc595::new(module.hc595_spi(hz, pins)).with_pins(pins))
            }
            Wiring::Mcp23017(hz) => {
                driver!(new, Mcp23017::new(module.mcp23017_i2c(0x20, hz), 0x20, hz))
            }
            Wiring::NativeI2c(hz) => {
                let i2c = module.clone().with_light(Light::PCA9633).native_i2c_bus(0x3E, hz);
                driver!(new, NativeI2c::new(i2c, 0x3E, hz).with_light(Light::PCA9633))
            }
            Wiring::NativeSpi => {
                driver!(new, NativeSpi::new(module.native_spi_bus(3_000_000), module.pin(Line::Rs)))
            }
            Wiring::Serial => driver!(new, Serial(OwnBus::new(&module))),
        };
        Rig { setup: self, module, lcd }
    }
}

pub struct Rig<Lcd: ?Sized> {
    pub setup: Setup,
    pub module: Module,
    pub lcd: Box<Lcd>,
}

impl Rig<dyn AnyDriver> {
    pub fn try_call(&mut self, call: &Call) -> Outcome {
        self.lcd.call(call, NEVER).unwrap()
    }

    #[track_caller]
    pub fn run(&mut self, calls: impl IntoIterator<Item = Call>) {
        for call in calls {
            assert_eq!(self.try_call(&call), Ok(()), "{call:?} on {:?}", self.setup);
        }
    }

    pub fn screen(self, fonts: &'static [Font]) -> Rig<dyn AnyScreen> {
        self.screen_with(fonts, true)
    }

    /// For tests that count what a frame sends.
    pub fn screen_without_upkeep(self, fonts: &'static [Font]) -> Rig<dyn AnyScreen> {
        self.screen_with(fonts, false)
    }

    fn screen_with(self, fonts: &'static [Font], has_upkeep: bool) -> Rig<dyn AnyScreen> {
        let polled_on = (self.setup.runner == Runner::Polled).then(|| self.module.clone());
        let lcd = self.lcd.into_screen(ScreenOptions { fonts, has_upkeep, polled_on });
        Rig { setup: self.setup, module: self.module.with_fonts(fonts), lcd }
    }
}

impl Rig<dyn AnyScreen> {
    #[track_caller]
    pub fn paint(&mut self, paint: Paint<'_>) {
        assert_eq!(self.lcd.paint(paint, NEVER), Some(Ok(())), "{:?}", self.setup);
    }

    /// Shows a frame, and returns the writes that were sent for it.
    #[track_caller]
    pub fn show(&mut self, frame: &BigFrame) -> Vec<Transfer> {
        self.module.take_transfers();
        self.paint(Paint::Show(frame));
        self.writes()
    }
}

impl<Lcd: ?Sized> Rig<Lcd> {
    /// The writes since the transfers were last taken. This omits each 0x08 or 0x09 that the
    /// controller's start-up requires, so that `blanks` does not count it.
    pub fn writes(&self) -> Vec<Transfer> {
        let mut writes = self.module.take_transfers();
        // After 0x2C, 0x3C or 0x78, the commands 0x08 and 0x09 set the line count. They would be
        // mistaken for "display off".
        let has_line_count = datasheet_of(self.setup.config).has_line_count_command;
        let is_off_in_start_up = datasheet_of(self.setup.config).is_off_in_start_up;
        let mut previous = 0;
        writes.retain(|transfer| {
            let before = if transfer.is_read {
                previous
            } else {
                std::mem::replace(&mut previous, transfer.byte)
            };
            let is_line_count =
                matches!((before, transfer.byte), (0x2C | 0x3C | 0x78, 0x08 | 0x09));
            let is_demanded = is_off_in_start_up && !transfer.is_data && transfer.byte == 0x08;
            !(transfer.is_read || is_demanded || has_line_count && is_line_count)
        });
        writes
    }

    pub fn pass_ms(&self, milliseconds: u64) {
        self.module.advance(std::time::Duration::from_millis(milliseconds));
    }

    /// How many microseconds `work` takes on the module's clock.
    pub fn time_us(&mut self, work: impl FnOnce(&mut Self)) -> u128 {
        let began = self.module.now();
        work(self);
        (self.module.now() - began).as_micros()
    }

    /// Waits for the module's power-on reset.
    pub fn await_reset(&self) {
        self.pass_ms(datasheet_of(self.setup.config).reset_ms);
    }

    /// Asserts the text on the display, and that no rule was violated, which means that no write
    /// was lost.
    #[track_caller]
    pub fn expect(&self, text: &str) {
        assert_eq!(self.module.text(), text, "{:?}", self.setup);
        self.expect_clean();
    }

    #[track_caller]
    pub fn expect_clean(&self) {
        assert_eq!(self.module.violations(), [], "{:?}", self.setup);
    }
}

/// Whether the writes include a Clear, or switch the display off.
pub fn blanks(writes: &[Transfer]) -> bool {
    writes.iter().any(|write| !write.is_data && matches!(write.byte, 0x01 | 0x08..=0x0B))
}

/// The bytes of the function sets among the transfers.
pub fn function_sets(transfers: &[Transfer]) -> Vec<u8> {
    let commands = transfers.iter().filter(|transfer| !transfer.is_data && !transfer.is_read);
    commands.map(|command| command.byte).filter(|byte| matches!(byte, 0x20..=0x3F)).collect()
}

pub fn frame(text: &str) -> BigFrame {
    let mut frame = BigFrame::new();
    frame.print(0, 0, text);
    frame
}
