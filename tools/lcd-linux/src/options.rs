//! The command line.

use crate::displays::{self, Adapter, Display};
use crate::{pins, terminal};
use anyhow::{ensure, Result};
use clap::builder::BoolishValueParser;
use clap::Parser;
use hd44780_lcd::bus::PinMap;
use hd44780_lcd::{Config, Rom};

/// The bus name that selects a simulated module.
pub const SIMULATED: &str = "sim";

/// A prefix for a text that starts with a dash, so that clap does not take the text for an option.
/// A real argument can never contain this character.
const TEXT_MARK: char = '\0';

/// Shows text on an I2C character display.
#[derive(Parser)]
#[command(version, after_help = displays::help())]
pub struct Options {
    /// The I2C bus, as a number or a path: 1 or /dev/i2c-1. Use sim to draw a simulated display in
    /// the terminal
    #[arg(value_parser = parse_bus)]
    pub bus: String,
    /// The I2C address in hex, as i2cdetect shows it: 27 or 0x27. Use auto to scan the bus for it
    #[arg(value_parser = parse_address)]
    pub address: Address,
    /// The size of a display with a backpack (an I2C adapter board), such as 16x2, or one of the
    /// names below
    #[arg(value_parser = displays::parse)]
    pub display: Display,
    /// The text, one argument for each row. Only the last argument wraps. Without any text, the
    /// standard input is shown
    #[arg(value_parser = parse_text)]
    pub text: Vec<String>,
    /// Show the standard input. This is needed only together with --backlight
    #[arg(long, conflicts_with_all = ["text", "test_card", "self_test"])]
    stdin: bool,
    /// Write only this row, counted from 0, and leave the other rows as they are
    #[arg(long, value_name = "N")]
    pub row: Option<u8>,
    /// Switch the backlight, which is on by default. Without text or --stdin, only the backlight
    /// changes
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub backlight: Option<bool>,
    /// Show the test card instead of text
    #[arg(long, conflicts_with_all = ["text", "row", "backlight"])]
    pub test_card: bool,
    /// Test the wiring and the module, and report any fault. This needs a PCF8574 backpack
    #[arg(long, conflicts_with_all = ["text", "row", "backlight", "test_card", "write_only"])]
    pub self_test: bool,
    /// The backpack's chip: pcf8574 (the default), mcp23008 or mcp23017
    #[arg(long, value_name = "CHIP", value_parser = displays::parse_backpack)]
    backpack: Option<Adapter>,
    /// The backpack's wiring, which is otherwise detected. Give a name (common, lcm1602, mjkdz,
    /// lcdxio, joy-it, dual-enable), or the bit of each line:
    /// rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,light=3. For a backlight that is on while its bit is low,
    /// write light=3:low. Bits after a name override that name: mjkdz,light=7:high
    #[arg(long, value_parser = pins::parse)]
    pub pins: Option<PinMap>,
    /// The character ROM: A00, A02, ST0B or ST0T. The default is the ROM of the named module, or
    /// else A00
    #[arg(long, value_parser = parse_rom)]
    rom: Option<Rom>,
    /// Never read from the display. Use this for a backpack whose R/W is tied to ground. The wiring
    /// cannot be detected then
    #[arg(long)]
    pub write_only: bool,
    /// The I2C clock in Hz. It must not be lower than the real clock. The default comes from the
    /// device tree, or else is 400000
    #[arg(long)]
    pub clock_hz: Option<u32>,
}

#[derive(Clone, Copy)]
pub enum Address {
    Auto,
    Given(u8),
}

impl Options {
    pub fn from_command_line() -> Self {
        Self::parse_from(std::env::args_os().map(|argument| match argument.to_str() {
            Some(text) if is_text_with_dash(text) => format!("{TEXT_MARK}{text}").into(),
            _ => argument,
        }))
    }

    pub fn follows_input(&self) -> bool {
        let has_other_work = self.backlight.is_some() || self.test_card || self.self_test;
        self.stdin || (self.text.is_empty() && !has_other_work)
    }

