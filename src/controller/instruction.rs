//! The controller's eleven operations and their encoding.

use crate::error::Error;
use bitflags::bitflags;

bitflags! {
    /// The direction of the text, and whether the display shifts with each character.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    pub struct EntryMode: u8 {
        /// Text goes from left to right. Without this flag, it goes from right to left.
        const INCREMENT = 0x02;
        /// Each character shifts the display, so that the cursor seems to stand still.
        const SHIFT = 0x01;
    }

    /// Whether the display, the underline cursor and the blinking cursor are on.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    pub struct DisplayControl: u8 {
        /// The display is on. It keeps its contents while it is off.
        const DISPLAY = 0x04;
        /// The cursor's cell is underlined.
        const CURSOR = 0x02;
        /// The cursor's cell blinks.
        const BLINK = 0x01;
    }

    /// The bus width, line count and font. The driver takes them from its bus and profile.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
    pub struct FunctionSet: u8 {
        /// The 8-bit bus. Without this flag, the 4-bit bus.
        const EIGHT_BIT = 0x10;
        /// Two lines of 40 characters. Without this flag, one line of 80.
        const TWO_LINES = 0x08;
        /// The 5x10 font, in one-line mode only. Without this flag, the 5x8 font.
        const TALL_FONT = 0x04;
    }
}

#[cfg(feature = "defmt")]
macro_rules! format_as_bits {
    ($($flags:ident),*) => {$(
        impl defmt::Format for $flags {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, "{=str}({=u8:#04x})", stringify!($flags), self.bits());
            }
        }
    )*};
}
#[cfg(feature = "defmt")]
pub(crate) use format_as_bits;
#[cfg(feature = "defmt")]
format_as_bits!(EntryMode, DisplayControl, FunctionSet);

/// The direction in which the cursor or the display moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
}

impl Direction {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// One operation of the controller, for [`Hd44780::execute`](crate::Hd44780::execute).
///
/// ```
/// use hd44780_lcd::{DisplayControl, Instruction};
///
/// const DISPLAY_ON: u8 = Instruction::DisplayControl(DisplayControl::DISPLAY).byte();
/// assert_eq!(DISPLAY_ON, 0x0C);
/// assert_eq!(Instruction::from_command(0xC0), Some(Instruction::SetDdramAddress(0x40)));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Instruction {
    /// Fills the display with spaces, and does what [`Home`](Self::Home) does.
    Clear,
    /// Sets address 0 and undoes the display shift.
    Home,
    /// Sets the entry mode.
    EntryMode(EntryMode),
    /// Turns the display, the underline cursor and the blinking cursor on or off.
    DisplayControl(DisplayControl),
    /// Moves the cursor. The datasheets count this and `ShiftDisplay` as one operation.
    ShiftCursor(Direction),
    /// Moves the whole display.
    ShiftDisplay(Direction),
    /// Sets the bus width, line count and font.
    FunctionSet(FunctionSet),
    /// Sets the address counter to an address in the glyph RAM: 0x00 to 0x3F.
    SetCgramAddress(u8),
    /// Sets the address counter to an address in the display RAM: 0x00 to 0x27 and 0x40 to 0x67 in
    /// two-line mode, or 0x00 to 0x4F in one-line mode.
    SetDdramAddress(u8),
    /// Reads the busy flag and the address counter.
    ReadStatus,
    /// Writes a byte at the address counter.
    WriteData(u8),
    /// Reads the byte at the address counter.
    ReadData,
}

impl Instruction {
    /// Returns the value on DB7 to DB0, with unknown flag and address bits masked off. It is 0 for
    /// a read.
    pub const fn byte(self) -> u8 {
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode(mode) => 0x04 | mode.bits() & EntryMode::all().bits(),
            Self::DisplayControl(control) => 0x08 | control.bits() & DisplayControl::all().bits(),
            Self::ShiftCursor(Direction::Left) => 0x10,
            Self::ShiftCursor(Direction::Right) => 0x14,
            Self::ShiftDisplay(Direction::Left) => 0x18,
            Self::ShiftDisplay(Direction::Right) => 0x1C,
            Self::FunctionSet(function) => 0x20 | function.bits() & FunctionSet::all().bits(),
            Self::SetCgramAddress(address) => 0x40 | address & 0x3F,
            Self::SetDdramAddress(address) => 0x80 | address,
            Self::WriteData(byte) => byte,
            Self::ReadStatus | Self::ReadData => 0,
        }
    }

    /// Returns whether the operation writes to RAM or reads from it. If so, RS is high.
    pub const fn is_data(self) -> bool {
        matches!(self, Self::WriteData(_) | Self::ReadData)
    }

    /// Returns whether the operation reads from the controller. If so, R/W is high.
    pub const fn is_read(self) -> bool {
        matches!(self, Self::ReadStatus | Self::ReadData)
    }

    /// Returns an error for a read instruction, and for an address that the controller does not
    /// have.
    pub(crate) fn check_write<E>(
        self,
        has_ddram_address: impl Fn(u8) -> bool,
    ) -> Result<(), Error<E>> {
        match self {
            Self::ReadStatus | Self::ReadData => Err(Error::ReadInstruction),
            Self::SetCgramAddress(address @ 0x40..) => Err(Error::InvalidAddress(address)),
            Self::SetDdramAddress(address) if !has_ddram_address(address) => {
                Err(Error::InvalidAddress(address))
            }
            _ => Ok(()),
        }
    }

    /// Decodes a byte that is written with RS low. Returns `None` for 0, the only byte that is not
    /// an instruction.
    pub const fn from_command(byte: u8) -> Option<Self> {
        Some(match byte {
            0x00 => return None,
            0x01 => Self::Clear,
            0x02..=0x03 => Self::Home,
            0x04..=0x07 => Self::EntryMode(EntryMode::from_bits_truncate(byte)),
            0x08..=0x0F => Self::DisplayControl(DisplayControl::from_bits_truncate(byte)),
            0x10..=0x13 => Self::ShiftCursor(Direction::Left),
            0x14..=0x17 => Self::ShiftCursor(Direction::Right),
            0x18..=0x1B => Self::ShiftDisplay(Direction::Left),
            0x1C..=0x1F => Self::ShiftDisplay(Direction::Right),
            0x20..=0x3F => Self::FunctionSet(FunctionSet::from_bits_truncate(byte)),
            0x40..=0x7F => Self::SetCgramAddress(byte & 0x3F),
            0x80..=0xFF => Self::SetDdramAddress(byte & 0x7F),
        })
    }
}

/// Returns whether a command is a function set. It is cheaper than decoding the whole command.
pub(crate) const fn is_function_set(command: u8) -> bool {
    matches!(command, 0x20..=0x3F)
}

/// The result of a status read: the busy flag and the address counter.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Status(pub(crate) u8);

impl Status {
    /// Returns whether the controller is still executing an instruction.
    pub const fn is_busy(self) -> bool {
        self.0 & 0x80 != 0
    }

    /// Returns the address counter. The controller updates it up to 8 us after the busy flag
    /// clears.
    pub const fn address(self) -> u8 {
        self.0 & 0x7F
    }
}
