//! The result of the self-test, and the advice that it prints.

use crate::controller::timing::Timing;
use core::fmt;

/// The slowest oscillator for which the default timing is safe.
const DEFAULT_KHZ: u32 = 100;

/// The result of [`self_test`](crate::Hd44780::self_test). Print it with `{}` to get advice.
///
/// A report names one fault, so run the test again after you have fixed it. It names a part only if
/// the test has ruled out the other possible causes. A `line` of 5 means DB5.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[must_use]
pub enum Report {
    /// The test passed: the wiring, the controller and its RAM work. On a 40x4, no read can tell
    /// whether E and E2 are crossed, so check page 1 of the [test card](crate::test_card).
    Sound {
        /// A value for [`Timing::from_oscillator_khz`](crate::Timing::from_oscillator_khz) that is
        /// safe for this module at this supply voltage, together with a busy-flag delay of 80 us.
        ///
        /// It is `None` if the bus or the delay is too slow for the measurement, as on most
        /// backpacks. It is also `None` for a controller other than an HD44780, and for a profile
        /// that needs more time than the default, as for a long cable.
        safe_khz: Option<u32>,
    },
    /// There is no module, or it cannot be read.
    NoAnswer,
    /// The module has two controllers, and only the first one answers.
    NoSecondController,
    /// A data line is not connected to the module.
    Open {
        /// The number of the line.
        line: u8,
    },
    /// A data line is always low.
    Grounded {
        /// The number of the line.
        line: u8,
    },
    /// Two data lines are shorted together.
    Bridged {
        /// The numbers of the lines, the lower one first.
        lines: [u8; 2],
    },
    /// A data line is shorted to RS.
    BridgedToRs {
        /// The number of the line.
        line: u8,
    },
    /// A data line is shorted to R/W.
    BridgedToRw {
        /// The number of the line.
        line: u8,
    },
    /// The data lines work, but are wired in the wrong order.
    Swapped {
        /// For each of the host's pins DB0 to DB7, the module's line that it is wired to.
        reaches: [u8; 8],
    },
    /// The data lines take longer to rise than the bus allows.
    SlowLines,
    /// The module can be read, but writes have no effect.
    TakesNoWrite,
    /// The module gives wrong answers, and the test cannot tell why. One cause is a data line that
    /// is crossed with RS, R/W or E.
    Unclear,
    /// RS is stuck high or low, or it is crossed with another line.
    DeadRs,
    /// A cell of the display RAM does not keep its value.
    BadCell {
        /// The address of the cell.
        address: u8,
    },
    /// A row of the glyph RAM does not keep its value.
    BadGlyphRow {
        /// The address of the row.
        address: u8,
    },
}

impl Report {
    /// Whether the test passed.
    pub const fn is_ok(&self) -> bool {
        matches!(self, Self::Sound { .. })
    }
}

/// The pin of a data line on the usual 16-pin header.
fn pin(line: u8) -> u8 {
    line.saturating_add(7)
}

const ADVICE_ON_RAM: &str = "does not keep its value. The wiring works. Check the supply voltage, \
                             and replace the module if the fault remains.";

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Sound { safe_khz } => {
                f.write_str(
                    "Self-test passed. If the display is blank, check the contrast, the supply voltage \
                     and the backlight: turn the contrast through its whole range, and measure the \
                     voltage at the module. If the backlight is off, check its jumper and try the other \
                     polarity. On a 40x4, the test cannot tell whether E and E2 are crossed: check that \
                     page 1 of the test card shows the rows A to D in order. ",
                )?;
                write_speed(safe_khz, f)
            }
            Self::NoAnswer => f.write_str(
                "No module answers, or the module cannot be read. Check its supply voltage. Check that \
                 RS, R/W and E go to the pins that the firmware uses, and touch no other line. On GPIO, \
                 make the data pins open drain: push-pull pins also give this result, and drive against \
                 the module. If R/W is tied to ground or not connected, the module may work, but it \
                 cannot be tested.",
            ),
            Self::NoSecondController => f.write_str(
                "The second controller, which drives the lower two rows, does not answer. Check the \
                 wire to E2.",
            ),
            Self::Open { line } => write!(
                f,
                "DB{line} is open: its signal does not reach the module. Check its wire, and solder it \
                 again. On most modules it is pin {}.",
                pin(line)
            ),
            Self::Grounded { line } => write!(
                f,
                "DB{line} is held low. Look for a short to ground or to E, and check that the \
                 microcontroller's pin lets the line go high. On most modules it is pin {}.",
                pin(line)
            ),
            Self::Bridged { lines: [low, high] } => {
                write_bridge(format_args!("DB{low}"), pin(low), high, f)
            }
            Self::BridgedToRs { line } => write_bridge(format_args!("RS"), 4, line, f),
            Self::BridgedToRw { line } => write_bridge(format_args!("R/W"), 5, line, f),
            Self::Swapped { reaches } => {
                f.write_str("The data lines are swapped.")?;
                for (line, reached) in (0..).zip(reaches).filter(|(line, reached)| line != reached) {
                    write!(f, " The wire for DB{line} goes to DB{reached}.")?;
                }
                f.write_str(" Move the wires, or pass the pins in the order in which they are wired.")
            }
            Self::SlowLines => f.write_str(
                "The data lines rise too slowly. Pass a longer time to with_rise_time_ns (18000 at \
                 3 V, and more for long wires), or add pull-ups of 4.7 kilohms.",
            ),
            Self::TakesNoWrite => f.write_str(
                "The module can be read, but writes have no effect. Look for a fault at R/W or E, such \
                 as a bridge between them. On most modules they are pins 5 and 6. Also check that RS, \
                 R/W and E are not crossed with another line.",
            ),
            Self::Unclear => f.write_str(
                "The module gives wrong answers, and the test cannot tell which line is at fault. Check \
                 RS, R/W, E and each data line for crossed wires, a bridge or a bad solder joint. Then \
                 check the supply voltage, and that the profile is the right one for this module.",
            ),
            Self::DeadRs => f.write_str(
                "RS does not work, so the controller cannot tell text from commands. Check its solder \
                 joint, and that its wire goes to the right pin. On most modules it is pin 4.",
            ),
            Self::BadCell { address } => {
                write!(f, "The cell at {address:#04x} of the display RAM {ADVICE_ON_RAM}")
            }
            Self::BadGlyphRow { address } => {
                write!(f, "The row at {address:#04x} of the glyph RAM {ADVICE_ON_RAM}")
            }
        }
    }
}

fn write_bridge(
    name: fmt::Arguments,
    its_pin: u8,
    line: u8,
    f: &mut fmt::Formatter,
) -> fmt::Result {
    write!(
        f,
        "{name} is bridged to DB{line}. Look for solder or a loose strand of wire between them. On \
         most modules they are pins {its_pin} and {}.",
        pin(line)
    )
}

fn write_speed(safe_khz: Option<u32>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (khz, verdict) = match safe_khz {
        None => return f.write_str("Keep the profile's timing: no other is known to be safe."),
        Some(khz @ ..DEFAULT_KHZ) => (khz, "may be too slow for"),
        Some(khz) => (khz, "can run faster than"),
    };
    // The delay before the busy flag cannot be measured, so keep the longest of any datasheet.
    let flag_us = Timing::UNIVERSAL.busy_flag_delay_us();
    write!(
        f,
        "The module {verdict} the default timing: use \
         Timing::from_oscillator_khz({khz}).with_busy_flag_delay_us({flag_us}). That timing is safe \
         only for this module at this supply voltage."
    )
}

#[cfg(feature = "defmt")]
impl defmt::Format for Report {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}
