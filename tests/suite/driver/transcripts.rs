//! The exact calls on each pin. The bytes come from the 8810H02622 datasheet's instruction table.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use embedded_hal_mock::eh1::MockError;
use hd44780_lcd::bus::Gpio;
use hd44780_lcd::{profile, Direction, DisplayControl, EntryMode, Error, Glyph, Hd44780};

/// The calls that each pin expects.
#[derive(Default)]
struct Script {
    rs: Vec<Transaction>,
    rw: Vec<Transaction>,
    e: Vec<Transaction>,
    data: Vec<Vec<Transaction>>,
    polls: bool,
}

fn state(high: bool) -> State {
    if high {
        State::High
    } else {
        State::Low
    }
}

impl Script {
    /// The start of every init, up to the function set.
    fn new(width: usize, polls: bool) -> Self {
        let mut script = Self { data: vec![Vec::new(); width], polls, ..Self::default() };
        script.e.push(Transaction::set(State::Low));
        script.rw.extend(polls.then(|| Transaction::set(State::Low)));
        let (syncs, function_set) = match width {
            4 => (&[0b0011, 0b0011, 0b0011, 0b0010][..], 0b0010_1000),
            _ => (&[0b0011_0000; 3][..], 0b0011_1000),
        };
        syncs.iter().for_each(|&lines| script.strobe(false, lines));
        script.parts(function_set).into_iter().for_each(|lines| script.strobe(false, lines));
        script
    }

    fn parts(&self, byte: u8) -> Vec<u8> {
        if self.data.len() == 4 {
            vec![byte >> 4, byte & 0x0F]
        } else {
            vec![byte]
        }
    }

    fn lines(&mut self, rs: bool, lines: u8, call: fn(State) -> Transaction) {
        self.rs.push(Transaction::set(state(rs)));
        for (bit, pin) in self.data.iter_mut().enumerate() {
            pin.push(call(state(lines >> bit & 1 == 1)));
        }
    }

    fn strobe(&mut self, rs: bool, lines: u8) {
        self.lines(rs, lines, Transaction::set);
        self.e.extend([State::High, State::Low].map(Transaction::set));
    }

    fn read(&mut self, rs: bool, byte: u8) {
        self.lines(rs, 0xFF, Transaction::set);
        self.rw.extend([State::High, State::Low].map(Transaction::set));
        for lines in self.parts(byte) {
            self.lines(rs, lines, Transaction::get);
            self.rs.pop();
            self.e.extend([State::High, State::Low].map(Transaction::set));
        }
    }

    fn write(&mut self, rs: bool, bytes: &[u8]) {
        for &byte in bytes {
            if self.polls {
                self.read(false, 0x00);
            }
            self.parts(byte).into_iter().for_each(|lines| self.strobe(rs, lines));
        }
    }

    fn mocks<const WIDTH: usize>(&self) -> ([Mock; 3], [Mock; WIDTH]) {
        let control = [&self.rs, &self.rw, &self.e].map(Mock::new);
        (control, std::array::from_fn(|bit| Mock::new(&self.data[bit])))
    }
}

macro_rules! transcripts {
    ($module:ident, $new:ident, $width:literal, $function_set:literal) => {
        mod $module {
            use super::*;

            #[test]
            fn init_and_each_instruction_that_writes() -> Result<(), Error<MockError>> {
                let mut script = Script::new($width, false);
                // Display off, clear, entry mode, display on, address 0.
                script.write(false, &[0b1000, 0b0001, 0b0110, 0b1100, 0b1000_0000]);
                script.write(false, &[0b0000_0001, 0b1000_0000, 0b0000_0010, 0b1000_0000]);
                script.write(false, &[0b0000_0101, 0b0000_0110, 0b0000_1111, 0b0000_1000]);
                script.write(false, &[0b0001_0100, 0b0001_0000, 0b0001_1100, 0b0001_1000]);
                script.write(false, &[$function_set, 0b0111_1111, 0b1110_0111, 0b1100_0101]);
                script.write(true, &[0b0100_1111, 0b1110_0001]);
                script.write(false, &[0b0100_1000]);
                script.write(true, &[1, 2, 3, 4, 5, 6, 7, 8]);
                script.write(false, &[0b1100_0111]);
                let ([rs, mut rw, e], data) = script.mocks::<$width>();

                let mut delay = NoopDelay;
                let mut lcd = Hd44780::$new(Gpio::new(rs, e, data), &mut delay, profile::LCD1602);
                lcd.init()?;
                lcd.clear()?;
                lcd.home()?;
                lcd.set_entry_mode(EntryMode::SHIFT)?;
                lcd.set_entry_mode(EntryMode::from_bits_retain(0xFE))?;
                lcd.set_display(DisplayControl::all())?;
                lcd.set_display(DisplayControl::from_bits_retain(0xF8))?;
                lcd.shift_cursor(Direction::Right)?;
                lcd.shift_cursor(Direction::Left)?;
                lcd.shift_display(Direction::Right)?;
                lcd.shift_display(Direction::Left)?;
                lcd.function_set()?;
                lcd.set_cgram_address(0x3F)?;
                lcd.set_ddram_address(0x67)?;
                lcd.set_cursor(5, 1)?;
                lcd.write_data(b'O')?;
                lcd.print("ä")?;
                lcd.define_glyph(1, &Glyph::new([1, 2, 3, 4, 5, 6, 7, 8]))?;

                let (rs, e, data, ..) = lcd.release().0.release();
                data.into_iter().chain([rs, e]).for_each(|mut pin| pin.done());
                rw.done();
                Ok(())
            }

            #[test]
            fn init_and_each_instruction_that_reads() -> Result<(), Error<MockError>> {
                let mut script = Script::new($width, true);
                script.write(false, &[0b1000, 0b0001, 0b1010_0101]);
                // Busy twice, then ready, and then the address that proves a module is connected.
                [0x80, 0xFF, 0x00, 0x25].into_iter().for_each(|byte| script.read(false, byte));
                script.parts(0b0110).into_iter().for_each(|lines| script.strobe(false, lines));
                script.write(false, &[0b1100, 0b1000_0000]);
                script.read(false, 0b1000_0011);
                for (address, byte) in [(0b1100_0001, b'R'), (0b0100_0010, 0xF5)] {
                    script.write(false, &[address]);
                    script.read(false, 0x00);
                    script.read(true, byte);
                    script.write(false, &[0b1000_0000]);
                }
                let ([rs, rw, e], data) = script.mocks::<$width>();

                let bus = Gpio::open_drain(rs, rw, e, data);
                let mut lcd = Hd44780::$new(bus, NoopDelay, profile::LCD1602);
                let status = lcd.read_status()?;
                assert_eq!((status.is_busy(), status.address()), (true, 3));
                let (mut code, mut dots) = ([0], [0]);
                lcd.read_ddram(0x41, &mut code)?;
                lcd.read_cgram(0x02, &mut dots)?;
                assert_eq!((code, dots), ([b'R'], [0x15]));

                let (rs, e, data, rw, ..) = lcd.release().0.release();
                data.into_iter().chain([rs, e, rw.release()]).for_each(|mut pin| pin.done());
                Ok(())
            }
        }
    };
}
transcripts!(four_bit, new_4bit, 4, 0b0010_1000);
transcripts!(eight_bit, new_8bit, 8, 0b0011_1000);
