//! The ways in which modules differ.

use crate::controller::chip::Part;

/// The oscillator frequency at which a controller has its typical execution times.
const TYPICAL_KHZ: u64 = 270;

/// The kind of an instruction, which determines its execution time.
#[derive(Debug, Clone, Copy)]
pub enum Work {
    Command,
    Data,
    Long,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RamAddress {
    Display(u8),
    Glyph(u8),
}

#[derive(Debug, Clone, Copy)]
pub struct Traits {
    pub part: Part,
    /// The display's number of rows. Some controllers are configured for it by a strapping pin.
    pub rows: u8,
    pub oscillator_khz: u64,
    pub busy_flag_delay_ns: u64,
    pub clear_keeps_address: bool,
    /// The supply voltage. `None` means a voltage that suits the module's settings.
    pub supply_mv: Option<u32>,
    /// An address in the first controller's RAM whose lowest bit is stuck at 0.
    pub stuck_bit: Option<RamAddress>,
}

impl Traits {
    pub fn typical(part: Part, rows: u8) -> Self {
        Self {
            part,
            rows,
            oscillator_khz: TYPICAL_KHZ,
            busy_flag_delay_ns: 0,
            clear_keeps_address: false,
            supply_mv: None,
            stuck_bit: None,
        }
    }

    /// The time from power-on to the end of the internal reset.
    pub fn power_on_ns(&self) -> u64 {
        match self.part {
            Part::Ws0010 => 500_000_000,
            _ => 40_000_000,
        }
    }

    pub fn execution_ns(&self, work: Work) -> u64 {
        let typical = match self.part {
            Part::Hd44780 | Part::Ks0073 => [37_000, 37_000, 1_520_000],
            Part::St7032 | Part::St7036 => [18_500, 18_500, 760_000],
            // The US2066's datasheet gives no times.
            Part::Aip31068 | Part::Us2066 => [39_000, 43_000, 1_530_000],
            // The datasheet gives only the long time. The other two are what existing drivers wait.
            Part::Ws0010 => [35_000, 35_000, 6_200_000],
        };
        typical[work as usize] * TYPICAL_KHZ / self.oscillator_khz
    }

    pub fn data_hold_ns(&self) -> u64 {
        match self.part {
            Part::St7032 | Part::St7036 => 40,
            Part::Ws0010 => 20,
            _ => 10,
        }
    }

    pub fn read_delay_ns(&self) -> u64 {
        match self.part {
            Part::St7032 | Part::St7036 => 500,
            _ => 360,
        }
    }
}
