//! The datasheet's protocol and no more. Read this file first to learn the chip.
//!
//! The controller takes one byte at a time: a command while the line RS is low, and data while it
//! is high. Data goes to where its address counter points, which then moves on. It is busy for a
//! while after each byte, and loses whatever comes meanwhile.

mod built_in_glyphs;
mod execute;
mod format;
mod letters;
mod show;

use crate::bus::lite::{LiteInterface, Write};
use crate::bus::parallel::width::{EightBit, FourBit};
use crate::bus::parallel::wires::{ParallelBus4, ParallelBus8};
use crate::controller::chip::{Part, Wiring};
use crate::controller::config::Config;
use crate::controller::geometry::{Geometry, Layout};
use crate::controller::instruction::{DisplayControl, EntryMode, Instruction};
use crate::controller::timing::next_delay_us;
use crate::controller::wait::{Wait, FIRST_SYNC_US, SYNC_US};
use crate::error::Error;
use crate::text::glyph::{slot_named_by, Glyph, MOST_SLOTS};
use crate::text::MISSING;
use embedded_hal::delay::DelayNs;
use letters::Letters;

/// No cell has this address, so it stands for a counter that is not known to point at one.
const ELSEWHERE: u8 = 0xFF;
/// Noise can shift the display, which only the slow Return Home undoes. `show` sends it this seldom.
const FRAMES_A_HOME: u8 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Cold,
    /// After an error, when half a byte may have been sent.
    OutOfStep,
    Running,
}

/// The smallest driver: blocking, timed and write-only, for one HD44780 or a copy of it.
///
/// ```
/// use hd44780_lcd::{profile, rom, sim::Module, Lite, Rom};
///
/// let module = Module::new(profile::LCD1602);
/// let mut lcd = Lite::new(module.pcf8574(), module.delay(), profile::LCD1602);
/// lcd.print("Tank\n")?;
/// lcd.print_raw(rom::codes!(Rom::A00, "21°C"))?;
/// assert_eq!(module.text(), "Tank\n21°C");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Moving up
///
/// Its methods are those of [`Hd44780`](crate::Hd44780), but for `show`, which is a
/// [`Screen`](crate::Screen)'s. After a change of the type's name, the glass differs only in these:
///
/// | | `Lite` | `Hd44780` |
/// |---|---|---|
/// | text past the end of a row | is dropped. On one or two rows it first fills the hidden cells, for scrolling | wraps into the next row |
/// | a character beyond ASCII | is one `?`, even if it takes no cell | shows, if the ROM has it |
/// | the display's shift, after an error | may be lost | is brought back |
/// | a function set other than the profile's | holds until `init` | is undone by the next call |
/// | raw data at the middle of a 16x1 | goes on along the glass | goes on into hidden cells |
/// | raw access to the glyph RAM | ends with any `print` or `define_glyph` | lasts until a character is written or the cursor is moved |
/// | text at a raw address that is in no row | is dropped | goes there |
///
/// # Errors
///
/// Each method can fail with [`Error::Bus`], and the next call then first restores the nibble sync,
/// the modes and the cursor, without clearing. Each sends nothing, and fails with
/// [`Error::NeedsFullDriver`], for a 40x4 or another kind of controller.
#[derive(Debug)]
pub struct Lite<Bus, Delay> {
    state: State,
    /// Where the next character goes. From the column `row_length` on it is dropped.
    column: u8,
    row: u8,
    row_length: u8,
    /// The cell at which the controller's address counter points.
    counter: u8,
    /// Whether raw data goes to the glyph RAM.
    is_in_glyph_ram: bool,
    /// The set of glyph slots that the user has written to. `show` leaves them alone.
    users_slots: u8,
    /// How many more frames `show` writes before it undoes a display shift. It is 0 if there may be one.
    frames_until_home: u8,
    entry: EntryMode,
    display: DisplayControl,
    backlight: bool,
    can_drive: bool,
    strobe_us: u8,
    function_set: u8,
    /// The function set that was sent last, which may be one of the user's. `show` repeats this one.
    last_function_set: u8,
    geometry: Geometry,
    bus: Bus,
    power_on_us: u32,
    /// The wait after a byte: the controller's time, less what the next write takes anyway.
    instruction_us: u32,
    clear_us: u32,
    letters: Letters,
    own_commands: &'static [u8],
    delay: Delay,
}

impl<Bus: ParallelBus4, Delay: DelayNs> Lite<FourBit<Bus>, Delay> {
    /// A driver on four data lines. It does no I/O.
    pub fn new_4bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(FourBit(bus), delay, profile)
    }
}

impl<Bus: ParallelBus8, Delay: DelayNs> Lite<EightBit<Bus>, Delay> {
    /// A driver on eight data lines. It does no I/O.
    pub fn new_8bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(EightBit(bus), delay, profile)
    }
}

