//! A minimal emulated board. Its pins, I2C bus and delay take almost no flash or cycles, so the
//! benchmark measures only the driver.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;
use embedded_hal::i2c::{ErrorKind, Operation};
use hd44780_lcd::bus::{FourBit, Gpio, Pcf8574};

mod asynch;
pub mod drawing;
pub mod menu;
pub mod pages;
pub mod peers;
pub mod texts;

pub use asynch::block_on;

// The board's registers, which `emulation::bare` watches. An ATmega328P leaves them unused.
const SET_PIN: usize = 0xD0;
const CLEAR_PIN: usize = 0xD1;
const MARK: usize = 0xD2;
const I2C_DATA: usize = 0xD3;
const WAIT_NS: usize = 0xD4;
const WAIT_US: usize = 0xD8;
const I2C_ADDRESS: usize = 0xDC;

#[inline(always)]
fn store<T>(register: usize, value: T) {
    // SAFETY: these programs run only in emulators, which have the registers above.
    unsafe { core::ptr::write_volatile(register as *mut T, value) }
}

/// Makes the emulator count the cycles of `work`. If several calls have the same `figure` number,
/// the emulator reports the longest.
#[inline(always)]
pub fn measure<T>(figure: u8, work: impl FnOnce() -> T) -> T {
    store(MARK, figure);
    let result = black_box(work());
    store(MARK, 0_u8);
    result
}

/// Ends the emulation.
pub fn stop() {
    store(MARK, u8::MAX);
}

/// Measures a rewrite of a 16x2: a cursor move and a row of text, for both rows.
pub fn rewrite<Lcd>(lcd: &mut Lcd, write_at: impl Fn(&mut Lcd, u8, u8, &str)) {
    // Hide the driver's settings from the optimiser, which does not know them in real firmware.
    let lcd = black_box(lcd);
    Delay.wait_us(10_000);
    // Move the cursor away, so that no driver can skip its first cursor move.
    write_at(lcd, 5, 1, "x");
    Delay.wait_us(10_000);
    measure(1, || {
        write_at(lcd, black_box(0), black_box(0), black_box("The quick brown "));
        write_at(lcd, black_box(0), black_box(1), black_box("fox jumps over 1"));
    });
    stop();
}

/// A text whose content is hidden from the optimiser.
pub fn text() -> &'static str {
    black_box("Hello")
}

/// Defines the entry point, which runs `$body`. It also defines the symbol `DRIVER`, from which the
/// benchmark reads the size of the type `$driver`. That symbol does not count as RAM.
#[macro_export]
macro_rules! program {
    ($driver:ty, $body:block) => {
        #[no_mangle]
        #[link_section = ".noinit"]
        static mut DRIVER: core::mem::MaybeUninit<$driver> = core::mem::MaybeUninit::uninit();

        #[cfg_attr(target_arch = "avr", export_name = "main")]
        #[cfg_attr(not(target_arch = "avr"), export_name = "_start")]
        extern "C" fn start() -> ! {
            core::hint::black_box(&raw const DRIVER);
            $body;
            loop {
                core::hint::spin_loop();
            }
        }
    };
}

/// The linker keeps this function, as `rust_begin_unwind`, only in a program that can panic.
#[panic_handler]
#[inline(never)]
fn panicked(_: &core::panic::PanicInfo) -> ! {
    loop {
        store(MARK, u8::MAX - 1);
    }
}

/// A pin that stores its number, like a HAL's type-erased pin. 0 is RS, 1 is E, 2 is E2, and 4 to 7
/// are the data lines.
pub struct Pin(pub u8);

impl Pin {
    pub fn set(&mut self, high: bool) {
        store(if high { SET_PIN } else { CLEAR_PIN }, self.0);
    }
}

pub fn data_pins() -> [Pin; 4] {
    [Pin(4), Pin(5), Pin(6), Pin(7)]
}

pub type Wires = FourBit<Gpio<Pin, Pin, [Pin; 4]>>;
pub type Backpack = Pcf8574<I2c>;

#[inline(always)]
pub fn wires() -> Gpio<Pin, Pin, [Pin; 4]> {
    Gpio::new(Pin(0), Pin(1), data_pins())
}

#[inline(always)]
pub fn backpack() -> Backpack {
    Pcf8574::new(I2c, 0x27, 100_000)
}

/// An I2C bus on which a byte is one access to a register. The compiler must assume that it can
/// fail, so the drivers' error handling is measured too.
pub struct I2c;

impl I2c {
    #[inline(never)]
    pub fn send(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        store(I2C_ADDRESS, address);
        bytes.iter().for_each(|&byte| store(I2C_DATA, byte));
        black_box(true).then_some(()).ok_or(ErrorKind::Other)
    }
}

impl embedded_hal::i2c::ErrorType for I2c {
    type Error = ErrorKind;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Write(bytes) => self.write(address, bytes),
            Operation::Read(bytes) => self.read(address, bytes),
        })
    }

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), ErrorKind> {
        self.send(address, bytes)
    }

    fn read(&mut self, address: u8, bytes: &mut [u8]) -> Result<(), ErrorKind> {
        black_box(bytes);
        self.send(address, &[])
    }
}

/// A delay that returns at once. The emulator adds the requested time to its clock.
pub struct Delay;

impl Delay {
    #[inline(never)]
    pub fn wait_us(&mut self, us: u32) {
        store(WAIT_US, us);
    }
}

impl embedded_hal::digital::ErrorType for Pin {
    type Error = Infallible;
}

impl embedded_hal::digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true);
        Ok(())
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        store(WAIT_NS, ns);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait_us(us);
    }
}
