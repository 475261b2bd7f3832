//! The handle to a simulated module: its set-up, its clock and its reports.

use super::board::circuit::Board;
use super::board::lamp::Lamp;
use super::board::wires::Line;
use super::chip::controller::Controller;
use super::chip::traits::Traits;
use super::report::{Transfer, Violation};
use crate::bus::serial::light::Light;
use crate::controller::config::Config;
use crate::text::font::Font;
use core::time::Duration;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

/// A simulated display module. Clones are handles to the same module.
///
/// Formatting a module with `{}` draws the display dot for dot, for a terminal.
#[derive(Clone)]
pub struct Module {
    board: Arc<Mutex<Board>>,
    pub(super) config: Config,
    pub(super) fonts: &'static [Font],
}

impl Module {
    /// Creates a module that is powered on at time 0. Its controller is busy with the power-on
    /// reset for the first 40 ms, or 500 ms for a WS0010.
    ///
    /// The profile sets the module's size, controller, ROM and font height. The profile's timing
    /// applies only to the driver: the module's oscillator runs at 270 kHz by default.
    pub fn new(profile: impl Into<Config>) -> Self {
        let config = profile.into();
        let board = Board::new(
            controllers(&config),
            Traits::typical(config.setup.chip.part, config.rows()),
        );
        Self { board: Arc::new(Mutex::new(board)), config, fonts: &[] }
    }

    /// Sets the oscillator frequency, which scales all execution times. The datasheets allow 190 to
    /// 350 kHz.
    ///
    /// For a controller with a different nominal frequency, 270 still means typical speed. On that
    /// scale the slowest ST7032 is 175.
    #[must_use]
    pub fn with_oscillator_khz(self, khz: u32) -> Self {
        self.board().traits.oscillator_khz = khz.max(1).into();
        self
    }

    /// Sets the supply voltage, which matters to the booster of an ST7032 or ST7036. By default the
    /// voltage always suits the module's settings.
    #[must_use]
    pub fn with_supply_mv(self, millivolts: u32) -> Self {
        self.board().traits.supply_mv = Some(millivolts);
        self
    }

    /// Adds a backlight driver chip. The backlight stays off until the chip is configured.
    #[must_use]
    pub fn with_light(self, light: Light) -> Self {
        self.board().lamp = Some(Lamp::new(light));
        self.board().follow_adapter();
        self
    }

    /// Sets how long each call to a pin takes, to model a microcontroller's GPIO. The default is 0,
    /// which is the hardest case for the bus timings.
    #[must_use]
    pub fn with_pin_call_ns(self, ns: u32) -> Self {
        self.board().pin_call_ns = ns.into();
        self
    }

    /// Simulates interrupts, which delay one HAL call in four by up to `ns`. They are repeatable:
    /// the same program gets the same interrupts every time.
    #[must_use]
    pub fn with_interrupts_ns(self, ns: u32) -> Self {
        self.board().interrupt_ns = ns.into();
        self
    }

    /// Sets how long a line takes to rise after an open-drain pin releases it. The default is 6000
    /// ns.
    #[must_use]
    pub fn with_rise_time_ns(self, ns: u32) -> Self {
        self.board().wires.rise_time_ns = ns.into();
        self
    }

    /// Requires a wait between an instruction and the next status read, as the PC2402's datasheet
    /// does. An earlier read breaks [`Rule::BusyFlagDelay`](super::Rule::BusyFlagDelay). The
    /// default is 0.
    #[must_use]
    pub fn with_busy_flag_delay_us(self, us: u32) -> Self {
        self.board().traits.busy_flag_delay_ns = u64::from(us) * 1_000;
        self
    }

    /// Makes Clear leave the address counter unchanged, as one Newhaven module does. Use it to
    /// check that code which sends raw commands sets an address after Clear.
    #[must_use]
    pub fn with_clear_keeping_address(self) -> Self {
        self.board().traits.clear_keeps_address = true;
        self
    }

    /// Lets [`text`](Self::text) recognise the glyphs of your own fonts.
    #[must_use]
    pub fn with_fonts(mut self, fonts: &'static [Font]) -> Self {
        self.fonts = fonts;
        self
    }

