//! The published crates, each set up as its documentation says.

use super::adapters::{Hal02, Lenient, NoBacklight, Port};
use super::{await_power, backpack, Job, Peer, Wiring, ADDRESS, NATIVE_ADDRESS};
use hd44780_lcd::sim::{Delay, Line::*, Module, Pin};

pub const PEERS: [Peer; 5] = [
    Peer { name: "hd44780-driver", run: run_hd44780_driver },
    Peer { name: "lcd", run: run_lcd },
    Peer { name: "lcd1602-driver", run: run_lcd1602_driver },
    Peer { name: "hd44780-embedded-hal", run: run_hd44780_embedded_hal },
    Peer { name: "i2c-character-display", run: run_i2c_character_display },
];

/// Returns the control pins RS, R/W and E, and the data pins DB4 to DB7.
fn pins(module: &Module, wiring: Wiring) -> ([Pin; 3], [Lenient; 4]) {
    await_power(module);
    let data = [D4, D5, D6, D7].map(|line| {
        let is_read = matches!(wiring, Wiring::BusyFlag);
        let pin = if is_read { module.open_drain_pin(line) } else { module.pin(line) };
        Lenient { pin, module: module.clone(), line }
    });
    ([Rs, Rw, E].map(|line| module.pin(line)), data)
}

fn run_hd44780_driver(module: &Module, wiring: Wiring, job: Job) {
    use hd44780_driver::{bus::DataBus, error::Result, HD44780};

    fn do_job(lcd: Result<HD44780<impl DataBus>>, mut delay: Hal02<Delay>, job: Job) {
        let mut lcd = lcd.expect("the simulator's pins cannot fail");
        job(&mut |column, row, text| {
            let _ = lcd.set_cursor_pos(0x40 * row + column, &mut delay);
            let _ = lcd.write_str(text, &mut delay);
        });
    }
    let mut delay = Hal02(module.delay());
    match wiring {
        Wiring::Timed => {
            let ([rs, _, e], data) = pins(module, wiring);
            let [d4, d5, d6, d7] = data.map(Hal02);
            do_job(HD44780::new_4bit(Hal02(rs), Hal02(e), d4, d5, d6, d7, &mut delay), delay, job);
        }
        Wiring::Pcf8574 { clock_hz } => {
            let i2c = Hal02(backpack(module, clock_hz));
            do_job(HD44780::new_i2c(i2c, ADDRESS, &mut delay), delay, job);
        }
        _ => {}
    }
}

fn run_lcd(module: &Module, wiring: Wiring, job: Job) {
    use lcd::{DisplayBlink, DisplayCursor, DisplayMode, FunctionDots, FunctionLine};

    let can_read = match wiring {
        Wiring::Timed => false,
        Wiring::BusyFlag => true,
        _ => return,
    };
    let ([rs, rw, e], data) = pins(module, wiring);
    let mut lcd = lcd::Display::new(Port { rs, rw, e, data, can_read, delay: module.delay() });
    lcd.init(FunctionLine::Line2, FunctionDots::Dots5x8);
    lcd.display(DisplayMode::DisplayOn, DisplayCursor::CursorOff, DisplayBlink::BlinkOff);
    job(&mut |column, row, text| {
        lcd.position(column, row);
        lcd.print(text);
    });
}

fn run_lcd1602_driver(module: &Module, wiring: Wiring, job: Job) {
    use lcd1602_driver::lcd::{Basic, Config, Ext, Lcd};
    use lcd1602_driver::sender::{I2cSender, ParallelSender, SendCommand};

    fn do_job<const READS: bool>(
        mut bus: impl SendCommand<Delay, READS>,
        module: &Module,
        job: Job,
    ) {
        let mut delay = module.delay();
        // Without a polling interval, the driver uses its shortest one.
        let mut lcd = Lcd::new(&mut bus, &mut delay, Config::default(), None);
        job(&mut |column, row, text| {
            lcd.set_cursor_pos((column, row));
            lcd.write_str_to_cur(text);
        });
    }
    let (([rs, rw, e], [d4, d5, d6, d7]), backlight) = (pins(module, wiring), None::<NoBacklight>);
    match wiring {
        Wiring::Timed => {
            do_job(
                ParallelSender::new_4pin_write_only(rs, e, d4, d5, d6, d7, backlight),
                module,
                job,
            );
        }
        Wiring::BusyFlag => {
            do_job(ParallelSender::new_4pin(rs, rw, e, d4, d5, d6, d7, backlight), module, job);
        }
        Wiring::Pcf8574 { clock_hz } => {
            do_job(I2cSender::new(&mut backpack(module, clock_hz), ADDRESS), module, job);
        }
        _ => {}
    }
}

fn run_hd44780_embedded_hal(module: &Module, wiring: Wiring, job: Job) {
    use hd44780_embedded_hal::interface::pcf8574::{Pcf8574EncoderDefault, Pcf8574Interface};
    use hd44780_embedded_hal::interface::{gpio::Gpio4BitModeInterface, InterfaceTrait};
    use hd44780_embedded_hal::{types::DisplayTypeFont5x8, FnsetLines, Hd44780, Hd44780Trait};

    fn do_job(bus: impl InterfaceTrait, job: Job) {
        let mut lcd = Hd44780::new(bus, DisplayTypeFont5x8::new(2, 16, FnsetLines::Two));
        let _ = lcd.init();
        job(&mut |column, row, text| {
            let _ = lcd.position(row, column).and_then(|()| lcd.print_str(text));
        });
    }
    let delay = module.delay();
    match wiring {
        // On GPIO, this driver always needs R/W and readable data pins.
        Wiring::BusyFlag => {
            let ([rs, rw, e], [d4, d5, d6, d7]) = pins(module, wiring);
            let backlight = module.pin(Backlight);
            do_job(Gpio4BitModeInterface::new(rs, rw, e, backlight, d4, d5, d6, d7, delay), job);
        }
        Wiring::Pcf8574 { clock_hz } => {
            let i2c = backpack(module, clock_hz);
            do_job(Pcf8574Interface::new(i2c, ADDRESS, delay, Pcf8574EncoderDefault::new()), job);
        }
        _ => {}
    }
}

fn run_i2c_character_display(module: &Module, wiring: Wiring, job: Job) {
    use i2c_character_display::LcdDisplayType::Lcd16x2;
    use i2c_character_display::{CharacterDisplayAIP31068, CharacterDisplayPCF8574T};

    // This is a macro because the trait that the crate's two displays share is private.
    macro_rules! do_job {
        ($display:ident, $i2c:expr) => {{
            let mut lcd = $display::new($i2c, Lcd16x2, module.delay());
            let _ = lcd.init();
            job(&mut |column, row, text| {
                let _ = lcd.set_cursor(column, row).and_then(|lcd| lcd.print(text));
            });
        }};
    }
    match wiring {
        Wiring::Pcf8574 { clock_hz } => {
            do_job!(CharacterDisplayPCF8574T, backpack(module, clock_hz))
        }
        Wiring::Aip31068 { clock_hz } => {
            let i2c = module.native_i2c_bus(NATIVE_ADDRESS, clock_hz);
            await_power(module);
            do_job!(CharacterDisplayAIP31068, i2c);
        }
        _ => {}
    }
}
