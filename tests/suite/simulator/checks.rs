//! Each of the simulator's timing checks reports a waveform that is too fast by a known time.

use crate::support::host::Host;
use embedded_hal::digital::{InputPin, OutputPin};
use hd44780_lcd::profile::{LCD1602, LCD4004};
use hd44780_lcd::sim::{Line, Rule};

/// Checks that a waveform passes with `enough_ns`, and breaks `rule` with 5 ns less.
#[track_caller]
fn needs(rule: Rule, enough_ns: u64, waveform: impl Fn(&Host, u64)) {
    for (ns, expected) in [(enough_ns, vec![]), (enough_ns - 5, vec![(rule, 5)])] {
        let host = Host::ready(LCD1602);
        waveform(&host, ns);
        assert_eq!(host.broken(), expected, "with {ns} ns");
    }
}

#[test]
fn enable_times() {
    needs(Rule::EnableHigh, 480, |host, ns| _ = host.pulse(ns));
    needs(Rule::EnableCycle, 1_200, |host, ns| {
        host.begin_read(false).wait(480).set(Line::E, false).wait(ns - 480).pulse(480);
    });
}

#[test]
fn address_times() {
    needs(Rule::AddressSetup, 140, |host, ns| _ = host.set(Line::Rs, true).wait(ns).pulse(480));
    needs(Rule::AddressSetup, 140, |host, ns| {
        host.put(0xFF).set(Line::Rw, true).wait(ns).pulse(480);
    });
    needs(Rule::AddressHold, 20, |host, ns| _ = host.pulse(480).wait(ns).set(Line::Rs, true));

    let host = Host::ready(LCD1602);
    host.set(Line::E, true).wait(100).set(Line::Rs, true);
    assert_eq!(host.broken(), [(Rule::AddressHold, 20)]);
}

#[test]
fn data_times() {
    needs(Rule::DataSetup, 195, |host, ns| {
        host.set(Line::E, true).wait(480).set(Line::D7, true).wait(ns).set(Line::E, false);
    });
    needs(Rule::DataHold, 10, |host, ns| _ = host.pulse(480).wait(ns).set(Line::D7, true));
    needs(Rule::ReadDelay, 360, |host, ns| {
        host.begin_read(false).wait(ns).0.open_drain_pin(Line::D7).is_high().unwrap();
    });
}

#[test]
fn a_line_that_is_still_rising_is_late_and_reads_low() {
    let host = Host(Host::ready(LCD1602).0.with_rise_time_ns(6_000));
    host.put(b'@').wait(10_000).data(b"A");
    assert_eq!(host.broken(), [(Rule::DataSetup, 6_000 + 195 - 620)]);
    assert_eq!(host.0.text(), "@");
}

#[test]
fn execution_times() {
    // E falls 620 ns after the start of a strobe, and the strobe ends 580 ns after that.
    needs(Rule::WriteWhileBusy, 37_000, |host, ns| {
        host.strobe(true, b'a').wait(ns - 1_200).strobe(true, b'b');
    });
    needs(Rule::WriteWhileBusy, 1_520_000, |host, ns| {
        host.strobe(false, 0x01).wait(ns - 1_200).strobe(true, b'b');
    });
    needs(Rule::ReadWhileBusy, 37_000, |host, ns| {
        // E must not rise for a read until the instruction has ended. It rises 140 ns into `read`.
        host.strobe(false, 0x80).wait(ns - 720).read(true);
    });
    needs(Rule::ReadyToStrobe, 2_700, |host, ns| {
        assert_eq!(host.strobe(false, 0x80).wait(37_000 - 720).read(false) & 0x80, 0);
        host.wait(ns - 1_680).strobe(true, b'b');
    });
    needs(Rule::BusyFlagDelay, 80_000, |host, ns| {
        let host = Host(host.0.clone().with_busy_flag_delay_us(80));
        host.strobe(false, 0x80).wait(ns - 720).read(false);
    });
}

#[test]
fn a_push_pull_pin_fights_a_read_for_as_long_as_e_is_high() {
    let host = Host::ready(LCD1602);
    host.put(0xFF).0.pin(Line::D5).set_high().unwrap();
    host.set(Line::Rw, true).wait(140);
    let began = host.0.now();
    host.pulse(700).wait(1_000);
    let [fight] = host.0.violations()[..] else { panic!("{:?}", host.0.violations()) };
    assert_eq!((fight.rule, fight.at, fight.by.as_nanos()), (Rule::BusFight, began, 700));
    assert_eq!(fight.to_string(), format!("BusFight at {began:?}, by 700ns"));
}

#[test]
fn two_controllers_that_are_read_at_once_fight() {
    let host = Host::ready(LCD4004);
    host.begin_read(false).set(Line::E2, true).wait(500);
    assert_eq!(host.broken(), [(Rule::BusFight, 500)]);
}
