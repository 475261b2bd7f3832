//! The datasheet's protocol and no more. Read this file first to learn the chip.
//!
//! The controller takes one byte at a time: a command while the line RS is low, and data while it
//! is high. Data goes to where its address counter points, which then moves on. It is busy for a
//! while after each byte, and loses whatever comes meanwhile.

mod format;
mod show;

use crate::bus::lite::{LiteInterface, Write};
use crate::bus::parallel::width::{EightBit, FourBit};
use crate::bus::parallel::wires::{ParallelBus4, ParallelBus8};
use crate::controller::chip::{Part, Wiring};
use crate::controller::config::Config;
use crate::controller::geometry::Layout;
use crate::controller::instruction::{DisplayControl, EntryMode, FunctionSet, Instruction};
use crate::controller::timing::next_delay_us;
use crate::controller::wait::{Wait, FIRST_SYNC_US, SYNC_US};
use crate::error::Error;
use crate::text::glyph::Glyph;
use crate::text::rom::Rom;
use crate::text::MISSING;
use embedded_hal::delay::DelayNs;

/// The address at which the second of the controller's two lines begins.
const SECOND_LINE: u8 = 0x40;

/// The smallest driver: blocking, timed and write-only, for one HD44780 or a copy of it.
///
/// It does not wrap, translate text or recover from errors. Its methods are those of
/// [`Hd44780`](crate::Hd44780), so to get all that, change the type's name.
///
/// ```
/// use hd44780_lcd::{profile, rom, sim::Module, Lite, Rom};
///
/// let module = Module::new(profile::LCD1602);
/// let mut lcd = Lite::new(module.pcf8574(), module.delay(), profile::LCD1602);
/// lcd.init()?;
/// lcd.print("Tank")?;
/// lcd.set_cursor(0, 1)?;
/// lcd.print_raw(rom::codes!(Rom::A00, "21°C"))?;
/// assert_eq!(module.text(), "Tank\n21°C");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Each method can fail with [`Error::Bus`]. Half a byte may then have been sent, so call
/// [`init`](Self::init) again. Each sends nothing, and fails with [`Error::NeedsFullDriver`], for a
/// 40x4 or another kind of controller.
#[derive(Debug)]
pub struct Lite<Bus, Delay> {
    /// Where the address counter points in the display RAM.
    address: u8,
    backlight: bool,
    display_is_on: bool,
    can_drive: bool,
    strobe_us: u8,
    function_set: u8,
    columns: u8,
    rows: u8,
    /// The address of each row's first cell.
    row_starts: [u8; 4],
    /// Most 16x1 modules have only this many columns on the first line. It is 0 for any other.
    left_half: u8,
    /// Whether the font is 5x10, in which a glyph takes the room and the codes of two.
    is_tall: bool,
    power_on_ms: u8,
    instruction_us: u32,
    clear_us: u32,
    has_rom_a00: bool,
    /// It is empty for A00, so that the usual ROM's table is linked only with `show`.
    other_rom: Rom,
    own_commands: &'static [u8],
    bus: Bus,
    delay: Delay,
}

impl<Bus: ParallelBus4, Delay: DelayNs> Lite<FourBit<Bus>, Delay> {
    /// A driver on four data lines. It does no I/O.
    #[inline(always)]
    pub fn new_4bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(FourBit(bus), delay, profile)
    }
}

impl<Bus: ParallelBus8, Delay: DelayNs> Lite<EightBit<Bus>, Delay> {
    /// A driver on eight data lines. It does no I/O.
    #[inline(always)]
    pub fn new_8bit(bus: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        Self::new(EightBit(bus), delay, profile)
    }
}

