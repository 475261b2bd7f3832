//! Each controller accepts only the buses and display sizes that its datasheet allows.

use crate::support::rig::{Runner, Setup, Wiring, BACKPACK, I2C, NEVER};
use crate::support::runner::{print, Call};
use hd44780_lcd::profile::{LCD0801, LCD1601, LCD1602};
use hd44780_lcd::sim::{HalError, Module};
use hd44780_lcd::{Config, Controller, Error};

/// Returns whether `init` uses the bus. If it does not, it must fail with `refusal`.
#[track_caller]
fn is_accepted(wiring: Wiring, config: Config, refusal: Error<HalError>) -> bool {
    let mut rig = Setup::new(wiring, Runner::Blocking, config).rig_on(Module::new(LCD1602));
    let is_refused = rig.lcd.call(&Call::Init, NEVER) == Some(Err(refusal));
    assert_eq!(rig.module.hal_calls() == 0, is_refused, "{config:?}");
    !is_refused
}

#[test]
fn a_controller_is_refused_on_a_bus_that_cannot_carry_it() {
    let wirings = [Wiring::Gpio4, Wiring::Gpio8, BACKPACK, I2C, Wiring::NativeSpi];
    let parallel = [true, true, true, false, false];
    let only_i2c = [false, false, false, true, false];
    for (controller, expected) in [
        (Controller::HD44780, parallel),
        (Controller::KS0073, parallel),
        (Controller::WS0010, parallel),
        (Controller::ST7032, [true; 5]),
        (Controller::ST7036, [true; 5]),
        (Controller::AIP31068, only_i2c),
        (Controller::US2066, only_i2c),
    ] {
        let config = LCD1602.config().with_controller(controller);
        let found = wirings.map(|wiring| is_accepted(wiring, config, Error::UnsupportedBus));
        assert_eq!(found, expected, "{controller:?}");
    }
}

#[test]
fn a_display_one_column_wider_than_the_controllers_limit_is_refused() {
    // The ST7032 has 80 segment lines, and the ST7036 and US2066 have 100, at five per column. The
    // others hold 80 cells, and only a parallel bus can reach a second controller.
    for (controller, wiring, rows, widest) in [
        (Controller::ST7032, I2C, 1, 16),
        (Controller::ST7032, I2C, 2, 16),
        (Controller::ST7036, I2C, 1, 20),
        (Controller::ST7036, I2C, 2, 20),
        (Controller::US2066, I2C, 2, 20),
        (Controller::US2066, I2C, 4, 20),
        (Controller::AIP31068, I2C, 4, 20),
        (Controller::KS0073, Wiring::Gpio4, 4, 20),
    ] {
        let found = [widest, widest + 1].map(|columns| {
            let config = Config::new(columns, rows).unwrap().with_controller(controller);
            is_accepted(wiring, config, Error::UnsupportedSize)
        });
        assert_eq!(found, [true, false], "{controller:?}, {rows} rows");
    }
}

#[test]
fn the_tall_font_is_refused_where_its_bit_means_something_else() {
    for (controller, wiring, expected) in [
        (Controller::HD44780, Wiring::Gpio4, true),
        (Controller::ST7032, I2C, false),
        (Controller::ST7036, I2C, false),
        (Controller::US2066, I2C, false),
        (Controller::KS0073, Wiring::Gpio4, false),
    ] {
        let config = LCD0801.with_tall_font().config().with_controller(controller);
        assert_eq!(is_accepted(wiring, config, Error::UnsupportedSize), expected, "{controller:?}");
    }
}

#[test]
fn a_16x1_is_one_line_on_the_chips_that_drive_sixteen_columns_by_themselves() {
    for controller in [Controller::ST7032, Controller::ST7036, Controller::WS0010] {
        let config = LCD1601.config().with_controller(controller);
        let mut rig = Setup::new(Wiring::Gpio4, Runner::Blocking, config).rig();
        rig.run([print("abcdefghij")]);
        let bytes: Vec<_> = rig.writes().iter().map(|write| write.byte).collect();
        assert!(bytes.ends_with(b"abcdefghij"), "{controller:?}: {bytes:02X?}");
    }
}
