//! A process that follows its input restores a damaged display, and never disturbs a healthy one.

use super::sharing::{eventually_shows, feed};
use crate::fake_i2c::{Board, Outcome};
use crate::{backpack, common, grove, module, HZ};
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Module, Rule, Transfer};
use hd44780_lcd::{Config, Glyph};
use std::fs::File;
use std::process::Child;
use std::time::{Duration, Instant};

/// The bits of a function set that select the bus width (DL) and the line mode (N).
const WIDTH_AND_LINES: u8 = 0x18;
const FOUR_BITS_TWO_LINES: u8 = 0x08;
const EIGHT_BITS_TWO_LINES: u8 = 0x18;

/// Runs a test on each kind of controller and bus, all at once, since each takes a few seconds. The
/// test gets the command's arguments, and the bits that each function set must have.
fn on_each_display(test: impl Fn(&Board, &str, u8) + Sync) {
    let write_only = |profile: Config| backpack(profile, 0x27, PinMap::COMMON.write_only());
    let adafruit = |module: &Module| module.mcp23008_i2c(0x20, HZ, PinMap::ADAFRUIT_I2C);
    let native = |profile: Config, address| {
        Board::new(module(profile), |module| module.native_i2c_bus(address, HZ))
    };
    let parallel = [
        (common(), "27|16x2"),
        (backpack(LCD1602, 0x27, PinMap::LCM1602), "27|16x2|--pins|lcm1602"),
        (write_only(LCD2004.into()), "27|20x4|--write-only"),
        (write_only(DIP204.into()), "27|DIP204|--write-only"),
        (backpack(LCD4004, 0x27, PinMap::DUAL_ENABLE), "27|40x4"),
        (backpack(WEH001602, 0x27, PinMap::COMMON), "27|WEH001602|--pins|common"),
        (backpack(DOGM162_5V, 0x27, PinMap::COMMON), "27|DOGM162_5V|--pins|common"),
        (Board::new(module(LCD1602), adafruit), "20|MCP23008"),
        (Board::new(module(LCD1602), |module| module.mcp23017_i2c(0x20, HZ)), "20|MCP23017"),
    ];
    let serial = [
        (grove(), "3e|GROVE1602"),
        (native(AQM1602_5V.into(), 0x3E), "3e|AQM1602_5V"),
        (native(NHD0216CW_5V.into(), 0x3C), "3c|NHD0216CW_5V"),
    ];
    std::thread::scope(|scope| {
        let parallel = parallel.iter().map(|case| (case, FOUR_BITS_TWO_LINES));
        let serial = serial.iter().map(|case| (case, EIGHT_BITS_TWO_LINES));
        for ((board, arguments), modes) in parallel.chain(serial) {
            let (test, thread) = (&test, std::thread::Builder::new().name(arguments.to_string()));
            thread.spawn_scoped(scope, move || test(board, arguments, modes)).unwrap();
        }
    });
}

/// The dots of each cell in the first `rows` rows. A display that is off has none.
fn dots(module: &Module, rows: u8) -> Vec<Option<Glyph>> {
    (0..rows).flat_map(|row| (0..40).map(move |column| module.glyph_at(column, row))).collect()
}

/// Returns all transfers until the letter `o` has been written `count` more times.
fn transfers_until_rewritten(module: &Module, count: usize) -> Vec<Transfer> {
    let (deadline, mut transfers) = (Instant::now() + Duration::from_secs(60), Vec::new());
    let is_letter = |sent: &&Transfer| sent.is_data && !sent.is_read && sent.byte == b'o';
    while transfers.iter().filter(is_letter).count() < count {
        assert!(Instant::now() < deadline, "the page is not written again");
        std::thread::sleep(Duration::from_millis(20));
        transfers.extend(module.take_transfers());
    }
    transfers
}

/// Checks the first `rows` rows after every instruction, during `work` and two further updates.
fn stays_undisturbed(board: &Board, rows: u8, modes: u8, work: impl FnOnce()) {
    let (module, before) = (&board.module, dots(&board.module, rows));
    board.bus().was_backlight_off = false;
    let has_backlight = module.backlight_color() != [0; 3];
    module.watch();
    module.take_transfers();
    module.take_violations();
    work();
    let mut transfers = module.take_transfers();
    transfers.extend(transfers_until_rewritten(module, 2));

    let stills = module.take_stills();
    assert!(!stills.is_empty());
    for still in stills {
        assert!(dots(&still, rows) == before && still.cursors().is_empty(), "{}", still.text());
    }
    let commands = transfers.iter().filter(|sent| !sent.is_data && !sent.is_read);
    for function_set in commands.filter(|sent| sent.byte & 0xE0 == 0x20) {
        // A US2066 has no bit for the bus width. It is the only controller with this contrast.
        let width = if module.contrast() == Some(0x7F) { 0x10 } else { 0 };
        assert_eq!(function_set.byte & WIDTH_AND_LINES | width, modes, "{function_set:x?}");
    }
    assert!(!(has_backlight && board.bus().was_backlight_off));
    assert_eq!(module.violations(), []);
}

