//! The driver never relies on how the address counter steps at the end of a line. The datasheet
//! says that it goes from 0x27 to 0x40, but several emulators go on to 0x28.

use crate::support::rig::{frame, setups, DRIVER_RUNNERS, SCREEN_RUNNERS};
use crate::support::runner::{print, Call, Paint};
use hd44780_lcd::profile::{LCD2004, LCD4002, LCD4004};
use hd44780_lcd::sim::Module;
use hd44780_lcd::{Config, Hd44780, Instruction, Lite, Screen};

const DISPLAYS: [Config; 3] = [LCD2004.config(), LCD4002.config(), LCD4004.config()];

/// Replays the transfers on counters that only count up, and checks that each access is in a line.
#[track_caller]
fn assert_stays_in_lines(module: &Module) {
    // A counter is `None` while it is in the glyph RAM.
    let (mut counters, mut has_reached_end) = ([None; 2], false);
    for transfer in module.take_transfers() {
        let counter = &mut counters[usize::from(transfer.controller)];
        match (transfer.is_data, transfer.is_read, transfer.byte) {
            (false, true, _) => {}
            (false, false, 0x40..=0x7F) => *counter = None,
            (false, false, command @ 0x80..) => *counter = Some(command - 0x80),
            (false, false, _) => {}
            (true, ..) => {
                assert!(matches!(counter, None | Some(0x00..=0x27 | 0x40..=0x67)), "{counter:x?}");
                has_reached_end |= *counter == Some(0x27);
                *counter = counter.map(|address| address + 1);
            }
        }
    }
    assert!(has_reached_end);
}

#[test]
fn a_screen_sets_the_address_of_the_second_line() {
    let full = frame(&format!("{}\n", "x".repeat(40)).repeat(4));
    for setup in setups(&SCREEN_RUNNERS, &DISPLAYS) {
        let mut rig = setup.rig().screen(&[]);
        for _ in 0..40 {
            rig.pass_ms(100);
            rig.paint(Paint::Show(&full));
        }
        rig.paint(Paint::Repair(&full));
        assert_stays_in_lines(&rig.module);
    }
}

#[test]
fn text_and_raw_data_set_the_address_of_the_second_line() {
    let raw = [
        Instruction::SetDdramAddress(0x27),
        Instruction::WriteData(b'a'),
        Instruction::WriteData(b'b'),
    ];
    for setup in setups(&DRIVER_RUNNERS, &DISPLAYS) {
        let mut rig = setup.rig();
        rig.run([print(&"x".repeat(160))]);
        rig.run(raw.map(Call::Execute));
        assert_stays_in_lines(&rig.module);
    }
    let module = Module::new(LCD4002);
    let mut lite = Lite::new_4bit(module.gpio_4bit(), module.delay(), LCD4002);
    raw.into_iter().for_each(|instruction| lite.execute(instruction).unwrap());
    assert_eq!(module.rows()[1].trim_end(), "b");
    lite.show(&frame("x")).unwrap();
    assert_stays_in_lines(&module);
}

#[test]
fn verify_never_expects_the_counter_to_jump() {
    let module = Module::new(LCD4002);
    let mut screen = Screen::new(Hd44780::new(module.pcf8574(), module.delay(), LCD4002));
    screen.show(&frame("x")).unwrap();
    module.take_transfers();
    assert_eq!(screen.verify(&frame("x")), Ok(true));
    let transfers = module.take_transfers();
    let counters = transfers.iter().filter(|transfer| transfer.is_read && !transfer.is_data);
    assert_eq!(Vec::from_iter(counters.map(|transfer| transfer.byte)), [0x50]);
}
