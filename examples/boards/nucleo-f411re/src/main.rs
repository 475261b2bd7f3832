//! A scrolling log on a 40x4, which has two controllers and two enable lines. The driver polls the
//! busy flag of each controller.

#![no_std]
#![no_main]

use defmt_rtt as _;
use hd44780_lcd::{bus::Gpio, profile, widget, Hd44780, Screen};
use panic_probe as _;
use stm32f4xx_hal::{gpio::PinState::High, pac, prelude::*, rcc};

#[cortex_m_rt::entry]
fn main() -> ! {
    let device = defmt::unwrap!(pac::Peripherals::take());
    let core = defmt::unwrap!(cortex_m::Peripherals::take());
    // The HAL's SysTick delay ticks at an eighth of the clock, and rounds its ticks per microsecond
    // down. At 84 MHz every wait would be 4.8% too short. At 80 MHz there is no rounding.
    let mut rcc = device.RCC.freeze(rcc::Config::hsi().sysclk(80.MHz()));
    let a = device.GPIOA.split(&mut rcc);
    let b = device.GPIOB.split(&mut rcc);
    let c = device.GPIOC.split(&mut rcc);

    // These pins tolerate the module's 5 V, as long as their internal pull resistors stay off.
    let data = [
        a.pa9.into_open_drain_output_in_state(High).erase(),
        c.pc7.into_open_drain_output_in_state(High).erase(),
        b.pb6.into_open_drain_output_in_state(High).erase(),
        b.pb9.into_open_drain_output_in_state(High).erase(),
    ];
    let (rs, rw) = (a.pa10.into_push_pull_output(), b.pb8.into_push_pull_output());
    let (e1, e2) = (b.pb10.into_push_pull_output(), a.pa8.into_push_pull_output());
    let bus = Gpio::open_drain(rs, rw, e1, data).with_second_enable(e2);

    let lcd = Hd44780::new_4bit(bus, core.SYST.delay(&rcc.clocks), profile::LCD4004);
    let mut screen = Screen::new(lcd);
    let mut pause = device.TIM5.delay_us(&mut rcc);
    let mut frame = profile::LCD4004.frame();
    let mut line = 0_u16;
    loop {
        let level = i32::from(line) * 37 % 101;
        frame.scroll_up();
        write!(frame.at(0, 3), "#{line:<5} level {level:>3}%");
        widget::bar(&mut frame, 20, 3, 20, level, 0..=100);
        defmt::info!("line {}: {}", line, screen.show(&frame));
        line = line.wrapping_add(1);
        pause.delay_ms(500);
    }
}
