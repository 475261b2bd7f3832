//! The "software examples" of the CS4002B and CS1602H datasheets, replayed bit for bit.

use crate::support::host::Host;
use hd44780_lcd::{profile, CursorStyle};

/// The datasheets describe this function set as selecting two lines, but its N bit is 0.
const AS_PRINTED: u8 = 0b0011_0000;
const AS_DESCRIBED: u8 = 0b0011_1000;

fn eight_bit_example(host: &Host, function_set: u8, ending: &[u8]) {
    host.commands(&[function_set, 0b0000_1000, 0b0000_1110, 0b0000_0110]);
    assert_eq!(host.data(&[0b0100_1111]).0.text(), "O");
    assert_eq!(host.data(&[0b0101_0010]).0.text(), "OR");
    assert_eq!(host.data(b"IENT").0.text(), "ORIENT");
    host.commands(&[0b1100_0000]).data(b"DS").commands(&[0b0001_0000]).data(ending);
    assert_eq!(host.broken(), []);
}

#[test]
fn cs4002b_on_the_8_bit_bus() {
    let host = Host::new(profile::CS4002B);
    eight_bit_example(&host, AS_DESCRIBED, b"ISPLAY");
    assert_eq!(host.0.text(), "ORIENT\nDISPLAY");
    assert_eq!(host.0.cursors(), [(7, 1, CursorStyle::Underline)]);
}

#[test]
fn cs4002b_as_printed_never_shows_its_second_line() {
    let host = Host::new(profile::CS4002B);
    eight_bit_example(&host, AS_PRINTED, b"ISPLAY");
    assert_eq!(host.0.text(), "ORIENT");
}

#[test]
fn cs1602h_on_a_16x1_continues_at_the_ninth_position() {
    let host = Host::new(profile::LCD1601);
    eight_bit_example(&host, AS_DESCRIBED, b"IS");
    assert_eq!(host.0.text(), "ORIENT  DIS");
}

#[test]
fn cs4002b_on_the_4_bit_bus() {
    let host = Host::new(profile::CS4002B);
    let commands = [0b0010, 0b0010, 0b0000, 0b0000, 0b1110, 0b0000, 0b0110];
    host.commands(&commands.map(|nibble| nibble << 4)).data(&[0b0100 << 4, 0b1111 << 4]);
    assert_eq!(host.0.text(), "O");
    assert_eq!(host.0.cursors(), [(1, 0, CursorStyle::Underline)]);
    assert_eq!(host.broken(), []);
}
