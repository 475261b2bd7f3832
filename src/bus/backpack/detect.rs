//! Telling a PCF8574 backpack's wiring from the bus.
//!
//! A pin that is written 1 is only pulled up, so a read gives its real level. With all pins high, E,
//! R/W and RS are too, and the module drives a nibble of its RAM: the zeros mark the data lines.
//! The pin whose fall frees them again is E.

use super::pin_map::{BacklightBit, PinBits, PinMap};

/// E is low and R/W high on every known map, so the step from here to `ALL_HIGH` starts no fight.
const AT_REST: u8 = 0x2B;
const ALL_HIGH: u8 = 0xFF;
/// Each look shows another nibble of the RAM. This many get past a whole row of full blocks.
const LOOKS_FOR_A_ZERO: u8 = 48;

/// The known maps, each with the port value that lowers its E alone.
const CANDIDATES: [(PinMap, &[u8]); 4] = [
    (PinMap::COMMON, &[0xFB]),
    (PinMap::JOY_IT, &[0x7F]),
    (PinMap::MJKDZ, &[0xEF]),
    (PinMap::LCDXIO, &[0xBF]),
];

/// What a runner does next.
pub enum Step {
    /// Write these values, read the port, and pass its levels to `next`.
    Look(&'static [u8]),
    /// Try this map with a driver. If that fails, call `next` with any levels.
    Confirm(PinMap),
    GiveUp,
}

#[derive(Clone, Copy)]
enum Stage {
    Begin,
    /// An MCP23008 or MCP23017 has taken the first write as making all its pins inputs.
    Prepared,
    /// Only a PCF8574 reads back the 0 that was written last.
    ChipTested,
    /// It has raised all pins, and looks for a zero on the candidate's data lines.
    Searching {
        looks_left: u8,
    },
    /// It has lowered the candidate's E. `light` is as it read with all pins high.
    EnableLowered {
        light: u8,
    },
    Confirming,
}

pub struct Detector {
    stage: Stage,
    candidate: usize,
}

fn data_lines(pins: PinMap) -> u8 {
    pins.bits().data.iter().fold(0, |lines, bit| lines | 1 << bit)
}

impl Detector {
    pub const NEW: Self = Self { stage: Stage::Begin, candidate: 0 };

    /// Takes the levels of the last look.
    pub fn next(&mut self, levels: u8) -> Step {
        let Some(&(pins, lowering_e)) = CANDIDATES.get(self.candidate) else { return Step::GiveUp };
        // Bits 3 and 7 may be the backlight's, which reads low too, so they prove nothing.
        let zeros = !levels & 0x77;
        let (stage, step) = match self.stage {
            Stage::Begin => (Stage::Prepared, Step::Look(&[0x00, ALL_HIGH])),
            Stage::Prepared => (Stage::ChipTested, Step::Look(&[0x00])),
            Stage::ChipTested if levels != 0 => return Step::GiveUp,
            Stage::ChipTested => return self.search(LOOKS_FOR_A_ZERO),
            Stage::Searching { looks_left: 0 } => return Step::GiveUp,
            Stage::Searching { looks_left } if zeros == 0 => return self.search(looks_left - 1),
            Stage::Searching { .. } if zeros & !data_lines(pins) == 0 => {
                (Stage::EnableLowered { light: levels }, Step::Look(lowering_e))
            }
            Stage::EnableLowered { light } if !levels & data_lines(pins) == 0 => {
                (Stage::Confirming, Step::Confirm(with_light_of(pins, light)))
            }
            Stage::Searching { .. } | Stage::EnableLowered { .. } | Stage::Confirming => {
                self.candidate += 1;
                return self.search(LOOKS_FOR_A_ZERO);
            }
        };
        self.stage = stage;
        step
    }

    fn search(&mut self, looks_left: u8) -> Step {
        self.stage = Stage::Searching { looks_left };
        Step::Look(&[AT_REST, ALL_HIGH])
    }
}

/// The base of an NPN transistor holds its pin low, so a light that reads so is on when high.
fn with_light_of(pins: PinMap, levels: u8) -> PinMap {
    let (BacklightBit::ActiveHigh(bit) | BacklightBit::ActiveLow(bit)) = pins.bits().backlight
    else {
        return pins;
    };
    let backlight = if levels & 1 << bit == 0 {
        BacklightBit::ActiveHigh(bit)
    } else {
        BacklightBit::ActiveLow(bit)
    };
    PinMap::try_new(PinBits { backlight, ..pins.bits() }).unwrap_or(pins)
}