impl<Bus: LiteInterface, Delay: DelayNs> Lite<Bus, Delay> {
    /// A driver on a PCF8574 backpack. It does no I/O.
    #[inline(always)] // With a constant profile, all of this is then worked out by the compiler.
    pub fn new(backpack: Bus, delay: Delay, profile: impl Into<Config>) -> Self {
        let Config { geometry, rom, timing, setup } = profile.into();
        let instruction_us = timing.command_us().max(timing.data_us());
        Self {
            address: 0,
            backlight: true,
            display_is_on: true,
            can_drive: setup.chip.part == Part::Hd44780
                && geometry.layout != Layout::Unsupported
                && !geometry.is_dual(),
            strobe_us: timing.strobe_us().max(1) as u8,
            function_set: setup.function_set(Bus::WIRING),
            power_on_ms: timing.power_on_ms(),
            has_rom_a00: rom.is_a00(),
            other_rom: if rom.is_a00() { Rom::new(&[]) } else { rom },
            instruction_us: timing.with_reserve(instruction_us.into()),
            clear_us: timing.with_reserve(timing.clear_us().into()),
            // A copy of the whole geometry would link `memcpy`, and the profile with its ROM's table.
            columns: geometry.columns,
            rows: geometry.rows,
            row_starts: geometry.starts,
            left_half: geometry.left_half,
            is_tall: geometry.is_tall,
            own_commands: setup.commands,
            bus: backpack,
            delay,
        }
    }

