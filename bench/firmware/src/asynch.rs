//! The async traits for the board, and a minimal executor.

use crate::{Delay, I2c};
use core::future::{poll_fn, Future};
use core::hint::black_box;
use core::task::{Context, Poll, Waker};
use embedded_hal::i2c::{ErrorKind, Operation};

pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = core::pin::pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

/// Waits for a peripheral that is always ready. `black_box` hides that from the compiler, which
/// would otherwise optimise the futures' states away.
fn peripheral() -> impl Future<Output = ()> {
    poll_fn(|_| if black_box(true) { Poll::Ready(()) } else { Poll::Pending })
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
        peripheral().await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.wait_us(us);
        peripheral().await;
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        peripheral().await;
        <Self as embedded_hal::i2c::I2c>::transaction(self, address, operations)
    }
}
