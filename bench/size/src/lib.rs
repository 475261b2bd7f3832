//! A board that costs next to nothing, so that what is measured is the driver.

#![no_std]

use core::convert::Infallible;
use core::hint::black_box;
use embedded_hal_02 as hal_02;

/// Stands for a memory-mapped register. Nothing here is ever run.
fn register(address: usize, value: u8) {
    // SAFETY: these programs are only linked.
    unsafe { core::ptr::write_volatile(address as *mut u8, value) }
}

/// Text that the compiler cannot see through.
pub fn text() -> &'static str {
    black_box("Hello")
}

/// Makes `$body` the program. The symbol `DRIVER`, in a section that the report does not count,
/// has the size of `$driver`.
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

/// Its symbol, `rust_begin_unwind`, is in a program only if something can panic.
#[panic_handler]
#[inline(never)]
fn panicked(_: &core::panic::PanicInfo) -> ! {
    loop {
        register(0x2B, 0xFF);
    }
}

/// A pin by its number, as a HAL's type-erased pins are.
pub struct Pin(pub u8);

impl Pin {
    pub fn set(&mut self, high: bool) {
        register(if high { 0x25 } else { 0x28 }, self.0);
    }
}

pub fn data_pins() -> [Pin; 4] {
    [Pin(4), Pin(5), Pin(6), Pin(7)]
}

pub struct Delay;

impl Delay {
    #[inline(never)]
    pub fn wait(&mut self, time: u32) {
        black_box(time);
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
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns);
    }
}

impl hal_02::digital::v2::OutputPin for Pin {
    type Error = Infallible;

    fn set_low(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_low(self)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        embedded_hal::digital::OutputPin::set_high(self)
    }
}

impl hal_02::blocking::delay::DelayUs<u16> for Delay {
    fn delay_us(&mut self, us: u16) {
        self.wait(us.into());
    }
}

impl hal_02::blocking::delay::DelayMs<u8> for Delay {
    fn delay_ms(&mut self, ms: u8) {
        self.wait(ms.into());
    }
}
