//! The command as a user runs it.

mod command {
    mod refreshing;
    mod sharing;
}
mod fake_i2c;

use fake_i2c::{Board, Outcome};
use hd44780_lcd::bus::{Light, PinMap};
use hd44780_lcd::profile::*;
use hd44780_lcd::sim::{Line, Module};
use hd44780_lcd::{font, Config};
use nix::errno::Errno;

const HZ: u32 = 400_000;

fn module(profile: impl Into<Config>) -> Module {
    Module::new(profile).with_fonts(&[font::LATIN, font::CYRILLIC])
}

fn backpack(profile: impl Into<Config>, address: u8, pins: PinMap) -> Board {
    Board::new(module(profile), |module| module.pcf8574_i2c(address, HZ, pins))
}

fn common() -> Board {
    backpack(LCD1602, 0x27, PinMap::COMMON)
}

fn grove() -> Board {
    Board::new(module(GROVE1602).with_light(Light::SGM31323), |module| {
        module.native_i2c_bus(0x3E, HZ)
    })
}

#[track_caller]
fn shows(board: &Board, arguments: &str, text: &str) {
    let outcome = board.run(arguments);
    assert!(outcome.is_success, "{arguments}: {}", outcome.output);
    assert_eq!(board.module.text(), text, "{arguments}");
}

#[track_caller]
fn fails(outcome: Outcome, words: &[&str]) {
    assert!(
        !outcome.is_success && words.iter().all(|word| outcome.output.contains(word)),
        "{outcome:?}"
    );
    assert!(
        !outcome.output.contains("Error {") && !outcome.output.contains("Errno"),
        "{outcome:?}"
    );
}

#[test]
fn text_reaches_the_display_of_a_backpack_whose_wiring_is_probed() {
    let board = backpack(LCD1602, 0x3F, PinMap::MJKDZ);
    let outcome = board.run("0x3F|16X2|Łódź|-5|more");
    assert_eq!(
        (outcome.output.as_str(), board.module.text().as_str()),
        ("did not fit: more\n", "Łódź\n-5")
    );
    shows(&backpack(LCD1602, 0x3E, PinMap::COMMON), "3e|16x2|--backpack|pcf8574|at 3E", "at 3E");
    shows(&backpack(LCD4004, 0x27, PinMap::DUAL_ENABLE), "27|40x4|a|b|c|d", "a\nb\nc\nd");
    shows(&backpack(LCD1602, 0x27, PinMap::COMMON.write_only()), "27|16x2|--write-only|hi", "hi");
}

#[test]
fn the_last_lines_of_the_standard_input_fill_the_display() {
    for (columns, rows, expected) in
        [(8, 2, "12345678\n9"), (20, 4, "\none\ntwo\n123456789"), (12, 1, "123456789")]
    {
        let board = backpack(Config::new(columns, rows).unwrap(), 0x27, PinMap::COMMON);
        let log = b"gone\n\n\x1b[32mone\x1b[0m\ntwo\n123456789\n";
        assert!(board.run_on("bus", &format!("27|{columns}x{rows}"), log).is_success);
        assert_eq!(board.module.text(), expected);
    }
}

#[test]
fn each_kind_of_display_is_found_by_its_name_and_driven_in_time() {
    let native = |profile: Config, address| {
        Board::new(module(profile), |module| module.native_i2c_bus(address, HZ))
    };
    let adafruit = |module: &Module| module.mcp23008_i2c(0x20, HZ, PinMap::ADAFRUIT_I2C);
    for (name, board) in [
        ("grove-1602", grove()),
        ("AQM1602_3V3", native(AQM1602_3V3.into(), 0x3E)),
        ("C0220BiZ_3v3", native(C0220BIZ_3V3.into(), 0x3C)),
        ("NHD-0420CW-5V", native(NHD0420CW_5V.into(), 0x3D)),
        ("MCP23017", Board::new(module(LCD1602), |module| module.mcp23017_i2c(0x20, HZ))),
        ("20x4|--backpack|mcp23008", Board::new(module(LCD2004), adafruit)),
        ("WEH001602|--pins|common", backpack(WEH001602, 0x27, PinMap::COMMON)),
    ] {
        shows(&board, &format!("auto|{name}|Hello|Łódź"), "Hello\nŁódź");
        assert_eq!(board.module.violations(), [], "{name}");
    }
}

#[test]
fn auto_takes_a_board_at_0x3e_for_a_backpack_only_if_it_is_told_to() {
    let board = grove();
    fails(board.run("auto|16x2|text"), &["0x3e", "GROVE1602"]);
    board.bus().transfers.retain(|transfer| transfer.1 == 0x3E);
    assert_eq!(board.bus().transfers, [(b'w', 0x3E); 2]);
    shows(&backpack(LCD1602, 0x3E, PinMap::COMMON), "auto|PCF8574|told", "told");
}

