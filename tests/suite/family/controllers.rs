//! Each controller gets the commands that its datasheet specifies.

use crate::support::modules::{DIMMED_VFD, LONG_ROW};
use crate::support::rig::{
    frame, setups, Runner, Setup, Wiring, BACKPACK, DRIVER_RUNNERS, I2C, NEVER, SCREEN_RUNNERS,
};
use crate::support::runner::{print, Call, Paint};
use crate::support::seeded;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Module, Rule};
use hd44780_lcd::{Config, Controller, Error, Glyph};
use proptest::collection::vec;
use std::cell::Cell;

fn bytes_of(wiring: Wiring, config: Config, calls: &[Call]) -> Vec<u8> {
    let mut rig = Setup::new(wiring, Runner::Blocking, config).rig();
    rig.run(calls.to_vec());
    rig.expect_clean();
    rig.module.take_transfers().iter().map(|transfer| transfer.byte).collect()
}

fn last_function_set(bytes: &[u8]) -> Option<&u8> {
    bytes.iter().rfind(|&byte| byte & 0xE0 == 0x20)
}

#[track_caller]
fn assert_contains(bytes: &[u8], part: &[u8]) {
    assert!(bytes.windows(part.len()).any(|window| window == part), "{part:02X?} in {bytes:02X?}");
}

#[test]
fn each_sitronix_module_gets_its_makers_settings() {
    for (config, settings) in [
        (AQM0802_3V3.config(), [0x39, 0x14, 0x73, 0x56, 0x6C, 0x38]),
        (AQM1602_5V.config(), [0x39, 0x14, 0x73, 0x52, 0x6C, 0x38]),
        (MCCOG21605_3V3.config(), [0x39, 0x14, 0x74, 0x54, 0x6F, 0x38]),
        (C0220BIZ_3V3.config(), [0x39, 0x14, 0x78, 0x5E, 0x6D, 0x38]),
        (DOGM081_5V.config(), [0x31, 0x1C, 0x74, 0x51, 0x6A, 0x30]),
        (DOGM162_3V3.config(), [0x39, 0x14, 0x78, 0x55, 0x6D, 0x38]),
        (DOGM163_3V3.config(), [0x39, 0x15, 0x72, 0x55, 0x6E, 0x38]),
        (DOGM163_5V.config(), [0x39, 0x1D, 0x7C, 0x50, 0x6C, 0x38]),
    ] {
        assert_contains(&bytes_of(Wiring::NativeSpi, config, &[Call::Init]), &settings);
    }
}

#[test]
fn the_other_controllers_get_their_own_set_up() {
    assert_contains(&bytes_of(Wiring::Gpio4, DIP204.config(), &[Call::Init]), &[0x2C, 0x09, 0x28]);
    assert_contains(&bytes_of(Wiring::Gpio4, WEH001602.config(), &[Call::Init]), &[0x17]);
    assert_contains(&bytes_of(I2C, NHD0420CW_5V.config(), &[Call::Init]), &[0x71, 0x5C]);
    assert_contains(&bytes_of(I2C, NHD0420CW_3V3.config(), &[Call::Init]), &[0x71, 0x00]);
    let dimmed = bytes_of(I2C, NHD0216CW_5V.config(), &[Call::Init, Call::SetContrast(0x21)]);
    assert_contains(&dimmed, &[0x79, 0x81, 0x21, 0x78]);
}

#[test]
fn only_a_profile_for_3v3_turns_the_booster_on() {
    let generic =
        [Controller::ST7032, Controller::ST7036].map(|chip| LCD1602.with_controller(chip).config());
    for config in
        generic.into_iter().chain([AQM1602_5V.config(), DOGM163_5V.config(), AQM1602_3V3.config()])
    {
        let mut rig = Setup::new(I2C, Runner::Blocking, config)
            .rig_on(Module::new(config).with_supply_mv(5_000));
        rig.run([Call::SetContrast(63), Call::SetContrast(0), print("a")]);
        let is_harmed =
            rig.module.violations().iter().any(|violation| violation.rule == Rule::BoosterSupply);
        assert_eq!(is_harmed, config == AQM1602_3V3.config());
    }
}

