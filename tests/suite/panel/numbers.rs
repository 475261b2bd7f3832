//! Decimals, fields that are too narrow, and formatting on the async driver.

use crate::support::seeded::check;
use hd44780_lcd::widget::Decimal;
use hd44780_lcd::{profile, sim, Align, AsyncHd44780, Error, Frame};
use proptest::prelude::*;

#[test]
fn a_decimal_is_formatted_like_the_same_float() {
    let values = prop_oneof![-1_100..1_100, any::<i32>(), Just(i32::MIN)];
    check(2_000, (values, 0..13_u8), |(value, places)| {
        let (ours, p) = (Decimal::new(value, places), usize::from(places));
        let float = f64::from(value) / 10_f64.powi(places.into());
        assert_eq!(
            format!("{ours}|{ours:9}|{ours:<9}|{ours:*^9}|{ours:+}|{ours:09}"),
            format!(
                "{float:.p$}|{float:9.p$}|{float:<9.p$}|{float:*^9.p$}|{float:+.p$}|{float:09.p$}"
            )
        );
        let mut frame = Frame::<16, 1>::new();
        ufmt::uwrite!(frame.at(0, 0), "{}", ours).unwrap();
        assert_eq!(frame.to_string(), format!("{float:<16.p$}"));
    });
    assert_eq!(Decimal::new(7, 255).to_string(), format!("0.{:0>255}", 7));
}

#[test]
fn a_number_that_does_not_fit_shows_as_hashes() {
    for (column, align, number, expected) in [
        (1, Align::Right, 999, " 999 "),
        (1, Align::Right, 7, "   7 "),
        (1, Align::Left, 1000, " ### "),
        (3, Align::Left, 12, "   12"),
        (3, Align::Right, 12, "   ##"),
    ] {
        let mut frame = Frame::<5, 1>::new();
        write!(frame.field(column, 0, 3, align).or_hashes(), "{number}");
        assert_eq!(frame.to_string(), expected);
    }
}

#[test]
fn the_async_driver_formats_text_of_any_length() {
    let module = sim::Module::new(profile::LCD4004);
    let mut lcd = AsyncHd44780::new_4bit(module.gpio_4bit(), module.delay(), profile::LCD4004);
    let degrees = "°".repeat(39);
    sim::block_on(async { write!(lcd, "a{degrees}b{degrees}{:>40}end", 1).await }).unwrap();
    assert_eq!(module.text(), format!("a{degrees}\nb{degrees}\n{:>40}\nend", 1));
}

#[test]
fn a_value_that_fails_to_format_is_an_error_on_the_async_driver() {
    struct Failing;
    impl std::fmt::Display for Failing {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    let module = sim::Module::new(profile::LCD1602);
    let mut lcd = AsyncHd44780::new(module.pcf8574(), module.delay(), profile::LCD1602);
    assert_eq!(sim::block_on(async { write!(lcd, "a{Failing}b").await }), Err(Error::Format));
    assert_eq!(module.text(), "a");
}
