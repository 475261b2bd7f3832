//! Shows text, the standard input or the test card, on a display with a PCF8574 backpack.

#[path = "../../../common/arguments.rs"]
mod arguments;
#[path = "../../../common/test_card.rs"]
mod test_card;

mod terminal;

use clap::Parser;
use embedded_hal::{delay::DelayNs, i2c::I2c};
use hd44780_lcd::bus::{self, Pcf8574, PinMap};
use hd44780_lcd::{font, Config, Hd44780, Rom, Screen};
use linux_embedded_hal::{Delay, I2cdev};
use std::error::Error;
use std::io::Read;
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
    /// The text. Each argument starts a row, and long ones wrap. Without any, the standard input is shown
    #[arg(allow_negative_numbers = true)]
    text: Vec<String>,
    /// Show the test card instead
    #[arg(long, conflicts_with = "text")]
    test_card: bool,
    /// The character ROM: A00, A02, ST0B or ST0T
    #[arg(long, default_value = "A00", value_parser = arguments::rom)]
    rom: Rom,
    /// For a backpack whose R/W is tied to ground. Its wiring cannot be detected
    #[arg(long)]
    write_only: bool,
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
    mut i2c: Bus,
    mut delay: impl DelayNs,
    input: impl Read,
) -> Result<String, Box<dyn Error>>
where
    Bus::Error: 'static,
{
    let config = options.size.with_rom(options.rom);
    let pins = if config.rows() == 4 && config.columns() > 20 {
        PinMap::DUAL_ENABLE
    } else if options.write_only {
        PinMap::COMMON.write_only()
    } else {
        let found = bus::detect_pins(&mut i2c, options.address, &mut delay);
        found.map_err(hd44780_lcd::Error::Bus)?.unwrap_or(PinMap::COMMON)
    };
    let backpack = Pcf8574::new(i2c, options.address, options.clock_hz).with_pins(pins);
    let mut lcd = Hd44780::new(backpack, delay, config);
    // The module has had power since the board did, so what it shows need not be wiped.
    lcd.resume()?;
    let mut screen = Screen::new(lcd).with_fonts(&[font::LATIN, font::CYRILLIC, font::GREEK]);

    if options.test_card {
        println!("wiring: {:?}", pins.bits());
        for page in test_card::pages(config) {
            screen.set_backlight(page.backlight)?;
            screen.repair(&page.frame)?;
            println!("{}", page.expect);
            std::thread::sleep(std::time::Duration::from_secs(3));
        }
        return Ok(String::new());
    }
    if options.text.is_empty() {
        terminal::follow(input, config, &mut |frame| Ok(screen.show(frame)?))?;
        return Ok(String::new());
    }
    let (mut frame, text) = (test_card::Card::new(), options.text.join("\n"));
    let rest = frame.paragraph(0, 0, config.columns(), config.rows(), &text);
    screen.show(&frame)?;
    Ok(rest.into())
}

fn main() -> ExitCode {
    let options = Options::parse();
    let i2c = I2cdev::new(&options.bus).map_err(Box::from);
    match i2c.and_then(|i2c| show(&options, i2c, Delay, std::io::stdin())) {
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
        let i2c = module.pcf8574_i2c(0x3F, 400_000, PinMap::MJKDZ);
        assert_eq!(show(&options, i2c, module.delay(), std::io::empty()).unwrap(), "more");

        // Probing unknown wiring cannot keep every bus time, but nothing after it may break one.
        let probed = Module::new(options.size);
        let mut i2c = probed.pcf8574_i2c(0x3F, 400_000, PinMap::MJKDZ);
        bus::detect_pins(&mut i2c, 0x3F, &mut probed.delay()).unwrap();
        assert_eq!((module.text(), module.violations()), ("Łódź\n-5".into(), probed.violations()));
    }

    #[test]
    fn the_last_lines_of_the_standard_input_fill_the_glass() {
        for (size, expected) in
            [("8x2", "12345678\n9"), ("20x4", "\none\ntwo\n123456789"), ("12x1", "123456789")]
        {
            let options = parse(&["1", "27", size]).unwrap();
            let module = Module::new(options.size);
            let i2c = module.pcf8574_i2c(0x27, 400_000, PinMap::COMMON);
            let log = b"gone\n\n\x1b[32mone\x1b[0m\n".chain(&b"two\n123456789\n"[..]);
            show(&options, i2c, module.delay(), log).unwrap();
            assert_eq!(module.text(), expected);
        }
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
