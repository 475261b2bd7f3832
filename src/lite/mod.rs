//! The smallest driver. It follows the datasheet directly, so read this file first to learn how the
//! controller works.
//!
//! The controller accepts one byte at a time: a command while the RS line is low, and data while RS
//! is high. It stores data at its address counter, and then advances the counter. After each byte
//! the controller is busy for a short time, and ignores any write during that time.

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
use crate::controller::instruction::{is_function_set, DisplayControl, EntryMode, Instruction};
use crate::controller::timing::next_delay_us;
use crate::controller::wait::{Wait, FIRST_SYNC_US, SYNC_US};
use crate::error::Error;
use crate::text::glyph::{slot_named_by, Glyph, MOST_SLOTS};
use crate::text::MISSING;
use embedded_hal::delay::DelayNs;
use letters::Letters;

/// The value of `Lite::counter` when the address counter is not known to point at a cell. No cell
/// has this address.
const UNKNOWN_ADDRESS: u8 = 0xFF;
/// Noise can shift the display, and only Return Home undoes an unknown shift without clearing. That
/// command is slow, so `show` writes this many frames without it.
const FRAMES_BETWEEN_HOMES: u8 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum State {
    Cold,
    /// A write has failed, so the controller may have received only half a byte.
    OutOfStep,
    Running,
}

/// The smallest driver, for one HD44780 or a compatible controller. It is blocking, never reads
/// from the display, and waits a fixed time after each byte.
///
/// [Choosing a driver](crate::manual::drivers) compares it with [`Hd44780`](crate::Hd44780) and
/// [`Screen`](crate::Screen).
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
/// # Switching to `Hd44780`
///
/// [`Hd44780`](crate::Hd44780) has every method of `Lite` except `show`, which belongs to
/// [`Screen`](crate::Screen). So you can switch by changing the name of the type. The display then
/// behaves differently only in these cases:
///
/// | | `Lite` | `Hd44780` |
/// |---|---|---|
/// | text past the end of a row | is dropped. With one or two rows, it first fills the hidden cells, which you can scroll into view | wraps into the next row |
/// | a non-ASCII character | shows as one `?`, even if it has zero width | shows, if the ROM has it |
/// | the display shift, after an error | may be lost | is restored |
/// | a function set other than the profile's | stays in effect until `init` | is undone by the next call |
/// | raw data at the middle of a 16x1 | continues in the next visible cell | continues in hidden cells |
/// | raw access to the glyph RAM | ends with any `print` or `define_glyph` | lasts until a character is written or the cursor is moved |
/// | text at a raw address that is in no row | is dropped | is written at that address |
///
/// # Errors
///
/// Each method can fail with [`Error::Bus`]. The next call then first resynchronises the bus and
/// restores the modes and the cursor, without clearing the display.
///
/// If the profile is for a 40x4 or for another kind of controller, each method sends nothing and
/// fails with [`Error::NeedsFullDriver`].
#[derive(Debug)]
pub struct Lite<Bus, Delay> {
    state: State,
    /// The column of the next character. Characters are dropped once this reaches `row_length`.
    column: u8,
    row: u8,
    row_length: u8,
    /// The address in the controller's address counter, or `UNKNOWN_ADDRESS`.
    counter: u8,
    /// Whether raw data goes to the glyph RAM.
    is_in_glyph_ram: bool,
    /// A bit for each glyph slot that the user has written to. `show` does not overwrite these
    /// slots.
    user_slots: u8,
    /// How many more frames `show` writes before it sends Return Home. This is set to 0 whenever
    /// the display may be shifted.
    frames_until_home: u8,
    entry: EntryMode,
    display: DisplayControl,
    backlight: bool,
    can_drive: bool,
    strobe_us: u8,
    function_set: u8,
    /// The last function set that was sent, which may be the user's own. `show` repeats it.
    last_function_set: u8,
    geometry: Geometry,
    bus: Bus,
    power_on_us: u32,
    /// The wait after a byte: the execution time, minus the time that the next write spends before
    /// the controller must be ready.
    instruction_us: u32,
    clear_us: u32,
    letters: Letters,
    setup_commands: &'static [u8],
    delay: Delay,
}

impl<Bus: ParallelBus4, Delay: DelayNs> Lite<FourBit<Bus>, Delay> {
    /// Creates a driver on a 4-bit parallel bus. This does no I/O.
    pub fn new_4bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(FourBit(bus), delay, profile)
    }
}

