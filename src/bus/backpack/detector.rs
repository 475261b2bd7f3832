//! Detects the wiring of a PCF8574 backpack. This file decides what to write, and does no I/O.
//!
//! A PCF8574 pin that is written as 1 is only pulled up, so a read returns its real level. When all
//! pins are high, so are E, R/W and RS, and the module outputs a nibble of its RAM. The zeros in that
//! nibble show which pins are data lines. E is the pin that releases them when it goes low.
//!
//! RS and R/W should change only while E is low. That holds throughout on the common wiring. On the
//! other wirings it cannot: the pin that is RS on one is E on another, and any port value in between
//! would drive a data line against the module on one of them.

use super::pin_map::{BacklightBit, PinBits, PinMap};
use super::port::Port;
use crate::controller::geometry::FIRST;
use crate::controller::wait::{FIRST_SYNC_US, SYNC_US};
use crate::protocol::run::Action;
use crate::protocol::start_up::PROBE;

/// Enough for any instruction but Clear and Return Home.
pub const WAIT_US: u32 = SYNC_US;
const WAITS_FOR_CLEAR: u32 = FIRST_SYNC_US / WAIT_US + 2;

/// A PCF8574 must read back each value from this one down to 0. An MCP23008 or MCP23017 takes each as
/// a register number, and changes nothing. E is low in all of them. On the common wiring the first
/// keeps RS and R/W high, as they are at power-on, while E falls.
const FIRST_ECHO: u8 = 0x03;
/// E is low and R/W is high on every known wiring, so the step from here to `ALL_HIGH` never drives a
/// data line against the module.
const IDLE: u8 = 0x2B;
const ALL_HIGH: u8 = 0xFF;
/// Bit 3 or bit 7 may belong to the backlight, which can read low too.
const NEVER_BACKLIGHT: u8 = 0x77;
/// Each try shows another nibble of the RAM. This many get past a whole row of full blocks.
const TRIES_FOR_A_ZERO: u8 = 48;

/// The known wirings, each with the port value that lowers its E. The last three have the same data
/// lines. Their values lower one more pin each, so that no pin rises again in between.
const CANDIDATES: [(PinMap, u8); 4] =
    [(PinMap::COMMON, 0xFB), (PinMap::JOY_IT, 0x7F), (PinMap::MJKDZ, 0x6F), (PinMap::LCDXIO, 0x2F)];

/// The start-up nibbles, a function set for the 4-bit bus, and the command for the address `PROBE`.
const CONFIRMING_NIBBLES: [u8; 8] = [3, 3, 3, 2, 2, 8, 8 | PROBE >> 4, PROBE & 0x0F];

/// What the caller does next.
pub enum Request<'a> {
    /// Wait `waits` times `WAIT_US`, write the values, read the port, and pass its levels to `next`.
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
    /// Checks that the chip is a PCF8574, which reads this value back.
    Echo(u8),
    /// Ends the last read. The controller then needs time before the next one.
    Idle {
        tries_left: u8,
    },
    /// Raises all pins, to find a zero on a data line.
    Search {
        tries_left: u8,
    },
    LowerEnable,
    /// This many of `CONFIRMING_NIBBLES` have been sent.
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
    /// An index into `CANDIDATES`.
    candidate: usize,
    /// The levels that the last search read while all pins were written high.
    search_levels: u8,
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
        search_levels: ALL_HIGH,
        port: Port::new(PinMap::COMMON, ALL_HIGH),
        values: [0; 2],
    };

    /// Takes the levels that the last exchange read, and returns the next request.
    pub fn next(&mut self, levels: u8) -> Request<'_> {
        let Some(&(pins, lowering_e)) = CANDIDATES.get(self.candidate) else {
            return Request::End(None);
        };
        let pins = with_backlight_polarity(pins, self.search_levels);
        let [e_low, e_high, writing] = self.port.read_values(Action::ReadAddress, FIRST);
        match self.last_exchange {
            Purpose::Nothing => self.exchange(Purpose::Echo(FIRST_ECHO), [FIRST_ECHO]),
            Purpose::Echo(value) if levels != value => Request::End(None),
            Purpose::Echo(0) => self.search(TRIES_FOR_A_ZERO),
            Purpose::Echo(value) => self.exchange(Purpose::Echo(value - 1), [value - 1]),
            Purpose::Idle { tries_left } => {
                self.exchange(Purpose::Search { tries_left }, [ALL_HIGH])
            }
            Purpose::Search { tries_left: 0 } => Request::End(None),
            Purpose::Search { tries_left } if !levels & NEVER_BACKLIGHT == 0 => {
                self.search(tries_left - 1)
            }
            Purpose::Search { .. } => {
                self.search_levels = levels;
                self.lower_enable(self.candidate)
            }
            Purpose::LowerEnable if !levels & data_lines(pins) == 0 => {
                self.port = Port::new(pins, lowering_e);
                let values = self.port.reset(true);
                self.exchange(Purpose::SendNibbles(0), values)
            }
            Purpose::LowerEnable => self.lower_enable(self.candidate + 1),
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
            Purpose::EndRead { address: PROBE } => Request::End(Some(pins)),
            Purpose::EndRead { .. } => {
                self.candidate += 1;
                self.search(TRIES_FOR_A_ZERO)
            }
        }
    }

    fn search(&mut self, tries_left: u8) -> Request<'_> {
        self.exchange(Purpose::Idle { tries_left }, [IDLE])
    }

    /// Lowers E of the next candidate, from the index `first` on, whose data lines explain the zeros.
    fn lower_enable(&mut self, first: usize) -> Request<'_> {
        let zeros = !self.search_levels & NEVER_BACKLIGHT;
        let mut candidates = CANDIDATES.iter().enumerate().skip(first);
        match candidates.find(|(_, (pins, _))| zeros & !data_lines(*pins) == 0) {
            Some((index, &(_, lowering_e))) => {
                self.candidate = index;
                self.exchange(Purpose::LowerEnable, [lowering_e])
            }
            None => Request::End(None),
        }
    }

    fn exchange<const N: usize>(&mut self, purpose: Purpose, values: [u8; N]) -> Request<'_> {
        self.last_exchange = purpose;
        // The search, and then the first nibble, may each have completed a Clear or a Return Home.
        let waits =
            if matches!(purpose, Purpose::SendNibbles(1 | 2)) { WAITS_FOR_CLEAR } else { 1 };
        self.values[..N].copy_from_slice(&values);
        Request::Exchange { waits, values: &self.values[..N] }
    }
}

/// The base of an NPN transistor holds its pin low. So a backlight whose pin reads low, although it
/// was written high, is active high.
fn with_backlight_polarity(pins: PinMap, levels: u8) -> PinMap {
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
