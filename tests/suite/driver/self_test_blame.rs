//! On every controller that can be read, the self-test blames no working part.

use super::self_test::{bench, data_lines, Bench, Wiring, BACKPACK};
use crate::support::host::DATA;
use hd44780_lcd::bus::Gpio;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Line, Module, Rule};
use hd44780_lcd::{test_card, Config, Hd44780, Report, Screen, Timing};

const CONTROLLERS: [Config; 7] = [
    LCD1602.config(),
    LCD0801.config(),
    DIP204.config(),
    WEH001602.config(),
    AQM1602_5V.config(),
    DOGM162_5V.config(),
    DOGM163_5V.config(),
];

const WIRINGS: [Wiring; 3] = [Wiring::FourLines, Wiring::EightLines, BACKPACK];

/// The reports that would be right, and what causes the fault.
type Case = (Vec<Report>, Box<dyn Fn(&Module)>);

/// Gives each controller the fault on each wiring, just after power-on and in some other states.
fn sweep(faults: impl Fn(Wiring) -> Vec<Case>) {
    sweep_on(&CONTROLLERS, &WIRINGS.map(bench), faults);
}

fn sweep_on(configs: &[Config], benches: &[Bench], faults: impl Fn(Wiring) -> Vec<Case>) {
    let mut wrong = Vec::new();
    for (index, &config) in configs.iter().enumerate() {
        for &bench in benches {
            let wiring = bench.wiring;
            for (number, (allowed, fault)) in (0..).zip(faults(wiring)) {
                for seed in [None, Some(number), Some(100 + number)] {
                    let module = Module::new(config).with_supply_mv(5_000);
                    let report = Bench { config, ..bench }.diagnose(&module, |module| {
                        seed.into_iter().for_each(|seed| module.scramble(seed));
                        fault(module);
                    });
                    if !allowed.contains(&report) {
                        wrong.push(format!(
                            "{report:?} for {allowed:?}: {wiring:?}, {seed:?}, profile {index}"
                        ));
                    }
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn case(allowed: &[Report], fault: impl Fn(&Module) + 'static) -> Case {
    (allowed.to_vec(), Box::new(fault))
}

/// The 23 wrong orders of four lines from `first` on.
fn wrong_orders(first: usize) -> impl Iterator<Item = Case> {
    (1..24).map(move |order| {
        let swaps = [(3, 3 - order % 4), (2, 2 - order / 4 % 3), (1, 1 - order / 12)];
        let swaps = swaps.map(|(one, other)| (first + one, first + other));
        let mut reaches = [0, 1, 2, 3, 4, 5, 6, 7];
        swaps.into_iter().for_each(|(one, other)| reaches.swap(one, other));
        case(&[Report::Swapped { reaches }], move |module| {
            swaps.into_iter().for_each(|(one, other)| module.swap_lines(DATA[one], DATA[other]));
        })
    })
}

#[test]
fn each_wrong_order_of_the_high_lines_is_spelt_out() {
    sweep(|_| wrong_orders(4).collect());
}

#[test]
fn on_eight_lines_other_wrong_orders_are_spelt_out_or_left_open() {
    sweep(|wiring| {
        let reversed = case(&[Report::Unclear], |module| {
            (0..4).for_each(|line| module.swap_lines(DATA[line], DATA[7 - line]));
        });
        let across = (0..16).map(|pair| {
            case(&[Report::Unclear], move |module| {
                module.swap_lines(DATA[pair % 4], DATA[4 + pair / 4])
            })
        });
        let cases = wrong_orders(0).chain(across).chain([reversed]);
        cases.filter(|_| wiring == Wiring::EightLines).collect()
    });
}

/// Every pair of a control line and another line. The test cannot tell which two lines are crossed,
/// so it may name no data line, and RS only if RS is one of them.
fn crossings(wiring: Wiring, controls: &[Line]) -> Vec<Case> {
    let mut others: Vec<Line> = data_lines(wiring).map(|(_, wire)| wire).collect();
    let mut cases = Vec::new();
    for &control in controls {
        for &other in others.iter().filter(|&&other| (control, other) != (Line::E2, Line::E)) {
            let mut allowed = vec![Report::NoAnswer, Report::Unclear, Report::TakesNoWrite];
            allowed.extend([control, other].contains(&Line::Rs).then_some(Report::DeadRs));
            cases.push(case(&allowed, move |module| module.swap_lines(control, other)));
        }
        others.push(control);
    }
    cases
}

fn crossed_bench(wiring: Wiring) -> Bench {
    Bench { cannot_avoid_fights: true, ..bench(wiring) }
}

#[test]
fn a_crossed_control_line_is_not_taken_for_an_open_or_shorted_data_line() {
    let controls = [Line::Rs, Line::Rw, Line::E];
    sweep_on(&CONTROLLERS, &WIRINGS.map(crossed_bench), |wiring| crossings(wiring, &controls));
}

#[test]
fn nor_is_it_on_a_40x4() {
    let benches = [Wiring::FourLines, Wiring::EightLines].map(crossed_bench);
    let controls = [Line::Rs, Line::Rw, Line::E, Line::E2];
    sweep_on(&[LCD4004.config()], &benches, |wiring| crossings(wiring, &controls));
}

#[test]
fn crossed_enables_pass_but_the_report_leads_to_a_page_that_shows_them() {
    let module = Module::new(LCD4004);
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), LCD4004);
    module.swap_lines(Line::E, Line::E2);
    let report = lcd.self_test().unwrap().to_string();
    assert!(report.contains("E and E2") && report.contains("page 1 of the test card"), "{report}");

    let mut frame = LCD4004.frame();
    test_card::pages(LCD4004).next().unwrap().draw(&mut frame);
    Screen::new(lcd).show(&frame).unwrap();
    let letters: String = module.rows().iter().map(|row| &row[..1]).collect();
    assert_eq!(letters, "CDAB");
}

#[test]
fn a_data_line_that_is_open_or_grounded_is_named() {
    sweep(|wiring| {
        let both = |(line, wire)| {
            [
                case(&[Report::Open { line }], move |module| module.open_line(wire)),
                case(&[Report::Grounded { line }], move |module| module.ground_line(wire)),
            ]
        };
        data_lines(wiring).flat_map(both).collect()
    });
}

#[test]
fn two_data_lines_that_touch_are_named_or_no_line_is() {
    sweep(|wiring| {
        let with_those_above = |(low, first)| {
            data_lines(wiring).filter(move |&(high, _)| high > low).map(move |(high, second)| {
                let allowed = [Report::Bridged { lines: [low, high] }, Report::Unclear];
                case(&allowed, move |module| module.bridge_lines(first, second))
            })
        };
        data_lines(wiring).flat_map(with_those_above).collect()
    });
}

#[test]
fn a_bridge_from_a_data_line_to_a_control_line_is_named() {
    sweep(|wiring| {
        let to_each = |(line, wire)| {
            [
                (Line::Rs, Report::BridgedToRs { line }),
                (Line::Rw, Report::BridgedToRw { line }),
                (Line::E, Report::Grounded { line }),
            ]
            .map(|(other, report)| case(&[report], move |module| module.bridge_lines(wire, other)))
        };
        data_lines(wiring).flat_map(to_each).collect()
    });
}

#[test]
fn rs_is_called_dead_only_if_it_is() {
    sweep(|_| {
        vec![
            // An ST7032 may then give only ones, and the advice for that names RS too.
            case(&[Report::DeadRs, Report::NoAnswer], |module| module.open_line(Line::Rs)),
            case(&[Report::DeadRs], |module| module.ground_line(Line::Rs)),
            case(&[Report::TakesNoWrite, Report::Unclear], |module| {
                module.bridge_lines(Line::Rw, Line::E)
            }),
            case(&[Report::NoAnswer], |module| module.bridge_lines(Line::Rs, Line::Rw)),
            case(&[Report::NoAnswer], |module| module.bridge_lines(Line::Rs, Line::E)),
            case(&[Report::BadCell { address: 2 }], |module| module.spoil_cell(2)),
        ]
    });
}

#[test]
fn slow_lines_are_called_slow() {
    for config in CONTROLLERS {
        for allowed_ns in [0, 300, 6_000, 12_000, 15_000, 18_000] {
            let module = Module::new(config).with_rise_time_ns(18_000);
            let four = module.open_drain_4bit().with_rise_time_ns(allowed_ns);
            let eight = module.open_drain_8bit().with_rise_time_ns(allowed_ns);
            for report in [
                Hd44780::new_4bit(four, module.delay(), config).self_test().unwrap(),
                Hd44780::new_8bit(eight, module.delay(), config).self_test().unwrap(),
            ] {
                let is_right =
                    if allowed_ns < 18_000 { report == Report::SlowLines } else { report.is_ok() };
                assert!(is_right, "{report:?} with {allowed_ns} ns, {config:?}");
            }
        }
    }
}

#[test]
fn push_pull_pins_fight_for_one_read_only() {
    for config in CONTROLLERS {
        let module = Module::new(config);
        let [rs, rw, e] = [Line::Rs, Line::Rw, Line::E].map(|line| module.pin(line));
        let data = [Line::D4, Line::D5, Line::D6, Line::D7].map(|line| module.pin(line));
        let mut lcd = Hd44780::new_4bit(Gpio::open_drain(rs, rw, e, data), module.delay(), config);
        assert_eq!(lcd.self_test(), Ok(Report::NoAnswer));
        let fights =
            module.violations().iter().filter(|broken| broken.rule == Rule::BusFight).count();
        assert_eq!(fights, 2, "a byte has two strobes");
    }
}

fn advice(config: Config) -> Report {
    let module = Module::new(config).with_oscillator_khz(270);
    Bench { config, ..bench(Wiring::FourLines) }.diagnose(&module, |_| {})
}

#[test]
fn the_advice_on_timing_keeps_what_the_profile_needs() {
    // The PC2402's datasheet asks for 80 us before the busy flag is read.
    assert!(advice(PC2402.config()).to_string().contains(".with_busy_flag_delay_us(80)"));

    // The LT-1602F's datasheet gives 43 us for a write.
    let Report::Sound { safe_khz: Some(khz) } = advice(LT1602F.config()) else { panic!() };
    assert!(
        (43 * 5 / 4..43 * 3 / 2).contains(&Timing::from_oscillator_khz(khz).data_us()),
        "{khz}"
    );

    let long_cable = LCD1602.with_timing(Timing::UNIVERSAL.with_strobe_ns(3_000));
    assert_eq!(advice(long_cable.config()), Report::Sound { safe_khz: None });
}
