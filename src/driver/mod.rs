//! The runners that carry the protocol's runs to a bus.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
pub mod format;
#[cfg(feature = "async")]
mod format_async;
mod panel;
mod read;
mod refresh;