fn ends_well(run: Child) {
    let outcome = Outcome::of(run);
    assert!(outcome.is_success && outcome.output.is_empty(), "{outcome:?}");
}

#[test]
fn waiting_for_input_changes_nothing_after_any_transfer() {
    on_each_display(|board, arguments, modes| {
        let mut run = board.start("bus", arguments);
        feed(&mut run, "Łódź Жук\nto go");
        eventually_shows(board, "Łódź Жук\nto go");
        stays_undisturbed(board, 4, modes, || {});
        ends_well(run);
    });
}

#[test]
fn new_input_does_not_disturb_the_row_that_stays() {
    on_each_display(|board, arguments, modes| {
        let mut run = board.start("bus", arguments);
        feed(&mut run, "Жук to");
        eventually_shows(board, "Жук to");
        stays_undisturbed(board, 1, modes, || {
            for line in ["Gęś", "Čáp", "plain", "Łąka"] {
                // This replaces the second row, and returns to the first before the newline.
                feed(&mut run, &format!("\x1b[K{line}\x1b[H"));
                eventually_shows(board, &format!("Жук to\n{line}"));
            }
        });
        ends_well(run);
    });
}

#[test]
fn two_processes_with_a_row_each_do_not_disturb_each_other() {
    on_each_display(|board, arguments, modes| {
        // Only a bus that can read lets a row load glyphs.
        let is_readable = arguments.ends_with("16x2") || arguments.contains("--pins");
        let texts = if is_readable { ["Łąka to", "Čáp"] } else { ["one", "2"] };
        let mut runs = [0, 1].map(|row| board.start("bus", &format!("{arguments}|--row|{row}")));
        runs.iter_mut().zip(texts).for_each(|(run, text)| feed(run, text));
        eventually_shows(board, &texts.join("\n"));
        stays_undisturbed(board, 4, modes, || {});
        runs.into_iter().for_each(ends_well);
    });
}

#[test]
fn a_write_only_st7036_is_written_only_after_a_start_up_so_that_its_booster_stays_off() {
    let display = module(DOGM162_5V).with_supply_mv(5_000);
    let pins = PinMap::COMMON.write_only();
    let board = Board::new(display, |module| module.pcf8574_i2c(0x27, HZ, pins));
    let mut run = board.start("bus", "27|DOGM162_5V|--write-only");
    feed(&mut run, "55 UU 55");
    eventually_shows(&board, "55 UU 55");
    // The lock is free once the update has ended.
    File::open(board.folder.path().join("bus")).unwrap().lock().unwrap();
    board.module.take_transfers();
    board.bus().transfers.clear();
    // Each update switches the backlight, so the third transfer belongs to a later update.
    while board.bus().transfers.len() < 3 {
        assert!(run.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(20));
    }
    assert_eq!(board.module.take_transfers(), []);
    board.module.stray_pulse();
    feed(&mut run, "next");
    eventually_shows(&board, "55 UU 55\nnext");
    ends_well(run);
    assert!(board
        .module
        .violations()
        .iter()
        .all(|violation| violation.rule != Rule::BoosterSupply));
}

#[test]
fn it_recovers_from_a_brown_out_from_noise_and_from_another_process() {
    on_each_display(|board, arguments, _| {
        let mut run = board.start("bus", arguments);
        feed(&mut run, "Łódź");
        eventually_shows(board, "Łódź");
        let backlight = board.module.backlight_color();
        board.module.power_cycle();
        eventually_shows(board, "Łódź");
        assert!(board.run(&format!("{arguments}|Жук|other")).is_success);
        eventually_shows(board, "Łódź");
        board.module.stray_pulse();
        feed(&mut run, "next");
        eventually_shows(board, "Łódź\nnext");
        assert_eq!(board.module.backlight_color(), backlight);
        assert!(Outcome::of(run).is_success);
    });
}