#[test]
fn the_contrast_survives_a_power_cycle_and_a_dropped_call() {
    let displays = [AQM1602_3V3.config(), DOGM163_3V3.config(), NHD0420CW_5V.config()];
    for setup in setups(&SCREEN_RUNNERS, &displays) {
        for wait in 0..6 {
            let mut rig = setup.rig().screen(&[]);
            rig.show(&frame("€1"));
            rig.lcd.paint(Paint::SetContrast(50), wait);
            rig.show(&frame("\\2"));
            rig.expect("\\2");
            rig.paint(Paint::SetContrast(41));
            assert_eq!(rig.module.contrast(), Some(41));
            rig.module.power_cycle();
            rig.await_reset();
            rig.paint(Paint::Repair(&frame("€1")));
            assert_eq!(
                (rig.module.contrast(), rig.module.text()),
                (Some(41), "€1".into()),
                "{setup:?}"
            );
        }
    }
}

#[test]
fn what_a_controller_cannot_do_is_refused_before_anything_is_sent() {
    let too_high = Error::InvalidContrast { contrast: 64, highest: 63 };
    for (wiring, config, call, error) in [
        (I2C, AQM1602_3V3.config(), Call::SetContrast(64), too_high),
        (Wiring::Gpio4, LCD1602.config(), Call::SetContrast(1), Error::NoContrast),
        (I2C, LCD1602.config(), Call::Init, Error::UnsupportedBus),
        (Wiring::Gpio4, GROVE1602.config(), Call::Init, Error::UnsupportedBus),
        (Wiring::NativeSpi, WEH001602.config(), Call::Init, Error::UnsupportedBus),
        (
            I2C,
            LCD2004.config().with_controller(Controller::ST7032),
            Call::Init,
            Error::UnsupportedSize,
        ),
    ] {
        for runner in DRIVER_RUNNERS {
            let mut rig = Setup::new(wiring, runner, config).rig_on(Module::new(LCD1602));
            assert_eq!((rig.lcd.call(&call, NEVER), rig.module.hal_calls()), (Some(Err(error)), 0));
        }
    }
}

#[test]
fn raw_commands_go_out_unchanged_and_text_still_lands_in_its_place() {
    for setup in setups(&DRIVER_RUNNERS, &[AQM1602_3V3.config()]) {
        let is_wide =
            matches!(setup.wiring, Wiring::Gpio8 | Wiring::OpenDrain8) || setup.wiring.is_native();
        let width = if is_wide { 0x10 } else { 0 };
        let mut rig = setup.rig();
        rig.run([print("ab")]);
        rig.writes();
        let commands = vec![0x29 | width, 0x14, 0x75];
        rig.run([Call::SendCommands(commands.clone())]);
        assert_eq!(
            rig.writes().iter().map(|write| write.byte).collect::<Vec<_>>(),
            commands,
            "{setup:?}"
        );
        let block = Glyph::new([31; 8]);
        rig.run([print("c"), Call::DefineGlyph(0, block), print("\0")]);
        assert!(rig.module.text().starts_with("abc"), "{setup:?}");
        assert_eq!(rig.module.glyph_at(3, 0), Some(block));
    }
}

#[test]
fn a_custom_controller_is_set_up_again_by_a_repair() {
    let described = DIMMED_VFD
        .with_controller(Controller::HD44780.with_function_bits(0b10).with_setup(&[0x47, 0x8F]));
    let mut rig = Setup::new(Wiring::Gpio4, Runner::Blocking, described.config()).rig().screen(&[]);
    for paint in [Paint::Show(&frame("dim")), Paint::Repair(&frame("dim"))] {
        rig.paint(paint);
        let bytes: Vec<_> = rig.writes().iter().map(|write| write.byte).collect();
        assert_contains(&bytes, &[0x2A]);
        assert_contains(&bytes, &[0x47, 0x8F]);
        rig.expect("dim");
    }
}

#[test]
fn a_40x1_that_is_wired_as_20x2_continues_in_the_second_line() {
    let mut rig =
        Setup::new(Wiring::Gpio4, Runner::Blocking, LONG_ROW.config()).rig_on(Module::new(LCD2002));
    rig.run([print("twenty letters here:and the rest")]);
    rig.expect("twenty letters here:\nand the rest");
}

#[test]
fn a_raw_function_set_that_only_dims_stays_and_one_that_changes_the_width_is_undone() {
    for runner in DRIVER_RUNNERS {
        let mut rig = Setup::new(Wiring::Gpio4, runner, LCD1602.config()).rig();
        rig.run([print("a"), Call::SendCommands(vec![0x2B])]);
        rig.writes();
        rig.run([print("b")]);
        assert!(rig.writes().iter().all(|write| write.is_data || write.byte & 0xE0 != 0x20));
        rig.run([Call::SendCommands(vec![0x38]), Call::SendCommands(vec![0xC0]), print("c")]);
        rig.expect("ab\nc");
    }
}

