//! What the self-test has found, and what to do about it.

use crate::controller::timing::Timing;
use core::fmt;

/// The oscillator for which the default timing is just slow enough.
const DEFAULT_KHZ: u32 = 100;

/// What [`self_test`](crate::Hd44780::self_test) has found. Printed, it says what to do.
///
/// It names one fault, so test again after mending it. It names a part only when it has ruled out the
/// other causes of what it saw. A `line` of 5 is DB5.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub enum Report {
    /// The lines, the controller and its RAM work.
    Sound {
        /// An oscillator for which [`Timing::from_oscillator_khz`](crate::Timing::from_oscillator_khz)
        /// is safe on this module at this supply, with a busy-flag delay of 80 us. It is `None`
        /// where the bus or the delay is too slow to time it, as on most backpacks, for a chip that
        /// is no HD44780, and for a profile that needs more than the default, as for a long cable.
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
    /// A data line touches RS.
    BridgedToRs {
        /// Its number.
        line: u8,
    },
    /// A data line touches R/W.
    BridgedToRw {
        /// Its number.
        line: u8,
    },
    /// The data lines work, but are wired in a wrong order.
    Swapped {
        /// For the host's DB0 to DB7, the module's line that each is wired to.
        reaches: [u8; 8],
    },
    /// The data lines take longer to rise than the bus allows.
    SlowLines,
    /// The module answers, but no write reaches it.
    TakesNoWrite,
    /// The module answers wrongly, and no single fault explains how.
    Unclear,
    /// RS is stuck, high or low, or crossed with another line.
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
    "The wiring works. Check the supply, and if the fault stays, replace the module.";

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Sound { safe_khz } => {
                f.write_str(
                    "The wiring, the controller and its RAM are sound. A blank glass can now only be \
                     the contrast, the supply or the backlight: turn the contrast through its whole \
                     range, and measure the supply at the module. If the light is off, check its jumper, \
                     and try its other polarity. On a 40x4 the test cannot tell if E and E2 are crossed, so check page 1 of the test card. ",
                )?;
                write_speed(safe_khz, f)
            }
            Self::NoAnswer => f.write_str(
                "No module answers, or it cannot be read. Check its supply, and that RS, R/W and E are \
                 wired as the firmware says and touch no other line. On GPIO, data pins that are \
                 push-pull also cause this, and fight the module: make them open drain. If R/W is tied \
                 to ground, the module may work but cannot be tested.",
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
                "DB{line} is held low. Look for a short from it to ground or to E, and check that the \
                 host's pin lets it go high. On most modules it is pin {}.",
                pin(line)
            ),
            Self::Bridged { lines: [low, high] } => write!(
                f,
                "DB{low} is bridged to DB{high}. Look for solder or a strand between them. On most \
                 modules they are pins {} and {}.",
                pin(low),
                pin(high)
            ),
            Self::BridgedToRs { line } => write_bridge(line, "RS", 4, f),
            Self::BridgedToRw { line } => write_bridge(line, "R/W", 5, f),
            Self::Swapped { reaches } => {
                f.write_str("The data lines are swapped.")?;
                for (line, reached) in (0..).zip(reaches).filter(|(line, reached)| line != reached) {
                    write!(f, " The wire for DB{line} goes to DB{reached}.")?;
                }
                f.write_str(" Move the wires, or name the pins in the order in which they are wired.")
            }
            Self::SlowLines => f.write_str(
                "The data lines are slow: they rise later than the bus allows. Raise \
                 with_rise_time_ns, which needs 18000 at 3 V and more on long wires, or fit pull-ups of \
                 4.7 kilohms.",
            ),
            Self::TakesNoWrite => f.write_str(
                "The module can be read, but takes no write. Look for a fault at R/W or E, such as a \
                 bridge between them. On most modules they are pins 5 and 6.",
            ),
            Self::Unclear => f.write_str(
                "The module answers wrongly, and the test cannot tell which line is at fault. Check \
                 R/W, E and each data line for a bridge, a bad joint or a wrong order. Then check the \
                 supply, and that the profile names this module.",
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

fn write_bridge(line: u8, other: &str, other_pin: u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(
        f,
        "{other} is bridged to DB{line}. Look for solder or a strand between them. On most modules \
         they are pins {other_pin} and {}.",
        pin(line)
    )
}

fn write_speed(safe_khz: Option<u32>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (khz, why) = match safe_khz {
        None => return f.write_str("No other timing is known to be safe, so keep its profile's."),
        Some(khz @ ..DEFAULT_KHZ) => (khz, "It may be too slow for the default timing"),
        Some(khz) => (khz, "It can go faster than the default timing"),
    };
    // Nothing can measure the wait before the busy flag, so it stays at the longest of any sheet.
    let flag_us = Timing::UNIVERSAL.busy_flag_delay_us();
    write!(
        f,
        "{why}: use Timing::from_oscillator_khz({khz}).with_busy_flag_delay_us({flag_us}). That holds \
         for this module at this supply, and for no other."
    )
}

#[cfg(feature = "defmt")]
impl defmt::Format for Report {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}
