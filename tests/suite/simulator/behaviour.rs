//! The simulated controller behaves as the datasheets say. These tests drive its pins directly.

use crate::support::host::Host;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Line, Module, Rule};
use hd44780_lcd::Glyph;

#[test]
fn powers_on_busy_blank_and_off_in_one_line_with_noise_in_cgram() {
    let early = Host(Module::new(LCD1602).with_rise_time_ns(0));
    assert_eq!(early.read(false), 0x80);

    let host = Host::new(LCD1602);
    assert_eq!(host.data(b"a\0").0.code_at(0, 0), None);
    host.commands(&[0x0C]);
    assert_eq!((host.0.code_at(0, 0), host.0.code_at(2, 0)), (Some(b'a'), Some(b' ')));
    assert_eq!(host.0.code_at(0, 1), None);
    assert_ne!(host.0.glyph_at(1, 0), Some(Glyph::default()));
}

#[test]
fn the_counter_steps_between_the_lines() {
    let two_lines = [(6, 0x27, 0x40), (6, 0x67, 0x00), (4, 0x40, 0x27), (4, 0x00, 0x67)];
    let one_line = [(6, 0x27, 0x28), (6, 0x4F, 0x00), (4, 0x00, 0x4F)];
    for (function, steps) in [(0x38, &two_lines[..]), (0x30, &one_line)] {
        for &(entry, from, to) in steps {
            let host = Host::new(LCD1602);
            assert_eq!(host.commands(&[function, entry, 0x80 | from]).data(b"x").read(false), to);
        }
    }
}

#[test]
fn rows_start_where_the_datasheets_say() {
    for (config, starts, text) in [
        (LCD2004.config(), &[0x00, 0x40, 0x14, 0x54][..], "a\nb\nc\nd"),
        (LCD1604.config(), &[0x00, 0x40, 0x10, 0x50], "a\nb\nc\nd"),
        (LCD1601.config(), &[0x00, 0x40], "a       b"),
    ] {
        let host = Host::ready(config);
        for (start, letter) in starts.iter().zip(b'a'..) {
            host.commands(&[0x80 | start]).data(&[letter]);
        }
        assert_eq!(host.0.text(), text);
    }
}

#[test]
fn clear_sets_increment_and_leaves_shift_mode_and_home_keeps_the_text() {
    let host = Host::ready(LCD1602);
    host.commands(&[0x05]).data(b"xyz").commands(&[0x01]);
    assert_eq!((host.0.text(), host.read(false)), (String::new(), 0));
    assert_eq!(host.data(b"abc").read(false), 3);
    assert_eq!(host.0.text(), "");
    assert_eq!(host.commands(&[0x02]).0.text(), "abc");

    let newhaven = Host(Host::ready(LCD1602).0.with_clear_keeping_address());
    assert_eq!(newhaven.data(b"ab").commands(&[0x01]).read(false), 2);
}

#[test]
fn a_display_shift_rotates_both_lines() {
    let host = Host::ready(LCD0802);
    host.data(b"a").commands(&[0xA7]).data(b"zb").commands(&[0x1C]);
    assert_eq!(host.0.text(), "za\n b");
    assert_eq!(host.commands(&[0x18; 41]).0.text(), "a\nb");

    let one_line = Host::new(LCD0801);
    one_line.commands(&[0x0C]).data(b"a").commands(&[0x18; 40]);
    assert_eq!(one_line.0.text(), "");
    assert_eq!(one_line.commands(&[0x18; 40]).0.text(), "a");
}

#[test]
fn cgram_follows_the_direction_does_not_shift_and_keeps_the_counter() {
    let host = Host::ready(LCD1602);
    host.data(&[1, 9]).commands(&[0x05, 0x4F]).data(&[8, 7, 6, 5, 4, 3, 2, 0xF1]);
    let glyph = Some(Glyph::new([0x11, 2, 3, 4, 5, 6, 7, 8]));
    assert_eq!((host.0.glyph_at(0, 0), host.0.glyph_at(1, 0)), (glyph, glyph));
    assert_eq!(host.data(b"x").read(false), 0x06);
    assert_eq!(host.0.text(), "①①");
}

#[test]
fn tall_glyph_n_is_code_2n_at_16n() {
    let host = Host::new(LCD0801.with_tall_font());
    host.commands(&[0x34, 0x0C, 0x50]).data(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    host.commands(&[0x80]).data(&[2]);
    assert_eq!(host.0.glyph_at(0, 0), Some(Glyph::new([1, 2, 3, 4, 5, 6, 7, 8])));
    assert_eq!(host.0.to_string().lines().count(), 6 + 2);
}

#[test]
fn the_first_read_after_a_write_is_stale() {
    let host = Host::ready(LCD1602);
    host.data(b"abc").commands(&[0x80]).data(b"X");
    assert_eq!(host.read(true), b'X');
    assert_eq!(host.wait(50_000).read(true), b'c');
    assert_eq!(host.wait(50_000).commands(&[0x81]).read(true), b'b');
}

#[test]
fn the_busy_time_scales_with_the_oscillator_and_the_counter_lags() {
    for (khz, busy_ns) in [(270, 37_000), (135, 74_000), (350, 28_542)] {
        let host = Host(Host::ready(LCD1602).0.with_oscillator_khz(khz));
        assert_eq!(host.strobe(false, 0x85).wait(busy_ns - 1_000).read(false), 0x80);
        assert_eq!(host.read(false), 0x00);
        assert_eq!(host.wait(8_000).read(false), 0x05);
    }
}

#[test]
fn a_write_while_busy_is_lost() {
    let host = Host::ready(LCD1602);
    host.strobe(true, b'a').data(b"bc");
    assert_eq!(host.0.text(), "ac");
    assert_eq!(host.broken(), [(Rule::WriteWhileBusy, 37_000 - 1_200)]);
}

#[test]
fn a_stray_pulse_loses_the_nibble_sync_and_a_power_cycle_resets_everything() {
    let host = Host::ready(LCD1602);
    host.commands(&[0x28]).data(&[0x40, 0x10, 0x40]).0.stray_pulse();
    assert_eq!(host.wait(50_000).data(&[0x20, 0x30]).0.text(), "AD#");
    host.0.power_cycle();
    assert_eq!(host.wait(40_000_000).commands(&[0x0C]).data(b"b").0.text(), "b");
}

#[test]
fn an_unplugged_module_reads_as_the_level_of_the_floating_lines() {
    for (floats_high, byte) in [(true, 0xFF), (false, 0x00)] {
        let host = Host::ready(LCD1602);
        host.0.unplug(floats_high);
        assert_eq!(host.commands(&[0x85]).read(false), byte);
    }
}

#[test]
fn with_rw_at_ground_a_read_is_a_write() {
    let host = Host::ready(LCD1602);
    host.put(0xFF).set(Line::Rs, true).wait(140).pulse(480);
    assert_eq!(host.0.text(), "█");
}

#[test]
fn the_address_after_the_first_line_is_the_second_line_but_the_driver_refuses_it() {
    let module = Module::new(hd44780_lcd::profile::LCD1602);
    let mut lcd = module.lcd();
    assert_eq!(lcd.set_ddram_address(0x28), Err(hd44780_lcd::Error::InvalidAddress(0x28)));
    lcd.init().unwrap();
    for (is_data, nibble) in [(false, 0xA0), (false, 0x80), (true, 0x40), (true, 0x10)] {
        module.advance(std::time::Duration::from_millis(1));
        module.stray_write(0, is_data, nibble);
    }
    assert_eq!(module.text(), "\nA");
}
