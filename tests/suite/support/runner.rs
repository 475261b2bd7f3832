//! One interface over the blocking, async and polled runners on any bus.

use hd44780_lcd::bus::{AsyncInterface, Interface, NativeSpiError};
use hd44780_lcd::sim::{cancel_at, Delay, HalError, Module};
use hd44780_lcd::{
    AsyncHd44780, Direction, DisplayControl, EntryMode, Error, Font, Frame, Glyph, Hd44780,
    Instruction, Screen,
};
use std::time::Duration;

pub type Outcome = Result<(), Error<HalError>>;
/// Large enough for every profile; the screens clip it.
pub type BigFrame = Frame<40, 4>;

#[derive(Debug, Clone)]
pub enum Call {
    Init,
    Resume,
    Clear,
    Home,
    SetCursor(u8, u8),
    Print(String),
    PrintRaw(Vec<u8>),
    SetDisplay(DisplayControl),
    SetEntryMode(EntryMode),
    SetBacklight(bool),
    SetWrap(bool),
    DefineGlyph(u8, Glyph),
    Execute(Instruction),
    ShiftCursor(Direction),
    ShiftDisplay(Direction),
    SendCommands(Vec<u8>),
    SetContrast(u8),
    PowerDown,
}

pub fn print(text: &str) -> Call {
    Call::Print(text.into())
}