    /// Initialises the controller from any state. Call it first: no other method does.
    ///
    /// The display is then on and blank, with the cursor hidden and the backlight as last set.
    pub fn init(&mut self) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.start_up().map_err(Error::Bus)
    }

    fn start_up(&mut self) -> Result<(), Bus::Error> {
        self.bus.reset_lines(self.backlight, self.strobe_us, &mut self.delay)?;
        // The sixteenth more is for a delay that runs fast.
        self.wait(u32::from(self.power_on_ms) * (1_000 + 1_000 / 16));

        // The chip may be on eight lines, on four, or half-way through a byte. From each of these,
        // three times the nibble 3 leaves it on eight. The first may complete a slow command.
        self.write(Write::Sync, 0x30, self.clear_us + FIRST_SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        self.write(Write::Sync, 0x30, self.instruction_us + SYNC_US)?;
        if Bus::WIRING == Wiring::FOUR_BIT {
            self.write(Write::Sync, 0x20, self.instruction_us + SYNC_US)?;
        }

        self.command(self.function_set)?;
        self.command(Instruction::DisplayControl(DisplayControl::empty()).byte())?;
        self.command(Instruction::Clear.byte())?;
        for &byte in self.own_commands {
            self.command(byte)?;
        }
        self.command(Instruction::EntryMode(EntryMode::INCREMENT).byte())?;
        self.go_to(0)?;
        self.display_is_on = true;
        self.command(Instruction::DisplayControl(DisplayControl::DISPLAY).byte())
    }

    /// Blanks the display, undoes its shift and puts the cursor at (0, 0).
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
        let address = self.address_of(column, row).ok_or(Error::InvalidPosition { column, row })?;
        self.go_to(address).map_err(Error::Bus)
    }

    /// Writes ASCII at the cursor. `'\0'` to `'\x07'` are the glyph slots. Any other character
    /// shows as one `?`, and so does a newline. For other text there is
    /// [`rom::codes!`](crate::rom::codes).
    ///
    /// Text does not wrap. Past the edge it runs on through the controller's RAM, which on four rows
    /// leads into the next row but one. ASCII goes out as it is, so ROM A00 shows `¥` for `\`.
    pub fn print(&mut self, text: &str) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        for byte in text.bytes() {
            let code = match byte {
                b' '..=b'~' => byte,
                0..=7 => self.glyph_code(byte),
                // In UTF-8 these are the further bytes of a character.
                0x80..=0xBF => continue,
                _ => MISSING,
            };
            self.put(code).map_err(Error::Bus)?;
        }
        Ok(())
    }

    /// Writes character codes as they are, one a cell.
    pub fn print_raw(&mut self, codes: &[u8]) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        codes.iter().try_for_each(|&code| self.put(code)).map_err(Error::Bus)
    }

    /// Stores a picture, which `'\0'` to `'\x07'` then print. The cursor stays where it was, unless
    /// text has run past the end of the controller's line.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidSlot`] above 7, or above 3 with the tall font.
    pub fn define_glyph(&mut self, slot: u8, glyph: &Glyph) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        if slot > 7 || self.glyph_code(slot) > 7 {
            return Err(Error::InvalidSlot(slot));
        }
        // Each row gets its own address, since the entry mode may make the counter run backwards.
        for row in 0..if self.is_tall { 11 } else { 8 } {
            let address = Instruction::SetCgramAddress(8 * self.glyph_code(slot) + row);
            let dots = glyph.rows().get(usize::from(row)).copied().unwrap_or(0);
            self.command(address.byte()).map_err(Error::Bus)?;
            self.write(Write::Data, dots, self.instruction_us).map_err(Error::Bus)?;
        }
        // Otherwise the next text would go into the glyph RAM too.
        self.go_to(self.address).map_err(Error::Bus)
    }

    /// Switches the display, the cursor's underline and its blinking.
    pub fn set_display(&mut self, control: DisplayControl) -> Result<(), Error<Bus::Error>> {
        self.execute(Instruction::DisplayControl(control))
    }

    /// Switches the backlight, if the bus has a line for it.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        self.backlight = on;
        self.bus.switch_light(on).map_err(Error::Bus)
    }

    /// Carries out a raw instruction. After one that moves the cursor or turns it round, call
    /// `set_cursor` before [`define_glyph`](Self::define_glyph), which has to put it back.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidAddress`] if the controller has no such address, and
    /// [`Error::ReadInstruction`] for the two reads.
    #[inline] // A constant instruction then links only its own arm.
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<Bus::Error>> {
        self.check()?;
        let two_lines = self.function_set & FunctionSet::TWO_LINES.bits() != 0;
        instruction.check_write(|address| match address {
            0x00..=0x27 | 0x40..=0x4F => true,
            0x28..=0x3F => !two_lines,
            0x50..=0x67 => two_lines,
            0x68.. => false,
        })?;
        let byte = instruction.byte();
        let sent = match instruction {
            // Some modules keep their address through these two.
            Instruction::Clear | Instruction::Home => {
                self.command(byte).and_then(|()| self.go_to(0))
            }
            Instruction::SetDdramAddress(address) => self.go_to(address),
            Instruction::WriteData(_) => self.write(Write::Data, byte, self.instruction_us),
            Instruction::DisplayControl(control) => {
                self.display_is_on = control.contains(DisplayControl::DISPLAY);
                self.command(byte)
            }
            _ => self.command(byte),
        };
        sent.map_err(Error::Bus)
    }

    /// Gives back the bus and the delay that the constructor took.
    pub fn release(self) -> (Bus::Bus, Delay) {
        (self.bus.into_bus(), self.delay)
    }

    fn check(&self) -> Result<(), Error<Bus::Error>> {
        self.bus.check()?;
        self.can_drive.then_some(()).ok_or(Error::NeedsFullDriver)
    }

    fn address_of(&self, column: u8, row: u8) -> Option<u8> {
        if column >= self.columns || row >= self.rows {
            None
        } else if self.left_half != 0 && column >= self.left_half {
            Some(SECOND_LINE + column - self.left_half)
        } else {
            Some(self.row_starts.get(usize::from(row))? + column)
        }
    }

    fn glyph_code(&self, slot: u8) -> u8 {
        slot << u8::from(self.is_tall)
    }

    /// Writes a character's code at the cursor.
    fn put(&mut self, code: u8) -> Result<(), Bus::Error> {
        if self.left_half != 0 && self.address == self.left_half {
            self.go_to(SECOND_LINE)?;
        }
        self.address = self.address.wrapping_add(1);
        self.write(Write::Data, code, self.instruction_us)
    }

    fn go_to(&mut self, address: u8) -> Result<(), Bus::Error> {
        self.address = address;
        self.command(Instruction::SetDdramAddress(address).byte())
    }

    fn command(&mut self, byte: u8) -> Result<(), Bus::Error> {
        let is_slow = Wait::after_command(byte) == Wait::Clear;
        self.write(Write::Command, byte, if is_slow { self.clear_us } else { self.instruction_us })
    }

    /// Sends a byte, and waits until the controller has finished with it.
    fn write(&mut self, kind: Write, byte: u8, busy_us: u32) -> Result<(), Bus::Error> {
        self.bus.write(kind, byte, self.strobe_us, &mut self.delay)?;
        self.wait(busy_us);
        Ok(())
    }

    fn wait(&mut self, mut us: u32) {
        while us > 0 {
            let part = next_delay_us(us);
            self.delay.delay_us(part);
            us = us.saturating_sub(part);
        }
    }
}
