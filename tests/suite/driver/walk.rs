//! The walk through `clear` and `print` in docs/architecture.md.

use hd44780_lcd::{profile, sim::Module};
use std::time::Duration;

/// Each byte since the last look, with the microseconds from it to the next or to now.
fn bytes_and_waits(module: &Module) -> Vec<(u8, u128)> {
    let transfers = module.take_transfers();
    let ends = transfers.iter().skip(1).map(|next| next.at).chain([module.now()]);
    let wait_us = |at: Duration, end: Duration| (end - at).as_micros();
    transfers.iter().zip(ends).map(|(sent, end)| (sent.byte, wait_us(sent.at, end))).collect()
}

#[test]
fn clear_sets_the_address_and_print_waits_out_its_last_byte() {
    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    lcd.init().unwrap();
    module.take_transfers();

    // Each time has its reserve: 4100 us and a sixteenth, or 100 us and 3. A call leaves out the 7 us
    // that the next send takes anyway. From there to a byte's last strobe are another 13.
    lcd.clear().unwrap();
    assert_eq!(bytes_and_waits(&module), [(0x01, 4_356 - 7 + 13), (0x80, 103 - 7)]);
    // Within a run, the wait ends with the next byte's first strobe, which is 5 us before its last.
    lcd.print("Hi").unwrap();
    assert_eq!(bytes_and_waits(&module), [(b'H', 103 + 5), (b'i', 103 - 7)]);
}

#[test]
fn home_is_followed_by_an_address() {
    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    lcd.set_cgram_address(0).unwrap();
    module.take_transfers();
    lcd.home().and_then(|()| lcd.print("a")).unwrap();
    let bytes: Vec<_> = module.take_transfers().iter().map(|sent| sent.byte).collect();
    assert_eq!(bytes, [0x02, 0x80, b'a']);
}
