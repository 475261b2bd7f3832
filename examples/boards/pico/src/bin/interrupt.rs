//! A timer interrupt sends the frame one byte at a time, under RTIC. The wiring is that of `timed`.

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

    type Pin = rp2040_hal::gpio::Pin<DynPinId, FunctionSioOutput, PullDown>;
    type Display = Screen<Hd44780<FourBit<Gpio<Pin, Pin, [Pin; 4]>>, Timer>, 16, 2>;

    #[shared]
    struct Shared {
        /// `None` while `idle` has taken the screen out to give it a new frame.
        screen: Option<&'static mut Display>,
    }

    #[local]
    struct Local {
        alarm: Alarm0,
        clock: Timer,
        delay: Timer,
    }

    #[init(local = [screen: Option<Display> = None])]
    fn init(context: init::Context) -> (Shared, Local) {
        // SAFETY: no code holds a spinlock yet. A reset by a debug probe does not free the
        // spinlocks, and neither does RTIC's entry point, unlike the HAL's.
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
        let lcd = Hd44780::new_4bit(Gpio::new(rs, e, data), timer, profile::LCD1602);
        let screen = context.local.screen.insert(Screen::new(lcd));

        let mut alarm = defmt::unwrap!(timer.alarm_0());
        alarm.enable_interrupt();
        defmt::unwrap!(alarm.schedule(TICK).ok());
        (Shared { screen: Some(screen) }, Local { alarm, clock: timer, delay: timer })
    }

    #[idle(shared = [screen], local = [delay])]
    fn idle(mut context: idle::Context) -> ! {
        let mut count = 0u32;
        loop {
            let mut page = Frame::new();
            write!(page.at(0, 0), "Pico and RTIC\nframe {count:>10}");
            // Planning glyphs can take a millisecond, and holding the lock that long would block
            // other tasks. So take the screen out instead: then only the timer's polls pause.
            let mut screen = context.shared.screen.lock(Option::take);
            screen.iter_mut().for_each(|screen| screen.set_frame(&page));
            context.shared.screen.lock(|shared| *shared = screen);
            count = count.wrapping_add(1);
            context.local.delay.delay_ms(250);
        }
    }

    #[task(binds = TIMER_IRQ_0, shared = [screen], local = [alarm, clock])]
    fn tick(mut context: tick::Context) {
        let tick::LocalResources { alarm, clock, .. } = context.local;
        alarm.clear_interrupt();
        defmt::unwrap!(alarm.schedule(TICK).ok());
        let poll = |screen: &mut Option<&mut Display>| {
            screen.as_mut().map(|screen| screen.poll(|| clock.get_counter_low()))
        };
        if let Some(Err(nb::Error::Other(error))) = context.shared.screen.lock(poll) {
            defmt::error!("{}", error);
        }
    }
}
