//! The special requirements of individual controllers, and the free bits of the function set.

use crate::support::rig::{frame, setups, Runner, Setup, Wiring, DRIVER_RUNNERS, I2C};
use crate::support::runner::{print, Call};
use hd44780_lcd::bus::NativeSpiError;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{block_on, Module, Transfer};
use hd44780_lcd::{AsyncHd44780, Direction, Error, Screen};
use std::time::Duration;

/// Returns whether the display was on at each function set in `transfers`. The display is assumed
/// to be on before the first transfer.
fn display_at_function_sets(transfers: &[Transfer]) -> Vec<bool> {
    let mut is_on = true;
    let mut states = Vec::new();
    for transfer in transfers.iter().filter(|transfer| !transfer.is_data && !transfer.is_read) {
        match transfer.byte {
            0x08..=0x0F => is_on = transfer.byte & 0x04 != 0,
            0x20..=0x3F => states.push(is_on),
            _ => {}
        }
    }
    states
}

#[test]
fn a_running_ws0010_is_switched_off_for_each_function_set() {
    for setup in setups(&DRIVER_RUNNERS, &[WEH001602.config()]) {
        for call in [Call::Resume, Call::Init] {
            let mut rig = setup.rig();
            rig.run([print("a")]);
            rig.module.take_transfers();
            rig.run([call, print("b")]);
            let states = display_at_function_sets(&rig.module.take_transfers());
            assert!(!states.is_empty() && !states.contains(&true), "{setup:?}");
            rig.expect("b");
        }
    }
    let module = Module::new(WEH001602);
    let mut lcd = module.lcd();
    lcd.print("a").unwrap();
    module.take_transfers();
    lcd.function_set().unwrap();
    assert_eq!(
        (display_at_function_sets(&module.take_transfers()), module.text()),
        (vec![false], "a".into())
    );
}

#[test]
fn a_display_shift_works_on_chips_that_must_have_it_enabled() {
    for (wiring, config) in [(Wiring::Gpio4, DIP204.config()), (I2C, NHD0420CW_5V.config())] {
        let mut rig = Setup::new(wiring, Runner::Blocking, config).rig();
        rig.run([print("a"), Call::ShiftDisplay(Direction::Right)]);
        rig.expect(" a");
    }
}

#[test]
fn a_us2066_is_switched_off_before_its_supply() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(I2C, runner, NHD0216CW_3V3.config()).rig();
        rig.run([print("a")]);
        rig.module.take_transfers();
        rig.run([Call::PowerDown]);
        assert_eq!(rig.module.take_transfers()[0].byte, 0x08);
        rig.expect("");
        rig.run([print("b")]);
        rig.expect("b");
    }
}

fn last_function_set(module: &Module) -> Option<u8> {
    let commands = module.take_transfers().into_iter().filter(|transfer| !transfer.is_data);
    commands.map(|transfer| transfer.byte).rfind(|byte| byte & 0xE0 == 0x20)
}

#[test]
fn a_vfd_stays_dimmed_through_a_repair() {
    let module = Module::new(LCD2002);
    let mut screen = Screen::new(module.lcd());
    screen.show(&frame("night")).and_then(|()| screen.set_function_bits(0b11)).unwrap();
    assert_eq!(last_function_set(&module), Some(0x2B));
    module.power_cycle();
    module.advance(Duration::from_millis(50));
    screen.repair(&frame("night")).unwrap();
    assert_eq!((last_function_set(&module), module.text()), (Some(0x2B), "night".into()));

    let mut lcd = AsyncHd44780::new_8bit(module.gpio_8bit(), module.delay(), LCD2002);
    block_on(lcd.set_function_bits(0xFD)).unwrap();
    assert_eq!(last_function_set(&module), Some(0x39));
}

#[test]
fn bits_that_choose_an_instruction_table_are_refused() {
    let module = Module::new(DOGM162_5V);
    assert_eq!(module.lcd().set_function_bits(1), Err(Error::NoFunctionBits));
    assert_eq!(module.hal_calls(), 0);
}

#[test]
fn an_spi_error_says_which_part_failed() {
    let error: Box<dyn std::error::Error> = Box::new(NativeSpiError::<(), _>::Rs(7));
    assert_eq!(error.to_string(), "the RS pin failed: 7");
}
