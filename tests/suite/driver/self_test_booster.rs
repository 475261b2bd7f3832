//! With two wiring faults at once, the self-test does not start the booster of a 5 V DOGM.

use super::self_test::{data_lines, Wiring, BACKPACK};
use hd44780_lcd::profile::DOGM162_5V;
use hd44780_lcd::sim::{Line, Module, Rule};
use hd44780_lcd::Hd44780;

const WIRINGS: [Wiring; 3] = [Wiring::FourLines, Wiring::EightLines, BACKPACK];

#[derive(Debug, Clone, Copy)]
enum Fault {
    Open(Line),
    Grounded(Line),
    Bridge(Line, Line),
    Swap(Line, Line),
}

impl Fault {
    fn all(wiring: Wiring) -> Vec<Self> {
        let data = data_lines(wiring).map(|(_, wire)| wire);
        let lines: Vec<Line> = data.chain([Line::Rs, Line::Rw, Line::E]).collect();
        let mut faults = Vec::new();
        for (place, &line) in lines.iter().enumerate() {
            faults.extend([Self::Open(line), Self::Grounded(line)]);
            for &other in &lines[..place] {
                faults.extend([Self::Bridge(other, line), Self::Swap(other, line)]);
            }
        }
        faults
    }

    fn apply(self, module: &Module) {
        match self {
            Self::Open(line) => module.open_line(line),
            Self::Grounded(line) => module.ground_line(line),
            Self::Bridge(line, other) => module.bridge_lines(line, other),
            Self::Swap(line, other) => module.swap_lines(line, other),
        }
    }
}

/// Tests a module that has just been powered on, or that is in the state that `seed` picks.
fn starts_booster(wiring: Wiring, faults: [Fault; 2], seed: Option<u64>) -> bool {
    let module = Module::new(DOGM162_5V).with_supply_mv(5_000);
    seed.into_iter().for_each(|seed| module.scramble(seed));
    faults.into_iter().for_each(|fault| fault.apply(&module));
    let (delay, profile) = (module.delay(), DOGM162_5V);
    let outcome = match wiring {
        Wiring::FourLines => {
            Hd44780::new_4bit(module.open_drain_4bit(), delay, profile).self_test()
        }
        Wiring::EightLines => {
            Hd44780::new_8bit(module.open_drain_8bit(), delay, profile).self_test()
        }
        Wiring::Backpack { .. } => Hd44780::new(module.pcf8574(), delay, profile).self_test(),
    };
    assert!(outcome.is_ok(), "{outcome:?}");
    module.violations().iter().any(|violation| violation.rule == Rule::BoosterSupply)
}

#[test]
fn after_power_on_no_pair_of_faults_starts_it() {
    for wiring in WIRINGS {
        let faults = Fault::all(wiring);
        for (place, &first) in faults.iter().enumerate() {
            for pair in faults[place + 1..].iter().map(|&second| [first, second]) {
                assert!(!starts_booster(wiring, pair, None), "{pair:?} on {wiring:?}");
            }
        }
    }
}

#[test]
fn in_any_state_the_test_stops_before_these_pairs_start_it() {
    // In the second instruction table, 0x55 and 0x5D are both "booster on".
    let turns_ones_into_0x55 = [Fault::Grounded(Line::D5), Fault::Grounded(Line::D7)];
    let turns_reads_into_writes = [Fault::Open(Line::D5), Fault::Bridge(Line::D5, Line::Rw)];
    let cases = WIRINGS.map(|wiring| (wiring, turns_ones_into_0x55));
    for (wiring, pair) in cases.into_iter().chain([(Wiring::FourLines, turns_reads_into_writes)]) {
        for seed in 0..100 {
            assert!(!starts_booster(wiring, pair, Some(seed)), "{pair:?}, {wiring:?}, {seed}");
        }
    }
}
