//! The driver respects every time that the user can set.

use crate::support::rig::{Runner, Setup, Wiring, BACKPACK, DRIVER_RUNNERS};
use crate::support::runner::{print, Call};
use hd44780_lcd::profile::LCD1602;
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Error, Hd44780, Timing};

fn setups_with(timing: Timing) -> impl Iterator<Item = Setup> {
    let config = LCD1602.with_timing(timing).config();
    let wirings = [Wiring::Gpio4, BACKPACK, Wiring::Mcp23008(400_000), Wiring::Hc595];
    wirings
        .into_iter()
        .flat_map(move |wiring| DRIVER_RUNNERS.map(|runner| Setup::new(wiring, runner, config)))
}

#[test]
fn the_data_time_passes_after_each_character() {
    for us in [700, 3_000] {
        for setup in setups_with(Timing::UNIVERSAL.with_data_us(us)) {
            let mut rig = setup.rig();
            rig.run([Call::Init]);
            rig.writes();
            rig.run([print("abc"), Call::Home]);
            for pair in rig.writes().windows(2).filter(|pair| pair[0].is_data) {
                assert!((pair[1].at - pair[0].at).as_micros() >= us.into(), "{setup:?}");
            }
            rig.expect("abc");
        }
    }
}

#[test]
fn nothing_is_written_before_the_power_on_time() {
    for setup in setups_with(Timing::UNIVERSAL.with_power_on_ms(200)) {
        let mut rig = setup.rig();
        rig.run([Call::Init]);
        assert!((200..230).contains(&rig.writes()[0].at.as_millis()), "{setup:?}");
    }
}

#[test]
fn a_stuck_busy_flag_times_out_after_the_configured_time() {
    for ms in [8, 90] {
        let display = LCD1602.with_timing(Timing::UNIVERSAL.with_busy_timeout_ms(ms));
        let mut rig = Setup::new(Wiring::OpenDrain4, Runner::Blocking, display.config()).rig();
        rig.run([Call::Init]);
        rig.module.unplug(true);
        let us = rig.time_us(|rig| assert_eq!(rig.try_call(&print("ab")), Err(Error::Timeout)));
        assert!((u128::from(ms) * 1_000..u128::from(ms) * 1_500).contains(&us), "{us} us");
    }
}

#[test]
fn waiting_for_an_unplugged_module_ends_in_an_error() {
    let module = Module::new(LCD1602);
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), LCD1602);
    lcd.print("a").unwrap();
    module.unplug(true);
    let outcome =
        (0..100_000).map(|_| lcd.poll_ready()).find(|now| *now != Err(nb::Error::WouldBlock));
    assert_eq!(outcome, Some(Err(nb::Error::Other(Error::Timeout))));
}

#[test]
fn both_controllers_of_a_40x4_must_answer() {
    let upper_half_only = Module::new(hd44780_lcd::profile::LCD4002);
    let setup =
        Setup::new(Wiring::OpenDrain4, Runner::Blocking, hd44780_lcd::profile::LCD4004.config());
    assert_eq!(setup.rig_on(upper_half_only).try_call(&Call::Init), Err(Error::Timeout));
}

#[test]
fn the_message_for_a_silent_module_names_a_grounded_rw_line() {
    for error in [Error::<u8>::NoModule, Error::Timeout] {
        let message = error.to_string();
        assert!(
            ["connected", "R/W", "Gpio::new", "write_only"]
                .iter()
                .all(|part| message.contains(part)),
            "{message}"
        );
    }
}

#[test]
fn the_next_strobe_counts_towards_the_wait() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(Wiring::Gpio8, runner, LCD1602.config()).rig();
        rig.run([print("a"), print("b")]);
        let writes = rig.writes();
        let [.., first, second] = &writes[..] else { panic!("too few writes") };
        // The default is 100 us, plus a margin of at most 5% for a delay that runs fast.
        assert!((100..=105).contains(&(second.at - first.at).as_micros()), "{runner:?}");
    }
}

#[test]
fn recovery_waits_the_power_on_time_unless_the_bus_can_rule_out_a_power_loss() {
    for setup in setups_with(Timing::UNIVERSAL) {
        let can_tell =
            matches!(setup.wiring, Wiring::Pcf8574(..) | Wiring::Mcp23008(_) | Wiring::Mcp23017(_));
        let mut rig = setup.rig();
        rig.run([print("a")]);
        for _ in 0..3 {
            rig.module.fail_hal_call(0);
            assert!(rig.try_call(&print("b")).is_err());
            let us = rig.time_us(|rig| rig.run([print("b")]));
            assert!(if can_tell { us < 25_000 } else { us >= 40_000 }, "{setup:?}");
        }
    }
}

#[test]
fn two_errors_with_only_the_backlight_between_them_wait_the_power_on_time() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(Wiring::Gpio4, runner, LCD1602.config()).rig();
        rig.run([print("a")]);
        for _ in 0..2 {
            rig.module.fail_hal_call(0);
            assert!(rig.try_call(&print("b")).is_err());
            rig.run([Call::SetBacklight(true)]);
        }
        // No byte has been sent successfully. The module may have been unplugged, and may now be in
        // its 40 ms power-on reset.
        assert!(rig.time_us(|rig| rig.run([print("b")])) >= 40_000, "{runner:?}");
    }
}