impl<Bus: LiteInterface, Delay: DelayNs> Lite<Bus, Delay> {
    /// A driver on a PCF8574 backpack. It does no I/O.
    pub fn new(backpack: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        let Config { geometry, rom, timing, setup } = profile.into();
        let instruction_us = timing.command_us().max(timing.data_us());
        let strobe_us = timing.strobe_us() as u8;
        // On four rows, the cells that follow a row in the RAM are another row's.
        let has_own_lines = geometry.rows <= 2 && geometry.layout != Layout::DescribedRows;
        Self {
            state: State::Cold,
            column: 0,
            row: 0,
            row_length: if has_own_lines { geometry.row_length() } else { geometry.columns },
            counter: ELSEWHERE,
            is_in_glyph_ram: false,
            users_slots: 0,
            frames_until_home: 0,
            entry: EntryMode::INCREMENT,
            display: DisplayControl::DISPLAY,
            backlight: true,
            can_drive: setup.chip.part == Part::Hd44780
                && geometry.layout != Layout::Unsupported
                && !geometry.is_dual(),
            strobe_us,
            function_set: setup.function_set(Bus::WIRING),
            last_function_set: 0,
            // The sixteenth more is for a delay that runs fast.
            power_on_us: u32::from(timing.power_on_ms()) * (1_000 + 1_000 / 16),
            instruction_us: timing
                .with_reserve(instruction_us.into())
                .saturating_sub(backpack.write_lead_us(strobe_us)),
            clear_us: timing.with_reserve(timing.clear_us().into()),
            geometry,
            letters: Letters::of(rom),
            own_commands: setup.commands,
            bus: backpack,
            delay,
        }
    }

    /// Initialises the controller from any state. Any first call that talks to it does this by itself.
    ///
    /// The display is then on and blank, with the cursor hidden and the backlight as last set.
    pub fn init(&mut self) -> Result<(), Error<Bus::Error>> {
        (self.state, self.column, self.row) = (State::Cold, 0, 0);
        (self.entry, self.display) = (EntryMode::INCREMENT, DisplayControl::DISPLAY);
        self.prepare()
    }