#[test]
fn a_ks0073_is_set_up_to_shift_by_whole_cells() {
    let bytes = bytes_of(Wiring::Gpio4, DIP204.config(), &[Call::Init]);
    assert_eq!(last_function_set(&bytes), Some(&0x2A));
}

#[test]
fn the_second_line_gets_its_address() {
    for controller in [Controller::HD44780, Controller::KS0073] {
        let config = LCD4002.with_controller(controller).config();
        let mut rig = Setup::new(Wiring::Gpio4, Runner::Blocking, config).rig().screen(&[]);
        rig.paint(Paint::Show(&frame(&format!("{:>40}\nb", "a"))));
        assert_contains(
            &rig.writes().iter().map(|write| write.byte).collect::<Vec<_>>(),
            b"a\xC0b",
        );
    }
}

#[test]
fn a_raw_function_set_is_undone_where_its_low_bits_are_more_than_a_brightness() {
    // On a US2066 0x2A opens the extended table. On a KS0073 0x2B inverts the picture.
    for (wiring, config, raw, own) in
        [(I2C, NHD0216CW_5V.config(), 0x2A, 0x08), (Wiring::Gpio4, DIP204.config(), 0x2B, 0x0A)]
    {
        let bytes = bytes_of(wiring, config, &[Call::SendCommands(vec![raw]), print("a")]);
        assert_eq!(last_function_set(&bytes).map(|byte| byte & 0x0F), Some(own), "{config:?}");
    }
}

#[test]
fn set_contrast_overrides_the_set_up_commands_in_a_repair() {
    let config = AQM1602_5V.with_setup(&[0x39, 0x7A, 0x38]).config();
    let mut rig = Setup::new(I2C, Runner::Blocking, config).rig().screen(&[]);
    rig.paint(Paint::Show(&frame("a")));
    assert_eq!(rig.module.contrast(), Some(0x2A));
    rig.paint(Paint::SetContrast(9));
    rig.paint(Paint::Repair(&frame("a")));
    assert_eq!(rig.module.contrast(), Some(9));
}

/// Returns whether ordinary writes after a brown-out start the booster, in any of 200 trials.
fn a_brown_out_can_start_the_booster(wiring: Wiring, controller: Controller) -> bool {
    let config = LCD1602.with_controller(controller).config();
    let has_started = Cell::new(false);
    seeded::check(200, vec((0..16_u8, 0..2_u8), 20), |positions| {
        let mut rig = Setup::new(wiring, Runner::Blocking, config)
            .rig_on(Module::new(config).with_supply_mv(5_000));
        rig.run([Call::Init]);
        rig.module.power_cycle();
        rig.await_reset();
        for (column, row) in positions {
            // A bus that can read may notice the brown-out and fail. The program carries on.
            let _ = (rig.try_call(&Call::SetCursor(column, row)), rig.try_call(&print("21")));
        }
        if rig.module.violations().iter().any(|violation| violation.rule == Rule::BoosterSupply) {
            has_started.set(true);
        }
    });
    has_started.get()
}

/// The example in `docs/modules.md`. The address commands are 0x83 and 0x85.
#[test]
fn two_cursor_moves_after_a_brown_out_start_an_st7032s_booster_on_a_backpack() {
    let config = LCD1602.with_controller(Controller::ST7032).config();
    let mut rig = Setup::new(BACKPACK, Runner::Blocking, config)
        .rig_on(Module::new(config).with_supply_mv(5_000));
    rig.run([Call::Init]);
    rig.module.power_cycle();
    rig.await_reset();
    rig.run([Call::SetCursor(3, 0), Call::SetCursor(5, 0)]);
    assert!(rig.module.violations().iter().any(|violation| violation.rule == Rule::BoosterSupply));
}

/// Checks the advice in `docs/modules.md`.
#[test]
fn only_the_4_bit_bus_lets_a_brown_out_start_the_booster() {
    assert!(a_brown_out_can_start_the_booster(BACKPACK, Controller::ST7032));
    for controller in [Controller::ST7032, Controller::ST7036] {
        for wiring in [I2C, Wiring::NativeSpi, Wiring::Gpio8, Wiring::OpenDrain8] {
            assert!(!a_brown_out_can_start_the_booster(wiring, controller), "{wiring:?}");
        }
    }
}
