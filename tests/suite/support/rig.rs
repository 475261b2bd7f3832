//! A module with a driver on it, for every wiring, runner and profile.

use super::runner::{AnyDriver, AnyScreen, BigFrame, Call, Outcome, Paint, ScreenOptions};
use hd44780_lcd::bus::{Hc595, Mcp23008, Pcf8574, PinBits, PinMap};
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Module, Transfer};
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
}

pub const WIRINGS: [Wiring; 10] = [
    Wiring::Gpio4,
    Wiring::Gpio8,
    Wiring::OpenDrain4,
    Wiring::OpenDrain8,
    Wiring::Pcf8574(100_000, PinMap::COMMON),
    Wiring::Pcf8574(1_000_000, PinMap::MJKDZ),
    Wiring::Pcf8574(10_000, PinMap::LCM1602),
    Wiring::Mcp23008(400_000),
    Wiring::Mcp23008(1_000_000),
    Wiring::Hc595,
];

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

pub const PROFILES: [Config; 18] = [
    LCD0801.config(),
    LCD0802.config(),
    LCD1601.config(),
    LCD1601_LINEAR.config(),
    LCD1601.with_tall_font().config(),
    LCD1602.config(),
    LCD1604.config(),
    LCD2002.config(),
    LCD2004.config(),
    LCD2402.config(),
    LCD4002.config(),
    LCD4004.config(),
    LCD4002_DUAL.with_timing(Timing::ST7066U).config(),
    CS1602H.config(),
    LT1602F.config(),
    JH8810H02622.config(),
    PC2402.config(),
    CS4002B.config(),
];

#[derive(Debug, Clone, Copy)]
pub struct Setup {
    pub wiring: Wiring,
    pub runner: Runner,
    pub config: Config,
}

/// Each wiring with each of `runners` and `configs`.
pub fn setups(runners: &[Runner], configs: &[Config]) -> Vec<Setup> {
    let mut all = Vec::new();
    for wiring in WIRINGS {
        for &runner in runners {
            all.extend(configs.iter().map(|&config| Setup { wiring, runner, config }));
        }
    }
    all
}

impl Setup {
    /// The slowest module that the profile promises to drive.
    fn module(&self) -> Module {
        let is_universal = self.config.timing() == Timing::UNIVERSAL;
        Module::new(self.config)
            .with_oscillator_khz(if is_universal { 101 } else { 190 })
            .with_busy_flag_delay_us(self.config.timing().busy_flag_delay_us().into())
            .with_clear_keeping_address()
    }

    pub fn rig(self) -> Rig<dyn AnyDriver> {
        let (module, config) = (self.module(), self.config);
        let is_dual = config.rows() == 4 && config.columns() > 20;
        let with_e2 = |pins: PinMap| {
            let spare = Some(pins.bits().rw.unwrap_or(0));
            if is_dual {
                PinMap::new(PinBits { rw: None, e2: spare, ..pins.bits() })
            } else {
                pins
            }
        };
        macro_rules! driver {
            ($new:ident, $bus:expr) => {
                if self.runner == Runner::Async {
                    Box::new(AsyncHd44780::$new($bus, module.delay(), config)) as Box<dyn AnyDriver>
                } else {
                    Box::new(Hd44780::$new($bus, module.delay(), config))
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

    pub fn screen(self, fonts: &'static [Font], repair_every: u16) -> Rig<dyn AnyScreen> {
        let polled_on = (self.setup.runner == Runner::Polled).then(|| self.module.clone());
        let lcd = self.lcd.into_screen(ScreenOptions { fonts, repair_every, polled_on });
        Rig { setup: self.setup, module: self.module.with_fonts(fonts), lcd }
    }
}

impl Rig<dyn AnyScreen> {
    #[track_caller]
    pub fn paint(&mut self, paint: Paint<'_>) {
        assert_eq!(self.lcd.paint(paint, NEVER), Some(Ok(())), "{:?}", self.setup);
    }

    /// Shows a frame, and returns the writes that it took.
    #[track_caller]
    pub fn show(&mut self, frame: &BigFrame) -> Vec<Transfer> {
        self.module.take_transfers();
        self.paint(Paint::Show(frame));
        self.writes()
    }
}

impl<Lcd: ?Sized> Rig<Lcd> {
    pub fn writes(&self) -> Vec<Transfer> {
        self.module.take_transfers().into_iter().filter(|transfer| !transfer.is_read).collect()
    }

    /// Asserts the glass, and that no rule was broken and so no write lost.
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

/// Whether the writes hold a Clear, or switch the display off.
pub fn blanks(writes: &[Transfer]) -> bool {
    writes.iter().any(|write| !write.is_data && matches!(write.byte, 0x01 | 0x08..=0x0B))
}

pub fn frame(text: &str) -> BigFrame {
    let mut frame = BigFrame::new();
    frame.print(0, 0, text);
    frame
}