    /// Comes first in each call that talks to the controller.
    fn prepare(&mut self) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        if self.state != State::Running {
            self.start_up().map_err(Error::Bus)?;
            self.state = State::Running;
        }
        Ok(())
    }

    fn start_up(&mut self) -> Result<(), Bus::Error> {
        self.bus.reset_lines(self.backlight, self.strobe_us, &mut self.delay)?;
        // An error may mean that the power was lost too.
        self.wait(self.power_on_us);

        // The chip may be on eight lines, on four, or half-way through a byte. From each of these,
        // three times the nibble 3 leaves it on eight. The first may complete a slow command.
        self.write(Write::Sync, 0x30, self.clear_us + FIRST_SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        if Bus::WIRING == Wiring::FOUR_BIT {
            self.write(Write::Sync, 0x20, self.instruction_us + SYNC_US)?;
        }

        self.command(self.function_set)?;
        // The command that failed, or one that it garbled, may have shifted the display.
        self.frames_until_home = 0;
        if self.state == State::Cold {
            self.command(Instruction::DisplayControl(DisplayControl::empty()).byte())?;
            self.command(Instruction::Clear.byte())?;
            self.frames_until_home = FRAMES_A_HOME;
        }
        for &byte in self.own_commands {
            self.frames_until_home = 0;
            self.command(byte)?;
        }
        self.command(Instruction::EntryMode(self.entry).byte())?;
        self.counter = ELSEWHERE;
        self.point_at_cursor()?;
        self.command(Instruction::DisplayControl(self.display).byte())
    }

    /// Blanks the display, undoes its shift and puts the cursor at (0, 0). The entry mode stays.
    pub fn clear(&mut self) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::Clear)
    }

    /// Undoes the display's shift and puts the cursor at (0, 0).
    pub fn home(&mut self) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::Home)
    }

    /// Moves the cursor. Columns and rows count from 0.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidPosition`] off the glass.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        if !self.geometry.shows(column, row) {
            return Err(Error::InvalidPosition { column, row });
        }
        self.prepare()?;
        self.move_to(column, row).map_err(Error::Bus)
    }

    /// Writes ASCII at the cursor. For other text there is [`rom::codes!`](crate::rom::codes).
    ///
    /// - Any other character shows as `?`, and so does ASCII that the ROM lacks.
    /// - `\r` goes to column 0, `\n` to column 0 of the next row. After the last comes the first.
    /// - `'\0'` to `'\x07'` are the glyph slots, and `'\x08'` is slot 0 again. Tab is a space;
    ///   other controls send nothing.
    pub fn print(&mut self, text: &str) -> Result<(), Error<Bus::Error>> {
        self.prepare()?;
        for byte in text.bytes() {
            let code = match byte {
                b' '..=b'~' => self.letters.ascii_code(byte),
                b'\t' => b' ',
                b'\r' | b'\n' => {
                    let row = self.row + u8::from(byte == b'\n');
                    (self.column, self.row) = (0, if row < self.geometry.rows { row } else { 0 });
                    continue;
                }
                // In UTF-8 these begin a character.
                0xC0.. => MISSING,
                _ => match slot_named_by(byte.into()) {
                    Some(slot) => self.glyph_code(slot).unwrap_or(MISSING),
                    None => continue,
                },
            };
            self.put(code).map_err(Error::Bus)?;
        }
        self.point_at_cursor().map_err(Error::Bus)
    }

    /// Writes character codes as they are, one a cell.
    pub fn print_raw(&mut self, codes: &[u8]) -> Result<(), Error<Bus::Error>> {
        self.prepare()?;
        codes.iter().try_for_each(|&code| self.put(code)).map_err(Error::Bus)?;
        self.point_at_cursor().map_err(Error::Bus)
    }

    /// Stores a picture, which `'\0'` to `'\x07'` then print. The cursor stays where it was.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSlot`] above 7, or above 3 with the tall font.
    pub fn define_glyph(&mut self, slot: u8, glyph: &Glyph) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.glyph_code(slot).ok_or(Error::InvalidSlot(slot))?;
        self.prepare()?;
        self.users_slots |= 1 << slot;
        self.upload(slot, glyph).and_then(|()| self.point_at_cursor()).map_err(Error::Bus)
    }

    /// Switches the display, the cursor's underline and its blinking.
    pub fn set_display(&mut self, control: DisplayControl) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::DisplayControl(control))
    }

    /// Switches the backlight, if the bus has a line for it. It does not initialise.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.backlight = on;
        match self.state {
            State::Running => self.bus.switch_light(on),
            // E may be high, and has to fall alone.
            _ => self.bus.reset_lines(on, self.strobe_us, &mut self.delay),
        }
        .map_err(Error::Bus)
    }

    /// Gives back the bus and the delay that the constructor took.
    pub fn release(self) -> (Bus::Bus, Delay) {
        (self.bus.into_bus(), self.delay)
    }

    fn check(&self) -> Result<(), Error<Bus::Error>> {
        self.bus.check()?;
        self.can_drive.then_some(()).ok_or(Error::NeedsFullDriver)
    }

    /// The code that shows a slot. A tall glyph takes the room and the codes of two.
    fn glyph_code(&self, slot: u8) -> Option<u8> {
        Some(self.geometry.glyph_code(slot.min(MOST_SLOTS))).filter(|&code| code < MOST_SLOTS)
    }

    /// Writes a glyph into a slot, and leaves the address counter in the glyph RAM.
    fn upload(&mut self, slot: u8, glyph: &Glyph) -> Result<(), Bus::Error> {
        self.counter = ELSEWHERE;
        for row in 0..self.geometry.glyph_rows() {
            // While the entry mode makes the counter run backwards, each row needs its own address.
            if row == 0 || !self.entry.contains(EntryMode::INCREMENT) {
                let address = self.geometry.glyph_address(slot, row);
                self.command(Instruction::SetCgramAddress(address).byte())?;
            }
            let dots = glyph.rows().get(usize::from(row)).copied().unwrap_or(0);
            self.write(Write::Data, dots, self.instruction_us)?;
        }
        Ok(())
    }

    /// Writes a character's code at the cursor, unless that has left its row.
    fn put(&mut self, code: u8) -> Result<(), Bus::Error> {
        if self.column >= self.row_length {
            return Ok(());
        }
        self.point_at_cursor()?;
        self.write(Write::Data, code, self.instruction_us)?;
        let step = if self.entry.contains(EntryMode::INCREMENT) { 1 } else { -1 };
        self.counter = self.counter.wrapping_add_signed(step);
        self.column = self.column.wrapping_add_signed(step).min(self.row_length);
        Ok(())
    }

    fn move_to(&mut self, column: u8, row: u8) -> Result<(), Bus::Error> {
        (self.column, self.row, self.counter) = (column, row, ELSEWHERE);
        self.point_at_cursor()
    }

    /// Rows do not follow each other in the RAM, and most 16x1 modules have their right half on the
    /// second line. So the counter is set whenever it is not at the cursor's cell.
    fn point_at_cursor(&mut self) -> Result<(), Bus::Error> {
        // A cursor that has left its row waits on the last cell.
        let address = self.geometry.address(self.column.min(self.row_length - 1), self.row);
        self.is_in_glyph_ram = false;
        if core::mem::replace(&mut self.counter, address) == address {
            return Ok(());
        }
        self.command(Instruction::SetDdramAddress(address).byte())
    }

    fn command(&mut self, byte: u8) -> Result<(), Bus::Error> {
        if let 0x20..=0x3F = byte {
            self.last_function_set = byte;
        }
        let is_slow = Wait::after_command(byte) == Wait::Clear;
        self.write(Write::Command, byte, if is_slow { self.clear_us } else { self.instruction_us })
    }

    /// Sends a byte, and waits until the next write will find the controller ready.
    fn write(&mut self, kind: Write, byte: u8, busy_us: u32) -> Result<(), Bus::Error> {
        let sent = self.bus.write(kind, byte, self.strobe_us, &mut self.delay);
        if sent.is_err() && self.state == State::Running {
            self.state = State::OutOfStep;
        }
        self.wait(busy_us);
        sent
    }

    fn wait(&mut self, mut us: u32) {
        while us > 0 {
            let part = next_delay_us(us);
            self.delay.delay_us(part);
            us = us.saturating_sub(part);
        }
    }
}
