//! Telling a PCF8574 backpack's wiring from the bus.
//!
//! A pin that is written 1 is only pulled up, so a read gives its real level. With all pins high, E,
//! R/W and RS are too, and the module drives a nibble of its RAM: the zeros mark the data lines.
//! The pin whose fall frees them again is E.

use super::pin_map::{BacklightBit, PinBits, PinMap};
use super::port::Port;
use crate::controller::geometry::FIRST;
use crate::controller::wait::{FIRST_SYNC_US, SYNC_US};
use crate::protocol::run::Action;
use crate::protocol::start_up::PROBE;

/// Enough for any instruction but Clear and Home.
pub const WAIT_US: u32 = SYNC_US;
const WAITS_FOR_CLEAR: u32 = FIRST_SYNC_US / WAIT_US + 2;

/// E is low and R/W high on every known map, so the step from here to `ALL_HIGH` starts no fight.
const AT_REST: u8 = 0x2B;
const ALL_HIGH: u8 = 0xFF;
/// Each try shows another nibble of the RAM. This many get past a whole row of full blocks.
const TRIES_FOR_A_ZERO: u8 = 48;

/// The known maps, each with the port value that lowers its E alone.
const CANDIDATES: [(PinMap, u8); 4] =
    [(PinMap::COMMON, 0xFB), (PinMap::JOY_IT, 0x7F), (PinMap::MJKDZ, 0xEF), (PinMap::LCDXIO, 0xBF)];

/// The sync, a function set for four data lines, and the command that sets the address `PROBE`.
const CONFIRMING_NIBBLES: [u8; 8] = [3, 3, 3, 2, 2, 8, 8 | PROBE >> 4, PROBE & 0x0F];

/// What a runner does next.
pub enum Request<'a> {
    /// Wait `WAIT_US` so many times, write the values, read the port, and pass its levels to `next`.
    Exchange {
        waits: u32,
        values: &'a [u8],
    },
    End(Option<PinMap>),
}

/// What an exchange is for.
#[derive(Clone, Copy)]
enum Purpose {
    Nothing,
    /// An MCP23008 or MCP23017 has taken the first write as making all its pins inputs.
    Prepare,
    /// Only a PCF8574 reads back the 0 that was written last.
    TestChip,
    /// It has raised all pins, to find a zero on the candidate's data lines.
    Search {
        tries_left: u8,
    },
    LowerEnable,
    /// It has sent this many of `CONFIRMING_NIBBLES`.
    SendNibbles(usize),
    ReadHighNibble,
    ReadLowNibble {
        high: u8,
    },
    EndRead {
        address: u8,
    },
}

pub struct Detector {
    last_exchange: Purpose,
    candidate: usize,
    /// The candidate, with its light as the levels show it.
    pins: PinMap,
    port: Port,
    values: [u8; 2],
}

fn data_lines(pins: PinMap) -> u8 {
    pins.bits().data.iter().fold(0, |lines, bit| lines | 1 << bit)
}

impl Detector {
    pub const NEW: Self = Self {
        last_exchange: Purpose::Nothing,
        candidate: 0,
        pins: PinMap::COMMON,
        port: Port::new(PinMap::COMMON, ALL_HIGH),
        values: [0; 2],
    };

    /// Takes the levels of the last exchange.
    pub fn next(&mut self, levels: u8) -> Request<'_> {
        let Some(&(pins, lowering_e)) = CANDIDATES.get(self.candidate) else {
            return Request::End(None);
        };
        // Bits 3 and 7 may be the backlight's, which reads low too, so they prove nothing.
        let zeros = !levels & 0x77;
        let [e_low, e_high, writing] = self.port.read_values(Action::ReadAddress, FIRST);
        match self.last_exchange {
            Purpose::Nothing => self.exchange(Purpose::Prepare, [0x00, ALL_HIGH]),
            Purpose::Prepare => self.exchange(Purpose::TestChip, [0x00]),
            Purpose::TestChip if levels != 0 => Request::End(None),
            Purpose::TestChip => self.search(TRIES_FOR_A_ZERO),
            Purpose::Search { tries_left: 0 } => Request::End(None),
            Purpose::Search { tries_left } if zeros == 0 => self.search(tries_left - 1),
            Purpose::Search { .. } if zeros & !data_lines(pins) == 0 => {
                self.pins = with_light_of(pins, levels);
                self.exchange(Purpose::LowerEnable, [lowering_e])
            }
            Purpose::LowerEnable if !levels & data_lines(pins) == 0 => {
                self.port = Port::new(self.pins, lowering_e);
                let values = self.port.reset(true);
                self.exchange(Purpose::SendNibbles(0), values)
            }
            Purpose::SendNibbles(count) if count < CONFIRMING_NIBBLES.len() => {
                let values = self.port.strobe(FIRST, CONFIRMING_NIBBLES[count]);
                self.exchange(Purpose::SendNibbles(count + 1), values)
            }
            Purpose::SendNibbles(_) => self.exchange(Purpose::ReadHighNibble, [e_low, e_high]),
            Purpose::ReadHighNibble => self.exchange(
                Purpose::ReadLowNibble { high: self.port.gather(levels) },
                [e_low, e_high],
            ),
            Purpose::ReadLowNibble { high } => {
                let address = high << 4 | self.port.gather(levels);
                self.exchange(Purpose::EndRead { address }, [e_low, writing])
            }
            Purpose::EndRead { address: PROBE } => Request::End(Some(self.pins)),
            Purpose::Search { .. } | Purpose::LowerEnable | Purpose::EndRead { .. } => {
                self.candidate += 1;
                self.search(TRIES_FOR_A_ZERO)
            }
        }
    }

    fn search(&mut self, tries_left: u8) -> Request<'_> {
        self.exchange(Purpose::Search { tries_left }, [AT_REST, ALL_HIGH])
    }

    fn exchange<const N: usize>(&mut self, purpose: Purpose, values: [u8; N]) -> Request<'_> {
        self.last_exchange = purpose;
        // The search, and then the first nibble, may each have completed a Clear or a Home.
        let waits =
            if matches!(purpose, Purpose::SendNibbles(1 | 2)) { WAITS_FOR_CLEAR } else { 1 };
        self.values[..N].copy_from_slice(&values);
        Request::Exchange { waits, values: &self.values[..N] }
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