#[derive(Debug, Clone, Copy)]
pub enum Paint<'a> {
    Show(&'a BigFrame),
    Repair(&'a BigFrame),
    SetBacklight(bool),
    SetDisplayOn(bool),
    SetContrast(u8),
    DefineGlyph(u8, Glyph),
    FreeGlyph(u8),
    PowerDown,
}

/// A driver on any bus. An async driver drops its future at the wait numbered `cancel`, and `call`
/// then returns `None`.
pub trait AnyDriver {
    fn call(&mut self, call: &Call, cancel: usize) -> Option<Outcome>;
    fn cursor(&self) -> (u8, u8);
    fn into_screen(self: Box<Self>, options: ScreenOptions) -> Box<dyn AnyScreen>;
}

pub trait AnyScreen {
    fn paint(&mut self, paint: Paint<'_>, cancel: usize) -> Option<Outcome>;
}

pub struct ScreenOptions {
    pub fonts: &'static [Font],
    pub has_upkeep: bool,
    /// For a polled screen, the module that provides the clock.
    pub polled_on: Option<Module>,
}

/// The error of any of the simulator's buses.
pub trait SimError: Sized {
    fn hal_error(self) -> HalError;
}

impl SimError for HalError {
    fn hal_error(self) -> HalError {
        self
    }
}

impl SimError for NativeSpiError<HalError, HalError> {
    fn hal_error(self) -> HalError {
        let (Self::Spi(error) | Self::Rs(error)) = self;
        error
    }
}

fn plain(error: Error<impl SimError>) -> Error<HalError> {
    match error {
        Error::Bus(error) => Error::Bus(error.hal_error()),
        Error::Timeout => Error::Timeout,
        Error::NoModule => Error::NoModule,
        Error::InvalidPosition { column, row } => Error::InvalidPosition { column, row },
        Error::InvalidSlot(slot) => Error::InvalidSlot(slot),
        Error::InvalidAddress(address) => Error::InvalidAddress(address),
        Error::InvalidContrast { contrast, highest } => {
            Error::InvalidContrast { contrast, highest }
        }
        Error::ReadInstruction => Error::ReadInstruction,
        Error::WriteOnly => Error::WriteOnly,
        Error::NoContrast => Error::NoContrast,
        Error::UnsupportedBus => Error::UnsupportedBus,
        Error::UnsupportedSize => Error::UnsupportedSize,
        _ => panic!("the driver returned an error that the tests do not expect"),
    }
}

macro_rules! any_driver {
    ($lcd:ident, $call:ident $(, $awaited:tt)?) => {
        match $call {
            Call::Init => $lcd.init()$(.$awaited)?,
            Call::Resume => $lcd.resume()$(.$awaited)?,
            Call::ShiftCursor(direction) => $lcd.shift_cursor(*direction)$(.$awaited)?,
            Call::ShiftDisplay(direction) => $lcd.shift_display(*direction)$(.$awaited)?,
            Call::SendCommands(bytes) => $lcd.send_commands(bytes)$(.$awaited)?,
            Call::SetContrast(contrast) => $lcd.set_contrast(*contrast)$(.$awaited)?,
            Call::Clear => $lcd.clear()$(.$awaited)?,
            Call::Home => $lcd.home()$(.$awaited)?,
            Call::SetCursor(column, row) => $lcd.set_cursor(*column, *row)$(.$awaited)?,
            Call::Print(text) => $lcd.print(text)$(.$awaited)?,
            Call::PrintRaw(codes) => $lcd.print_raw(codes)$(.$awaited)?,
            Call::SetDisplay(control) => $lcd.set_display(*control)$(.$awaited)?,
            Call::SetEntryMode(mode) => $lcd.set_entry_mode(*mode)$(.$awaited)?,
            Call::SetBacklight(on) => $lcd.set_backlight(*on)$(.$awaited)?,
            Call::DefineGlyph(slot, glyph) => $lcd.define_glyph(*slot, glyph)$(.$awaited)?,
            Call::Execute(instruction) => $lcd.execute(*instruction)$(.$awaited)?,
            Call::PowerDown => $lcd.power_down()$(.$awaited)?,
            Call::SetWrap(wrap) => {
                $lcd.set_wrap(*wrap);
                Ok(())
            }
        }
    };
}

macro_rules! any_screen {
    ($screen:ident, $paint:ident $(, $awaited:tt)?) => {
        match $paint {
            Paint::Show(frame) => $screen.show(frame)$(.$awaited)?,
            Paint::Repair(frame) => $screen.repair(frame)$(.$awaited)?,
            Paint::SetBacklight(on) => $screen.set_backlight(on)$(.$awaited)?,
            Paint::SetDisplayOn(on) => $screen.set_display_on(on)$(.$awaited)?,
            Paint::SetContrast(contrast) => $screen.set_contrast(contrast)$(.$awaited)?,
            Paint::DefineGlyph(slot, glyph) => $screen.define_glyph(slot, &glyph),
            Paint::FreeGlyph(slot) => $screen.free_glyph(slot),
            Paint::PowerDown => $screen.power_down()$(.$awaited)?,
        }
    };
}

fn screen<Lcd>(lcd: Lcd, options: &ScreenOptions) -> Screen<Lcd, 40, 4> {
    let screen = Screen::new(lcd).with_fonts(options.fonts);
    if options.has_upkeep {
        screen
    } else {
        screen.without_upkeep()
    }
}

impl<Bus: Interface<Error: SimError> + 'static> AnyDriver for Hd44780<Bus, Delay> {
    fn call(&mut self, call: &Call, _: usize) -> Option<Outcome> {
        Some(any_driver!(self, call).map_err(plain))
    }

    fn cursor(&self) -> (u8, u8) {
        self.cursor()
    }

    fn into_screen(self: Box<Self>, options: ScreenOptions) -> Box<dyn AnyScreen> {
        Box::new((screen(*self, &options), options.polled_on))
    }
}

impl<Bus> AnyDriver for AsyncHd44780<Bus, Delay>
where
    Bus: AsyncInterface<Delay, Error: SimError> + 'static,
{
    fn call(&mut self, call: &Call, cancel: usize) -> Option<Outcome> {
        cancel_at(cancel, async { any_driver!(self, call, await).map_err(plain) })
    }

    fn cursor(&self) -> (u8, u8) {
        self.cursor()
    }

    fn into_screen(self: Box<Self>, options: ScreenOptions) -> Box<dyn AnyScreen> {
        Box::new(screen(*self, &options))
    }
}

impl<Bus> AnyScreen for (Screen<Hd44780<Bus, Delay>, 40, 4>, Option<Module>)
where
    Bus: Interface<Error: SimError>,
{
    /// A polled screen gives up after `cancel` polls.
    fn paint(&mut self, paint: Paint<'_>, cancel: usize) -> Option<Outcome> {
        let (screen, polled_on) = self;
        let (Some(module), Paint::Show(frame) | Paint::Repair(frame)) = (polled_on, paint) else {
            return Some(any_screen!(screen, paint).map_err(plain));
        };
        if let Paint::Repair(_) = paint {
            screen.request_repair();
        }
        screen.set_frame(frame);
        for polls in 0..=cancel {
            assert!(polls < 200_000, "poll does not finish");
            match screen.poll(|| module.now_us()) {
                Ok(()) => return Some(Ok(())),
                Err(nb::Error::Other(error)) => return Some(Err(plain(error))),
                Err(nb::Error::WouldBlock) => module.advance(Duration::from_micros(45)),
            }
        }
        None
    }
}

impl<Bus> AnyScreen for Screen<AsyncHd44780<Bus, Delay>, 40, 4>
where
    Bus: AsyncInterface<Delay, Error: SimError>,
{
    fn paint(&mut self, paint: Paint<'_>, cancel: usize) -> Option<Outcome> {
        cancel_at(cancel, async { any_screen!(self, paint, await).map_err(plain) })
    }
}
