//! The runners that carry the protocol's runs to a bus.

#[cfg(feature = "async")]
pub mod asynch;
pub mod blocking;
mod format;
mod read;
