//! What `print`, `write!` and `uwrite!` make of text.

use hd44780_lcd::sim::{HalError, Module};
use hd44780_lcd::{profile, EntryMode, Error};
use std::fmt;

/// Prints on an 8x2, whole and then one character a call.
#[track_caller]
fn shows(text: &str, expected: &str) {
    let pieces: Vec<_> = text.chars().map(String::from).collect();
    for calls in [vec![text.to_owned()], pieces] {
        let module = Module::new(profile::LCD0802);
        let mut lcd = module.lcd();
        calls.iter().for_each(|piece| lcd.print(piece).unwrap());
        assert_eq!(module.text(), expected);
    }
}

#[test]
fn rows_end_by_wrapping_or_by_a_newline_but_not_twice() {
    shows("12345678\nab", "12345678\nab");
    shows("12345678\r\nab", "12345678\nab");
    shows("123456789", "12345678\n9");
    shows("12345678\rab", "ab345678");
    shows("one\ntwo\n3", "3ne\ntwo");
}

#[test]
fn text_as_people_type_it() {
    shows("\u{FEFF}a\tb\u{A0}c\u{202F}d", "a b c d");
    shows("u\u{308}\u{200D}\u{AD}\u{200B}\u{FE0F}\u{E0067}x", "ux");
    shows("a\x08\x1B\x7F\u{85}b", "ab");
    shows("é👍🏽\\~字", "?????");
    shows("5µΩ 20°", "5μΩ 20°");
    shows("アｱ¥→", "ｱｱ¥→");
}

#[test]
fn right_to_left_text_wraps_to_the_last_column() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD0802);
    let mut lcd = module.lcd();
    lcd.set_entry_mode(EntryMode::empty())?;
    lcd.set_cursor(1, 0)?;
    lcd.print("abcd")?;
    assert_eq!(module.text(), "ba\n      dc");
    Ok(())
}

#[test]
fn shift_mode_scrolls_round_its_own_line() -> Result<(), Error<HalError>> {
    let module = Module::new(profile::LCD0802);
    let mut lcd = module.lcd();
    lcd.set_cursor(7, 0)?;
    lcd.set_entry_mode(EntryMode::INCREMENT | EntryMode::SHIFT)?;
    lcd.print(&"0123456789".repeat(9))?;
    // Under the cursor is what was written one lap of 40 earlier.
    assert_eq!(module.text(), "34567890");
    Ok(())
}

#[test]
fn write_keeps_the_real_error() {
    struct Fails;
    impl fmt::Display for Fails {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    assert_eq!(write!(lcd, "{:>3}", 7), Ok(()));
    assert_eq!(ufmt::uwrite!(lcd, "/{}", 8), Ok(()));
    assert_eq!(fmt::Write::write_char(&mut lcd, 'ö'), Ok(()));
    assert_eq!(write!(lcd, "!{Fails}?"), Err(Error::Format));
    assert_eq!(module.text(), "  7/8ö!");
    module.fail_hal_call(0);
    assert_eq!(write!(lcd, "{}", 1), Err(Error::Bus(HalError::Injected)));
}