impl<Bus: ParallelBus8, Delay: DelayNs> Lite<EightBit<Bus>, Delay> {
    /// Creates a driver on an 8-bit parallel bus. This does no I/O.
    pub fn new_8bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(EightBit(bus), delay, profile)
    }
}

impl<Bus: LiteInterface, Delay: DelayNs> Lite<Bus, Delay> {
    /// Creates a driver on a PCF8574 backpack. This does no I/O.
    pub fn new(backpack: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        let Config { geometry, rom, timing, setup } = profile.into();
        let instruction_us = timing.command_us().max(timing.data_us());
        let strobe_us = timing.strobe_us() as u8;
        // A four-row display has no hidden cells to fill: the RAM after one row belongs to another
        // row.
        let has_own_lines = geometry.rows <= 2 && geometry.layout != Layout::DescribedRows;
        Self {
            state: State::Cold,
            column: 0,
            row: 0,
            row_length: if has_own_lines { geometry.row_length() } else { geometry.columns },
            counter: UNKNOWN_ADDRESS,
            is_in_glyph_ram: false,
            user_slots: 0,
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
            // Add one sixteenth, because some delays run fast.
            power_on_us: u32::from(timing.power_on_ms()) * (1_000 + 1_000 / 16),
            instruction_us: timing
                .with_margin(instruction_us.into())
                .saturating_sub(backpack.write_lead_us(strobe_us)),
            clear_us: timing.with_margin(timing.clear_us().into()),
            geometry,
            letters: Letters::of(rom),
            setup_commands: setup.commands,
            bus: backpack,
            delay,
        }
    }

    /// Waits for the module's power-on reset, and initialises the controller from any state.
    ///
    /// Afterwards the display is on and blank, and the cursor is hidden. The backlight keeps its
    /// last setting. Calling `init` is optional: the first call that accesses the controller
    /// initialises it automatically.
    pub fn init(&mut self) -> Result<(), Error<Bus::Error>> {
        (self.state, self.column, self.row) = (State::Cold, 0, 0);
        (self.entry, self.display) = (EntryMode::INCREMENT, DisplayControl::DISPLAY);
        self.prepare()
    }

    /// Starts the controller if it is not running. Call this before any access to the controller.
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
        // Wait for the power-on reset after an error too, because the power may have failed.
        self.wait(self.power_on_us);

        // The controller may be in 8-bit mode, in 4-bit mode, or half-way through a byte. Sending
        // the nibble 3 three times puts it in 8-bit mode from any of these states. The first nibble
        // may complete a slow command, so it gets a longer wait.
        self.write(Write::Sync, 0x30, self.clear_us + FIRST_SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        if Bus::WIRING == Wiring::FOUR_BIT {
            self.write(Write::Sync, 0x20, self.instruction_us + SYNC_US)?;
        }

        self.command(self.function_set)?;
        // After an error, the failed command or a corrupted one may have shifted the display.
        self.frames_until_home = 0;
        if self.state == State::Cold {
            self.command(Instruction::DisplayControl(DisplayControl::empty()).byte())?;
            self.command(Instruction::Clear.byte())?;
            self.frames_until_home = FRAMES_BETWEEN_HOMES;
        }
        for &byte in self.setup_commands {
            self.frames_until_home = 0;
            self.command(byte)?;
        }
        self.command(Instruction::EntryMode(self.entry).byte())?;
        self.counter = UNKNOWN_ADDRESS;
        self.point_at_cursor()?;
        self.command(Instruction::DisplayControl(self.display).byte())
    }