#[test]
fn the_simulated_bus_draws_every_named_display() {
    let help = common().run_on("--help", "", b"").output;
    let lists = help.lines().filter_map(|line| line.strip_prefix("Modules")?.split_once(": "));
    let names: Vec<_> = lists.flat_map(|(_, names)| names.split(' ')).collect();
    assert!(names.len() > 30, "{help}");
    for name in names {
        let outcome = common().run_on("sim", &format!("auto|{name}|Łódź"), b"");
        assert!(
            outcome.is_success && outcome.output.ends_with("┘\nŁódź\n"),
            "{name}: {}",
            outcome.output
        );
    }
    assert!(common()
        .run_on("sim", "27|20x4|--test-card", b"")
        .output
        .contains("the ROM, by hex code"));
}

#[test]
fn the_self_test_gives_the_line_of_rust_or_fails_with_the_fault() {
    let outcome = backpack(LCD2004, 0x20, PinMap::MJKDZ).run("auto|20x4|--self-test");
    let line = "Hd44780::new(Pcf8574::new(i2c, 0x20, 400000).with_pins(PinMap::MJKDZ), delay, profile::LCD2004)";
    assert!(outcome.is_success && outcome.output.contains(line), "{}", outcome.output);

    let board = common();
    board.module.bridge_lines(Line::D5, Line::D6);
    fails(board.run("27|16x2|--self-test"), &["DB5 is bridged to DB6"]);
    fails(grove().run("auto|GROVE1602|--self-test"), &["PCF8574", "--test-card"]);
}

#[test]
fn a_backlight_that_is_off_stays_off_throughout() {
    for (board, display) in [
        (common(), "27|16x2|--pins|common"),
        (backpack(LCD1602, 0x27, PinMap::LCM1602), "27|16x2|--pins|common,light=3:low"),
        (grove(), "3E|GROVE1602"),
        (common(), "27|16x2"),
        (common(), "auto|16x2"),
    ] {
        shows(&board, &format!("{display}|21:59"), "21:59");
        assert_ne!(board.module.backlight_color(), [0; 3], "{display}");
        shows(&board, &format!("{display}|--backlight|off"), "21:59");
        shows(&board, &format!("{display}|--backlight|OFF|22:00"), "22:00");
        assert!(!board.bus().was_backlight_on, "{display}");
        shows(&board, &format!("{display}|--backlight|on"), "22:00");
        assert_ne!(board.module.backlight_color(), [0; 3], "{display}");
    }
}

#[test]
fn a_row_leaves_the_others_and_their_glyphs() {
    let board = backpack(LCD2004, 0x27, PinMap::COMMON);
    shows(&board, "27|20x4|Łódź|old text|three|Żabie", "Łódź\nold text\nthree\nŻabie");
    for text in ["Gęś", "Čáp", "plain", "Gęś"] {
        shows(&board, &format!("27|20x4|--row|1|{text}"), &format!("Łódź\n{text}\nthree\nŻabie"));
    }
    assert!(board.run_on("bus", "27|20x4|--row|2", b"one\ntwo\n").is_success);
    assert_eq!(board.module.text(), "Łódź\nGęś\ntwo\nŻabie");

    let unreadable = grove();
    shows(&unreadable, "3e|GROVE1602|Łódź|x", "Łódź\nx");
    shows(&unreadable, "3e|GROVE1602|--row|1|Čaj", "Łódź\nCaj");
}

#[test]
fn errors_name_the_cause_and_the_fix() {
    let board = common();
    fails(board.run_on("no-such-bus", "27|16x2|a", b""), &["no such bus", "i2cdetect -l"]);
    fails(board.run_on("forbidden-bus", "27|16x2|a", b""), &["no permission", "usermod"]);
    fails(board.run("26|16x2|a"), &["nothing answers at 0x26", "auto"]);
    board.bus().failing = (Errno::EOPNOTSUPP, 1);
    fails(board.run("27|16x2|a"), &["only do SMBus"]);
    board.bus().held = Some(0x38);
    shows(&board, "auto|16x2|found", "found");
    board.bus().held = Some(0x27);
    fails(board.run("27|16x2|a"), &["a kernel driver holds 0x27", "unbind"]);
    fails(board.run("auto|16x2|a"), &["a kernel driver holds 0x27"]);
}

#[test]
fn bad_arguments_are_named_and_nothing_is_sent() {
    let board = common();
    for (arguments, cause) in [
        ("0x80|16x2|a", "not a 7-bit address"),
        ("27|16|a", "not a size such as 16x2"),
        ("27|41x2|a", "2 or 4 rows of 1-40"),
        ("27|AQM1602|a", "AQM1602_3V3"),
        ("27|16x2|--row|2|a", "the last row is 1"),
        ("27|16x2|--pins|rs=0,e=2|a", "each need a bit"),
        ("27|16x2|--pins|common,led=3|a", "'led=3'"),
        ("3e|16x2|a", "GROVE1602"),
        ("27|10x2", "one of these sizes"),
        ("27|40x4|--self-test", "second enable"),
        ("27|16x2|--backlihgt|off", "--backlight"),
        ("27|16x2|text|-r|1", "'-r'"),
        ("3e|GROVE1602|--pins|common|a", "--pins is for a backpack"),
    ] {
        fails(board.run(arguments), &[cause]);
        assert_eq!(board.bus().transfers, [], "{arguments}");
    }
}

