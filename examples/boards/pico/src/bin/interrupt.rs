//! A timer's interrupt sends the frame, a byte at a time, under RTIC. It has the wiring of `timed`.

#![no_std]
#![no_main]

#[rtic::app(device = rp2040_hal::pac, peripherals = false)]
mod app {
    use embedded_hal::delay::DelayNs;
    use hd44780_lcd::{bus::Gpio, nb, profile, FourBit, Frame, Hd44780, Screen};
    use rp2040_hal::fugit::MicrosDurationU32;
    use rp2040_hal::gpio::{DynPinId, FunctionSioOutput, PullDown};
    use rp2040_hal::timer::{Alarm, Alarm0, Timer};

    const TICK: MicrosDurationU32 = MicrosDurationU32::micros(250);
    /// `with_repair_every` would count each idle poll as a frame, so the timer asks for the repairs.
    const TICKS_A_REPAIR: u32 = 20_000;

    type Pin = rp2040_hal::gpio::Pin<DynPinId, FunctionSioOutput, PullDown>;
    type Display = Screen<Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Timer>, 16, 2>;

    #[shared]
    struct Shared {
        frame: Frame<16, 2>,
    }

    #[local]
    struct Local {
        screen: Display,
        alarm: Alarm0,
        clock: Timer,
        delay: Timer,
    }

    #[init]
    fn init(_: init::Context) -> (Shared, Local) {
        // SAFETY: nothing holds a spinlock yet. A reset by a probe leaves them as they were, and
        // RTIC's entry point, unlike the HAL's, does not free them.
        unsafe { rp2040_hal::sio::spinlock_reset() };
        let (pins, mut timer) = pico::start();
        let rs = pins.gpio7.into_push_pull_output().into_dyn_pin();
        let e = pins.gpio9.into_push_pull_output().into_dyn_pin();
        let data = [
            pins.gpio10.into_push_pull_output().into_dyn_pin(),
            pins.gpio11.into_push_pull_output().into_dyn_pin(),
            pins.gpio12.into_push_pull_output().into_dyn_pin(),
            pins.gpio13.into_push_pull_output().into_dyn_pin(),
        ];
        let screen =
            Screen::new(Hd44780::new_4bit(Gpio::new(rs, e, data), timer, profile::LCD1602));

        let mut alarm = defmt::unwrap!(timer.alarm_0());
        alarm.enable_interrupt();
        defmt::unwrap!(alarm.schedule(TICK).ok());
        (Shared { frame: Frame::new() }, Local { screen, alarm, clock: timer, delay: timer })
    }

    #[idle(shared = [frame], local = [delay])]
    fn idle(mut context: idle::Context) -> ! {
        let mut count = 0u32;
        loop {
            // Only the copy holds the interrupt off, and the interrupt never sees half a page.
            let mut page = Frame::new();
            write!(page.at(0, 0), "Pico and RTIC\nframe {count:>10}");
            context.shared.frame.lock(|frame| *frame = page);
            count = count.wrapping_add(1);
            context.local.delay.delay_ms(250);
        }
    }

    #[task(binds = TIMER_IRQ_0, shared = [frame], local = [screen, alarm, clock, ticks: u32 = 0])]
    fn tick(mut context: tick::Context) {
        let tick::LocalResources { screen, alarm, clock, ticks, .. } = context.local;
        alarm.clear_interrupt();
        defmt::unwrap!(alarm.schedule(TICK).ok());
        *ticks = (*ticks + 1) % TICKS_A_REPAIR;
        if *ticks == 0 {
            screen.request_repair();
        }
        let outcome = context
            .shared
            .frame
            .lock(|frame| screen.poll_with_clock(frame, || clock.get_counter_low()));
        if let Err(nb::Error::Other(error)) = outcome {
            defmt::error!("{}", error);
        }
    }
}
