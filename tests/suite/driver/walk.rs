//! Checks the walkthrough of `clear` and `print` in docs/architecture.md.

use hd44780_lcd::{profile, sim::Module};
use std::time::Duration;

/// Each byte since the last call, with the microseconds until the next byte, or until now.
fn bytes_and_waits(module: &Module) -> Vec<(u8, u128)> {
    let transfers = module.take_transfers();
    let ends = transfers.iter().skip(1).map(|next| next.at).chain([module.now()]);
    let wait_us = |at: Duration, end: Duration| (end - at).as_micros();
    transfers.iter().zip(ends).map(|(sent, end)| (sent.byte, wait_us(sent.at, end))).collect()
}

#[test]
fn clear_sets_the_address_and_print_waits_after_its_last_byte() {
    let module = Module::new(profile::LCD1602);
    let mut lcd = module.lcd();
    lcd.init().unwrap();
    module.take_transfers();

    // Each wait includes a margin: 4100 us plus a sixteenth, or 100 us plus 3 us. A call skips the
    // last 7 us of a wait, because the next send takes that long anyway. A byte's last strobe comes
    // 13 us after its send begins.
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