#[test]
fn arguments_are_text_as_people_type_them_and_keep_their_rows() {
    let board = common();
    shows(&board, "27|16x2|Outside|-3.5°C", "Outside\n-3.5°C");
    shows(&board, "27|16x2|-> next|--- ALERT ---|--pins|common", "-> next\n--- ALERT ---");
    shows(&board, "27|16x2|raspberrypi.fritz.box|192.168.1.20", "raspberrypi.frit\n192.168.1.20");
    shows(&board, "27|16x2|only the last one may wrap", "only the last\none may wrap");
    shows(&board, "27|16x2|\x1b[31mred\x1b[0m\x01", "red");
}

#[test]
fn a_line_end_at_the_end_of_an_argument_is_no_extra_row() {
    let board = backpack(LCD2004, 0x27, PinMap::COMMON);
    for end in ["\n", "\r\n", "\r", "\n\x1b[0m"] {
        shows(&board, &format!("27|20x4|greenhouse{end}|10.0.0.20{end}"), "greenhouse\n10.0.0.20");
        shows(&board, &format!("27|20x4|a{end}b{end}|{end}|c"), "a\nb\n\nc");
    }
}

#[test]
fn a_line_with_no_row_to_wrap_into_shows_its_beginning() {
    let board = common();
    let outcome = board.run("27|16x2|greenhouse|IP: 192.168.178.123");
    assert_eq!(board.module.text(), "greenhouse\nIP: 192.168.178.");
    assert_eq!(outcome.output, "was cut: IP: 192.168.178.123\n");
    shows(&board, "27|16x2|the greenhouse IP: 192.168.178.123", "the greenhouse\nIP: 192.168.178.");
    shows(&board, "27|16x2|--row|0|at 192.168.178.123", "at 192.168.178.1\nIP: 192.168.178.");

    let long = "0123456789".repeat(1_000);
    for (input, row) in [
        ("wlan0 192.168.178.23\n", "wlan0 192.168.17"),
        ("old\r\n\x1b[1mwlan0\x1b[0m 192.168.178.23\r\n", "wlan0 192.168.17"),
        (&format!("{long}\n"), "0123456789012345"),
        (&format!("{long}\nnext\n"), "next"),
        (&format!("{long}\rabc"), "abc3456789012345"),
    ] {
        assert!(board.run_on("bus", "27|16x2|--row|0", input.as_bytes()).is_success);
        assert_eq!(board.module.text(), format!("{row}\nIP: 192.168.178."));
    }
}

#[test]
fn a_wiring_that_is_not_found_stops_auto_and_makes_a_given_address_write_only() {
    let board = backpack(LCD1602, 0x27, PinMap::COMMON.write_only());
    fails(board.run("auto|16x2|text"), &["relays", "0x27"]);
    assert!(!board.module.text().contains("text"));
    let outcome = board.run("27|16x2|text");
    assert!(outcome.is_success && outcome.output.contains("write-only"), "{outcome:?}");
    assert_eq!(board.module.text(), "text");
}

#[test]
fn a_backpack_without_its_module_is_reported() {
    for floats_high in [false, true] {
        let board = common();
        board.module.unplug(floats_high);
        fails(board.run("auto|16x2|text"), &["0x27", "no display"]);
        assert!(board.run("27|16x2|text").output.contains("the module cannot be read"));
        fails(board.run("27|16x2|--self-test"), &["failed its self-test"]);
    }
}

#[test]
fn a_probed_backlight_of_any_wiring_can_be_switched_off() {
    for pins in [PinMap::COMMON, PinMap::LCM1602, PinMap::MJKDZ] {
        let board = backpack(LCD1602, 0x27, pins);
        shows(&board, "27|16x2|kept", "kept");
        for text in ["dark", "still"] {
            shows(
                &board,
                &format!("27|16x2|--backlight|off|--row|1|{text}"),
                &format!("kept\n{text}"),
            );
            assert_eq!(board.module.backlight_color(), [0; 3], "{pins:?}");
        }
    }
}

#[test]
fn the_self_test_gives_both_lines_where_the_backlights_polarity_is_a_guess() {
    let output = backpack(LCD1602, 0x27, PinMap::LCM1602).run("27|16x2|--self-test").output;
    assert!(output.contains("PinMap::LCM1602") && output.contains("PinMap::COMMON"), "{output}");
}

#[test]
fn the_clock_comes_from_the_device_tree() {
    let board = common();
    std::fs::write(board.folder.path().join("clock"), 1_000_000_u32.to_be_bytes()).unwrap();
    assert!(board.run("27|16x2|--self-test").output.contains("(i2c, 0x27, 1000000)"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let board = common();
    let mut run = board.start("sim", "27|16x2|--test-card");
    run.stdout = None;
    let outcome = Outcome::of(run);
    assert!(outcome.is_success && outcome.output.is_empty(), "{outcome:?}");
}