    /// The time on the virtual clock.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.board().now)
    }

    /// The time as a wrapping microsecond counter, for [`Screen::poll`](crate::Screen::poll).
    pub fn now_us(&self) -> u32 {
        self.now().as_micros() as u32
    }

    /// Advances the virtual clock.
    pub fn advance(&self, time: Duration) {
        // Stop centuries before the clock's limit, so that no sum of times overflows.
        const LATEST: u128 = 1 << 62;
        let mut board = self.board();
        board.now =
            (u128::from(board.now) + time.as_nanos()).min(LATEST.max(board.now.into())) as u64;
    }

    /// The time on the virtual clock at which the controller finishes its latest instruction.
    ///
    /// A driver may return while the controller is still busy, so use this time to measure how long
    /// an update takes. On a 40x4 it is the later time of the two controllers.
    pub fn idle_at(&self) -> Duration {
        let ends = self.board().chips.iter().map(|chip| chip.receiver.busy_until).max();
        Duration::from_nanos(ends.unwrap_or(0))
    }

    /// Whether a line is high now. For [`Line::Backlight`], whether the backlight is on.
    pub fn is_high(&self, line: Line) -> bool {
        let board = self.board();
        board.wires.is_high(line, board.now)
    }

    /// The controller's contrast setting, if it has one.
    pub fn contrast(&self) -> Option<u8> {
        self.board().chips.first()?.receiver.controller.extension.contrast()
    }

    /// Every violation of a bus rule so far. Only the first 10,000 are kept.
    pub fn violations(&self) -> Vec<Violation> {
        let mut board = self.board();
        // Update the duration of a bus fight that has not ended.
        board.resolve();
        board.log.violations.clone()
    }

    /// Like [`violations`](Self::violations), but also clears the list.
    pub fn take_violations(&self) -> Vec<Violation> {
        let violations = self.violations();
        let mut board = self.board();
        board.log.violations.clear();
        // A bus fight that has not ended is logged again as a new one.
        board.fight_began = None;
        board.resolve();
        violations
    }

    /// The bytes written to or read from the controller since the last call of this method. Only
    /// the latest million are kept.
    pub fn take_transfers(&self) -> Vec<Transfer> {
        self.board().log.transfers.drain(..).collect()
    }

    /// Starts recording snapshots of the display, for [`take_stills`](Self::take_stills).
    pub fn watch(&self) {
        self.board().snapshots.get_or_insert_with(Default::default);
    }

    /// A snapshot of the module after each instruction since [`watch`](Self::watch), or since the
    /// last call of this method. Use it to check what is visible during an update.
    ///
    /// Each snapshot is a separate `Module`, with its clock at the time of that instruction. Only
    /// the latest 65,536 are kept.
    ///
    /// ```
    /// use hd44780_lcd::{profile, sim::Module};
    ///
    /// let module = Module::new(profile::LCD1602);
    /// let mut lcd = module.lcd();
    /// lcd.init()?;
    /// module.watch();
    /// lcd.print("abc")?;
    /// let seen: Vec<_> = module.take_stills().iter().map(Module::text).collect();
    /// assert_eq!(seen, ["a", "ab", "abc"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn take_stills(&self) -> Vec<Self> {
        let snapshots = self.board().snapshots.as_mut().map(core::mem::take).unwrap_or_default();
        let traits = self.board().traits;
        let still = |(now, controllers): (u64, Vec<Controller>)| {
            let still = Self::new(self.config).with_fonts(self.fonts);
            let mut board = still.board();
            board.now = now;
            board.traits = traits;
            board.chips.truncate(controllers.len());
            for (chip, controller) in board.chips.iter_mut().zip(controllers) {
                chip.receiver.controller = controller;
            }
            drop(board);
            still
        };
        snapshots.into_iter().map(still).collect()
    }

    pub(super) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The number of controllers in a module. Each controller drives up to 80 cells.
pub(super) fn controllers(config: &Config) -> u8 {
    if u16::from(config.columns()) * u16::from(config.rows()) > 80 {
        2
    } else {
        1
    }
}