    /// The columns and rows that the text may take.
    pub fn size_of_text(&self) -> (u8, u8) {
        let config = self.config();
        (config.columns(), if self.row.is_some() { 1 } else { config.rows() })
    }

    pub fn config(&self) -> Config {
        self.rom.into_iter().fold(self.display.config, Config::with_rom)
    }

    pub fn adapter(&self) -> Adapter {
        self.backpack.or(self.display.adapter).unwrap_or(Adapter::Pcf8574)
    }

    /// Whether the options say that there is a backpack. A size alone does not say so.
    pub fn names_backpack(&self) -> bool {
        let is_named = self.backpack.or(self.display.adapter).is_some();
        is_named || self.pins.is_some() || self.write_only
    }

    pub fn has_two_controllers(&self) -> bool {
        self.display.config.rows() == 4 && self.display.config.columns() > 20
    }

    pub fn profile_in_rust(&self) -> String {
        let rom = self.rom.map(|rom| format!(".with_rom(Rom::{rom:?})"));
        format!("{}{}", self.display.in_rust(), rom.unwrap_or_default())
    }

    /// Rejects options that contradict each other, before anything is sent.
    pub fn check(&self) -> Result<()> {
        let (adapter, last_row) = (self.adapter(), self.config().rows() - 1);
        ensure!(self.row <= Some(last_row), "--row counts from 0, and the last row is {last_row}");
        ensure!(
            self.pins.is_none() || matches!(adapter, Adapter::Pcf8574 | Adapter::Mcp23008),
            "--pins is for a backpack with a PCF8574 or an MCP23008"
        );
        ensure!(
            !self.self_test || adapter == Adapter::Pcf8574,
            "--self-test needs a PCF8574 backpack, because the other adapters cannot read the module. Try --test-card"
        );
        let has_rw = self.pins.map_or(!self.has_two_controllers(), |pins| pins.bits().rw.is_some());
        ensure!(
            !self.self_test || has_rw,
            "--self-test has to read the module, and this wiring has no R/W. A backpack for a 40x4 uses \
             that pin for the second enable line. Try --test-card"
        );
        if self.follows_input() {
            let (columns, rows) = self.size_of_text();
            drop(terminal::of_size(columns, rows)?);
        }
        Ok(())
    }
}

/// An option is one or two dashes and then a letter. So `-3.5°C` and `--- ALERT ---` are text.
fn is_text_with_dash(argument: &str) -> bool {
    let name = argument.strip_prefix("--").or(argument.strip_prefix('-'));
    name.and_then(|name| name.chars().next()).is_some_and(|first| !first.is_ascii_alphabetic())
}

fn parse_text(text: &str) -> Result<String, String> {
    Ok(text.trim_start_matches(TEXT_MARK).into())
}

fn parse_bus(text: &str) -> Result<String, String> {
    Ok(match text.trim().parse::<u32>() {
        Ok(number) => format!("/dev/i2c-{number}"),
        Err(_) if text.trim().eq_ignore_ascii_case(SIMULATED) => SIMULATED.into(),
        Err(_) => text.into(),
    })
}

fn parse_address(text: &str) -> Result<Address, String> {
    let word = text.trim().to_ascii_lowercase();
    if word == "auto" {
        return Ok(Address::Auto);
    }
    let address = u8::from_str_radix(word.trim_start_matches("0x"), 16).ok();
    let address = address.filter(|&address| address < 0x80).map(Address::Given);
    address.ok_or(format!("'{text}' is not a 7-bit address in hex, such as 27, and is not auto"))
}

fn parse_rom(name: &str) -> Result<Rom, String> {
    let is_named = |rom: &Rom| format!("{rom:?}").eq_ignore_ascii_case(name.trim());
    let rom = [Rom::A00, Rom::A02, Rom::ST0B, Rom::ST0T].into_iter().find(is_named);
    rom.ok_or(format!("unknown ROM '{name}'. Use A00, A02, ST0B or ST0T"))
}
