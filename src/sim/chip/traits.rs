//! The ways in which modules differ.

use crate::controller::chip::Part;

/// The oscillator at which a chip takes its typical times.
const TYPICAL_KHZ: u64 = 270;

/// Which of the execution times an instruction takes.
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
    /// The rows of the glass, for which a strap sets some chips up.
    pub rows: u8,
    pub oscillator_khz: u64,
    pub busy_flag_delay_ns: u64,
    pub clear_keeps_address: bool,
    /// `None` if it is whatever the module needs.
    pub supply_mv: Option<u32>,
    /// A place in the first controller's RAM whose lowest bit stays 0.
    pub spoiled: Option<RamAddress>,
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
            spoiled: None,
        }
    }

    /// From the supply coming up to the end of the internal reset.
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
            // The US2066's sheet prints no times.
            Part::Aip31068 | Part::Us2066 => [39_000, 43_000, 1_530_000],
            // This sheet prints only the last. The others are what drivers wait.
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
