//! Shows text, or the test card, on a display with a PCF8574 backpack.

#[path = "../../../common/arguments.rs"]
mod arguments;
#[path = "../../../common/test_card.rs"]
mod test_card;

use clap::Parser;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use hd44780_lcd::bus::{Pcf8574, PinMap};
use hd44780_lcd::{font, Config, Error, Hd44780, Rom, Screen};
use linux_embedded_hal::{Delay, I2cdev};
use std::process::ExitCode;

/// Shows text on a character display with a PCF8574 backpack.
#[derive(Parser)]
struct Options {
    /// The I2C bus, by number or path: 1 or /dev/i2c-1
    #[arg(value_parser = parse_bus)]
    bus: String,
    /// The backpack's address in hex, as i2cdetect shows it: 27 or 0x27
    #[arg(value_parser = parse_address)]
    address: u8,
    /// Columns and rows: 16x2
    #[arg(value_parser = arguments::size)]
    size: Config,
    /// The text. Each argument starts a row, and long ones wrap
    #[arg(required_unless_present = "test_card", allow_negative_numbers = true)]
    text: Vec<String>,
    /// Show the test card instead
    #[arg(long, conflicts_with = "text")]
    test_card: bool,
    /// The character ROM: A00, A02, ST0B or ST0T
    #[arg(long, default_value = "A00", value_parser = arguments::rom)]
    rom: Rom,
    /// No less than the bus's real clock
    #[arg(long, default_value_t = 400_000)]
    clock_hz: u32,
}

fn parse_bus(text: &str) -> Result<String, String> {
    Ok(text.parse::<u32>().map_or_else(|_| text.into(), |number| format!("/dev/i2c-{number}")))
}

fn parse_address(text: &str) -> Result<u8, String> {
    let digits = text.trim().trim_start_matches("0x").trim_start_matches("0X");
    let address = u8::from_str_radix(digits, 16).ok().filter(|&address| address < 0x80);
    address.ok_or(format!("'{text}' is not a 7-bit address in hex"))
}

/// Returns the text that did not fit.
fn show<Bus: I2c>(
    options: &Options,
    i2c: Bus,
    delay: impl DelayNs,
) -> Result<String, Error<Bus::Error>> {
    let config = options.size.with_rom(options.rom);
    let is_dual = config.rows() == 4 && config.columns() > 20;
    let pins = if is_dual { PinMap::DUAL_ENABLE } else { PinMap::COMMON };
    let backpack = Pcf8574::new(i2c, options.address, options.clock_hz).with_pins(pins);
    let mut screen = Screen::new(Hd44780::new(backpack, delay, config)).with_fonts(&[
        font::LATIN,
        font::CYRILLIC,
        font::GREEK,
    ]);

    if options.test_card {
        for page in test_card::pages(config) {
            screen.set_backlight(page.backlight)?;
            screen.repair(&page.frame)?;
            println!("{}", page.expect);
            std::thread::sleep(std::time::Duration::from_secs(3));
        }
        return Ok(String::new());
    }
    let (mut frame, text) = (test_card::Card::new(), options.text.join("\n"));
    let rest = frame.paragraph(0, 0, config.columns(), config.rows(), &text);
    screen.show(&frame)?;
    Ok(rest.into())
}

fn main() -> ExitCode {
    let options = Options::parse();
    let i2c = I2cdev::new(&options.bus).map_err(|error| error.to_string());
    match i2c.and_then(|i2c| show(&options, i2c, Delay).map_err(|error| error.to_string())) {
        Ok(rest) if rest.trim().is_empty() => {}
        Ok(rest) => eprintln!("did not fit: {rest}"),
        Err(error) => {
            eprintln!("{}, address {:#04x}: {error}", options.bus, options.address);
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;
    use hd44780_lcd::sim::Module;

    fn parse(arguments: &[&str]) -> Result<Options, clap::Error> {
        Options::try_parse_from(["lcd-linux"].iter().chain(arguments))
    }

    #[test]
    fn arguments_reach_the_glass() {
        let options = parse(&["1", "0x3F", "16X2", "Łódź", "-5", "more"]).unwrap();
        assert_eq!(options.bus, "/dev/i2c-1");
        let module = Module::new(options.size);
        let i2c = module.pcf8574_i2c(0x3F, 400_000, PinMap::COMMON);
        assert_eq!(show(&options, i2c, module.delay()), Ok("more".into()));
        assert_eq!((module.text(), module.violations()), ("Łódź\n-5".into(), vec![]));
    }

    #[test]
    fn bad_arguments_are_named() {
        for (arguments, cause) in [
            (["1", "0x80", "16x2", "a"], "not a 7-bit address"),
            (["1", "27", "16", "a"], "not like 16x2"),
            (["1", "27", "41x2", "a"], "2 or 4 rows of 1-40"),
        ] {
            let message = parse(&arguments).err().unwrap().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
