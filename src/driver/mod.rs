//! The blocking and the async driver. Each has a *runner*: the loop that does the I/O that the
//! protocol asks for.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod format;
#[cfg(feature = "async")]
mod format_async;
mod panel;
mod read;
mod refresh;
