//! The three ways of giving the controller its time. A bus names its own in
//! [`Link::PACING`](super::link::Link::PACING).
//!
//! Each has a `prepare`, which takes the run that was fetched, returns what to send now, and tells
//! the [`Pacer`](super::pacer::Pacer) how long to wait afterwards.

pub mod batched;
pub mod busy_flag;
pub mod timed;
