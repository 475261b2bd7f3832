//! A minimal executor that runs and cancels futures on the simulator.

use core::future::{poll_fn, Future};
use core::pin::pin;
use core::task::{Context, Poll};
use std::sync::Arc;
use std::task::Wake;

struct NoWake;

impl Wake for NoWake {
    fn wake(self: Arc<Self>) {}
}

/// Runs a future to completion. It polls in a busy loop, since the simulator takes no real time.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Some(output) = cancel_at(usize::MAX, future.as_mut()) {
            return output;
        }
    }
}

/// Runs a future, and drops it the `nth` time that it is pending, counting from 0. Returns the
/// future's output if it completes before that, and otherwise `None`.
///
/// The simulator's delay is pending once per call, and its buses are pending before and after each
/// byte or transaction. A loop over `nth` therefore tests every point at which a `select` or a
/// time-out could cancel the future.
pub fn cancel_at<F: Future>(nth: usize, future: F) -> Option<F::Output> {
    let (mut future, waker) = (pin!(future), Arc::new(NoWake).into());
    (0..=nth).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(&waker)) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Returns `Pending` once. It wakes the task immediately, so it works on any executor.
pub(super) async fn yield_now() {
    let mut has_waited = false;
    poll_fn(|context| {
        if core::mem::replace(&mut has_waited, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
    .await;
}