    /// Clears the display, undoes any display shift, and moves the cursor to (0, 0). The entry mode
    /// does not change.
    pub fn clear(&mut self) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::Clear)
    }

    /// Undoes any display shift, and moves the cursor to (0, 0).
    pub fn home(&mut self) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::Home)
    }

    /// Moves the cursor. Columns and rows count from 0.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidPosition`] if the position is outside the display.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        if !self.geometry.shows(column, row) {
            return Err(Error::InvalidPosition { column, row });
        }
        self.prepare()?;
        self.move_to(column, row).map_err(Error::Bus)
    }

    /// Writes ASCII text at the cursor. For other text, pass the result of
    /// [`rom::codes!`](crate::rom::codes) to [`print_raw`](Self::print_raw).
    ///
    /// - A non-ASCII character shows as `?`. So does an ASCII character that the ROM lacks.
    /// - `\r` moves the cursor to column 0, and `\n` to column 0 of the next row. After the last
    ///   row, `\n` moves to the first row.
    /// - `'\0'` to `'\x07'` print the custom glyphs in slots 0 to 7. `'\x08'` also prints slot 0.
    /// - A tab prints as a space. Other control characters are ignored.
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
                // The first byte of a multi-byte UTF-8 character. The other bytes are skipped
                // below.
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

    /// Writes raw character codes at the cursor, one for each cell.
    pub fn print_raw(&mut self, codes: &[u8]) -> Result<(), Error<Bus::Error>> {
        self.prepare()?;
        codes.iter().try_for_each(|&code| self.put(code)).map_err(Error::Bus)?;
        self.point_at_cursor().map_err(Error::Bus)
    }

    /// Stores a custom glyph in a slot. To show the glyph, print the slot's number as a character,
    /// from `'\0'` to `'\x07'`. The cursor does not move.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSlot`] if the slot is above 7, or above 3 with the tall font.
    pub fn define_glyph(&mut self, slot: u8, glyph: &Glyph) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.glyph_code(slot).ok_or(Error::InvalidSlot(slot))?;
        self.prepare()?;
        self.user_slots |= 1 << slot;
        self.upload(slot, glyph).and_then(|()| self.point_at_cursor()).map_err(Error::Bus)
    }

    /// Switches the display, the underline cursor and the blinking cursor on or off.
    pub fn set_display(&mut self, control: DisplayControl) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::DisplayControl(control))
    }

    /// Switches the backlight on or off, if the bus has a line for it. This does not initialise the
    /// controller.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.backlight = on;
        match self.state {
            State::Running => self.bus.switch_backlight(on),
            // E may still be high, and must go low before any other line changes.
            _ => self.bus.reset_lines(on, self.strobe_us, &mut self.delay),
        }
        .map_err(Error::Bus)
    }

    /// Returns the bus and the delay that you passed to the constructor.
    pub fn release(self) -> (Bus::Bus, Delay) {
        (self.bus.into_bus(), self.delay)
    }

    fn check(&self) -> Result<(), Error<Bus::Error>> {
        self.bus.check()?;
        self.can_drive.then_some(()).ok_or(Error::NeedsFullDriver)
    }

    /// The character code that shows a slot, or `None` if there is no such slot. A tall glyph uses
    /// the RAM and the codes of two ordinary slots.
    fn glyph_code(&self, slot: u8) -> Option<u8> {
        Some(self.geometry.glyph_code(slot.min(MOST_SLOTS))).filter(|&code| code < MOST_SLOTS)
    }

    /// Writes a glyph into a slot, and leaves the address counter in the glyph RAM.
    fn upload(&mut self, slot: u8, glyph: &Glyph) -> Result<(), Bus::Error> {
        self.counter = UNKNOWN_ADDRESS;
        for row in 0..self.geometry.glyph_rows() {
            // If the entry mode decrements the counter, each row needs its own address.
            if row == 0 || !self.entry.contains(EntryMode::INCREMENT) {
                let address = self.geometry.glyph_address(slot, row);
                self.command(Instruction::SetCgramAddress(address).byte())?;
            }
            let dots = glyph.rows().get(usize::from(row)).copied().unwrap_or(0);
            self.write(Write::Data, dots, self.instruction_us)?;
        }
        Ok(())
    }

    /// Writes a character code at the cursor, or drops it if the cursor is past the end of its row.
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
        (self.column, self.row, self.counter) = (column, row, UNKNOWN_ADDRESS);
        self.point_at_cursor()
    }

    /// Sets the address counter to the cursor's cell, unless it is already there.
    ///
    /// The counter does not always get there by itself: rows are not consecutive in the RAM, and
    /// most 16x1 modules have their right half on the controller's second line.
    fn point_at_cursor(&mut self) -> Result<(), Bus::Error> {
        // A cursor that is past the end of its row shows on the row's last cell.
        let address = self.geometry.address(self.column.min(self.row_length - 1), self.row);
        self.is_in_glyph_ram = false;
        if core::mem::replace(&mut self.counter, address) == address {
            return Ok(());
        }
        self.command(Instruction::SetDdramAddress(address).byte())
    }

    fn command(&mut self, byte: u8) -> Result<(), Bus::Error> {
        if is_function_set(byte) {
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
