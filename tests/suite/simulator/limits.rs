//! The simulator copes with very long tests, and with code that ignores the bus rules.

use embedded_hal::digital::OutputPin;
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::{Line, Module, Rule};
use std::time::Duration;

fn set(module: &Module, line: Line, is_high: bool) {
    module.advance(Duration::from_micros(2));
    module.pin(line).set_state(is_high.into()).unwrap();
}

fn has_broken(module: &Module, rule: Rule) -> bool {
    module.take_violations().iter().any(|violation| violation.rule == rule)
}

#[test]
fn the_list_of_violations_has_a_limit() {
    let module = Module::new(LCD1602);
    let mut enable = module.pin(Line::E);
    (0..50_000).for_each(|count| enable.set_state((count % 2 == 0).into()).unwrap());
    assert_eq!(module.violations().len(), 10_000);
}

#[test]
fn the_clock_survives_the_longest_waits() {
    let module = Module::new(LCD1602);
    module.advance(Duration::MAX);
    module.advance(Duration::MAX);
    module.lcd().print("late").unwrap();
    assert_eq!(module.text(), "late");
}

#[test]
fn a_data_read_that_begins_while_busy_is_reported() {
    let module = Module::new(LCD1602);
    [Line::Rs, Line::Rw, Line::E].into_iter().for_each(|line| set(&module, line, true));
    module.advance(Duration::from_millis(100));
    set(&module, Line::E, false);
    assert!(has_broken(&module, Rule::ReadWhileBusy));
}

#[test]
fn an_ongoing_bus_fight_is_reported_again() {
    let module = Module::new(LCD1602);
    module.advance(Duration::from_millis(100));
    [Line::D7, Line::Rw, Line::E].into_iter().for_each(|line| set(&module, line, true));
    for _ in 0..2 {
        module.advance(Duration::from_millis(1));
        assert!(has_broken(&module, Rule::BusFight));
    }
}
