//! The read methods, on each bus that supports reading.

use crate::support::runner::Outcome;
use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::sim::{block_on, Module};
use hd44780_lcd::{profile, AsyncHd44780, EntryMode, Error, Glyph, Hd44780, TallGlyph, Timing};
use std::time::Duration;

macro_rules! reads_back {
    ($name:ident, $driver:ident::$new:ident, $bus:expr $(, $awaited:tt)?) => {
        #[test]
        fn $name() -> Outcome {
            let profile = profile::LCD1602.with_timing(Timing::ST7066U);
            let module = Module::new(profile).with_oscillator_khz(190);
            let mut lcd = $driver::$new($bus(&module), module.delay(), profile);
            block_on(async {
                lcd.print("Hello\nyou")$(.$awaited)??;
                assert_eq!(lcd.read_address()$(.$awaited)??, 0x43);
                lcd.define_glyph(7, &Glyph::new([1, 2, 3, 4, 5, 6, 7, 31]))$(.$awaited)??;
                for mode in [EntryMode::SHIFT, EntryMode::INCREMENT] {
                    lcd.set_entry_mode(mode)$(.$awaited)??;
                    let (mut codes, mut rows) = ([0; 4], [0; 8]);
                    lcd.read_ddram(0x27, &mut codes)$(.$awaited)??;
                    lcd.read_cgram(0x38, &mut rows)$(.$awaited)??;
                    assert_eq!((&codes, rows), (b" you", [1, 2, 3, 4, 5, 6, 7, 31]));
                }
                lcd.print("!\nJ")$(.$awaited)??;
                assert_eq!(lcd.read_data()$(.$awaited)??, b'e');
                assert_eq!(lcd.read_data()$(.$awaited)??, b'l');
                lcd.print("t")$(.$awaited)??;
                module.advance(Duration::from_micros(100));
                assert!(!lcd.read_status()$(.$awaited)??.is_busy());
                assert_eq!(lcd.read_status()$(.$awaited)??.address(), 4);
                Outcome::Ok(())
            })?;
            assert_eq!(module.text(), "Jelto\nyou!");
            assert_eq!(module.violations(), []);
            Ok(())
        }
    };
}

fn fast_backpack(module: &Module) -> Pcf8574<hd44780_lcd::sim::I2c> {
    let i2c = module.pcf8574_i2c(0x20, 1_000_000, PinMap::MJKDZ);
    Pcf8574::new(i2c, 0x20, 1_000_000).with_pins(PinMap::MJKDZ)
}

reads_back!(four_bit, Hd44780::new_4bit, Module::open_drain_4bit);
reads_back!(eight_bit, Hd44780::new_8bit, Module::open_drain_8bit);
reads_back!(backpack, Hd44780::new, Module::pcf8574);
reads_back!(backpack_at_1_mhz, Hd44780::new, fast_backpack);
reads_back!(async_four_bit, AsyncHd44780::new_4bit, Module::open_drain_4bit, await);
reads_back!(async_backpack, AsyncHd44780::new, fast_backpack, await);

#[test]
fn poll_ready_would_block_while_the_controller_works() -> Outcome {
    let module = Module::new(profile::LCD1602).with_oscillator_khz(70);
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile::LCD1602);
    lcd.init()?;
    lcd.home()?;
    assert_eq!(lcd.poll_ready(), Err(nb::Error::WouldBlock));
    nb::block!(lcd.poll_ready())?;
    assert!(module.now() > module.idle_at());
    Ok(())
}

#[test]
fn polling_follows_a_module_that_is_slower_than_its_profile() -> Outcome {
    let module = Module::new(profile::LCD1602).with_oscillator_khz(60);
    let profile = profile::LCD1602.with_timing(Timing::from_oscillator_khz(270));
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile);
    lcd.clear()?;
    lcd.print("slow")?;
    assert_eq!((module.text(), module.violations()), ("slow".into(), vec![]));
    Ok(())
}

#[test]
fn the_time_limit_is_no_shorter_than_the_one_set() -> Outcome {
    for limit_ms in [3, 20, 255] {
        let profile = profile::LCD1602.with_timing(Timing::ST7066U.with_busy_timeout_ms(limit_ms));
        let module = Module::new(profile).with_rise_time_ns(0);
        let mut lcd = Hd44780::new_8bit(module.open_drain_8bit(), module.delay(), profile);
        lcd.init()?;
        module.unplug(true);
        let (began, limit) = (module.now(), Duration::from_millis(limit_ms.into()));
        assert_eq!(lcd.print("x"), Err(Error::Timeout));
        assert!((limit..limit * 3 / 2).contains(&(module.now() - began)), "{:?}", module.now());
    }
    Ok(())
}

#[test]
fn a_tall_glyph_has_eleven_rows_and_a_short_one_clears_the_rest() -> Outcome {
    let profile = profile::LCD1601.with_tall_font();
    let module = Module::new(profile);
    let mut lcd = Hd44780::new_4bit(module.open_drain_4bit(), module.delay(), profile);
    let (tall, mut rows) = ([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11], [0; 11]);
    lcd.define_tall_glyph(3, &TallGlyph::new(tall))?;
    lcd.read_cgram(48, &mut rows)?;
    assert_eq!(rows, tall);
    assert!(module.take_transfers().iter().any(|sent| !sent.is_data && sent.byte == 0b0010_0100));
    lcd.define_glyph(3, &Glyph::new([31; 8]))?;
    lcd.read_cgram(48, &mut rows)?;
    assert_eq!(rows, [31, 31, 31, 31, 31, 31, 31, 31, 0, 0, 0]);
    lcd.print("\x03\x04")?;
    assert_eq!((module.code_at(0, 0), module.code_at(1, 0)), (Some(6), Some(b'?')));
    Ok(())
}
