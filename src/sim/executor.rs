//! Just enough of an executor to run, and to cancel, futures on the simulator.

use core::future::{poll_fn, Future};
use core::pin::pin;
use core::task::{Context, Poll};
use std::sync::Arc;
use std::task::Wake;

struct NoWake;

impl Wake for NoWake {
    fn wake(self: Arc<Self>) {}
}

/// Runs a future to its end. It polls without pause, since the simulator takes no real time.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Some(output) = cancel_at(usize::MAX, future.as_mut()) {
            return output;
        }
    }
}

/// Runs a future and drops it where it waits for the `nth` time, counting from 0. It returns the
/// output if the future ends before that.
///
/// The simulator's delay waits once, and its buses wait before and after each byte or transaction.
/// So a loop over `nth` tries every place at which a `select` or a time-out could cancel.
pub fn cancel_at<F: Future>(nth: usize, future: F) -> Option<F::Output> {
    let (mut future, waker) = (pin!(future), Arc::new(NoWake).into());
    (0..=nth).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(&waker)) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

/// Waits once, and is woken at once, so that it works on any executor.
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
