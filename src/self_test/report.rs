//! What the self-test has found, and what to do about it.

use core::fmt;

/// The oscillator for which the default timing is just slow enough.
const DEFAULT_KHZ: u32 = 100;

/// What [`self_test`](crate::Hd44780::self_test) has found. Printed, it says what to do.
///
/// It names one fault, so test again after mending it. A `line` of 5 is DB5.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub enum Report {
    /// The lines, the controller and its RAM work.
    Sound {
        /// An oscillator for which [`Timing::from_oscillator_khz`](crate::Timing::from_oscillator_khz)
        /// is safe on this module. It is `None` where the bus or the delay is too slow to time it, as
        /// on most backpacks, and for a chip that is no HD44780.
        safe_khz: Option<u32>,
    },
    /// There is no module, or it cannot be read.
    NoAnswer,
    /// Of two controllers, only the first answers.
    NoSecondController,
    /// A data line does not reach the module.
    Open {
        /// Its number.
        line: u8,
    },
    /// A data line is always low.
    Grounded {
        /// Its number.
        line: u8,
    },
    /// Two data lines touch.
    Bridged {
        /// Their numbers, the lower first.
        lines: [u8; 2],
    },
    /// RS is stuck, high or low.
    DeadRs,
    /// A cell of the display RAM does not hold its value.
    BadCell {
        /// Its address.
        address: u8,
    },
    /// A row of the glyph RAM does not hold its value.
    BadGlyphRow {
        /// Its address.
        address: u8,
    },
}

impl Report {
    /// Whether the module is sound.
    pub const fn is_ok(&self) -> bool {
        matches!(self, Self::Sound { .. })
    }
}

/// The pin of a data line on the usual 16-pin header.
fn pin(line: u8) -> u8 {
    line.saturating_add(7)
}

const ADVICE_ON_RAM: &str =
    "Check the supply and shorten the wires. If it stays, replace the module.";

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Sound { safe_khz } => {
                f.write_str(
                    "The wiring, the controller and its RAM are sound. A blank glass can now only be \
                     the contrast or the supply: turn the contrast through its whole range, and measure \
                     the supply at the module. ",
                )?;
                write_speed(safe_khz, f)
            }
            Self::NoAnswer => f.write_str(
                "No module answers, or it cannot be read. Check its supply, and that E and R/W are wired \
                 as the firmware says. If R/W is tied to ground, the module may work but cannot be tested.",
            ),
            Self::NoSecondController => f.write_str(
                "The second controller, for the lower two rows, does not answer. Check the wire to E2.",
            ),
            Self::Open { line } => write!(
                f,
                "DB{line} is open: it does not reach the module. Check its wire, and solder it again. \
                 On most modules it is pin {}.",
                pin(line)
            ),
            Self::Grounded { line } => write!(
                f,
                "DB{line} is grounded. Look for a short at it, and check that the host's pin lets it go \
                 high. On most modules it is pin {}.",
                pin(line)
            ),
            Self::Bridged { lines: [low, high] } => write!(
                f,
                "DB{low} is bridged to DB{high}. Look for solder or a strand between them. On most \
                 modules they are pins {} and {}.",
                pin(low),
                pin(high)
            ),
            Self::DeadRs => f.write_str(
                "RS is dead: the controller cannot tell text from commands. Check its wire and its \
                 solder joint. On most modules it is pin 4.",
            ),
            Self::BadCell { address } => write!(
                f,
                "The cell at {address:#04x} of the display RAM does not hold its value. {ADVICE_ON_RAM}"
            ),
            Self::BadGlyphRow { address } => write!(
                f,
                "The row at {address:#04x} of the glyph RAM does not hold its value. {ADVICE_ON_RAM}"
            ),
        }
    }
}

fn write_speed(safe_khz: Option<u32>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match safe_khz {
        None => f.write_str("Its speed could not be timed here, so keep its profile's timing."),
        Some(khz @ ..DEFAULT_KHZ) => write!(
            f,
            "It may be too slow for the default timing: use Timing::from_oscillator_khz({khz})."
        ),
        Some(khz) => write!(
            f,
            "It runs at {khz} kHz or more, so Timing::from_oscillator_khz({khz}) is safe, and faster \
             than the default."
        ),
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Report {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}
