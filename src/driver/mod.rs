//! The runners that carry the protocol's steps to a bus.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod format;
mod read;

#[cfg(feature = "async")]
pub use asynch::AsyncHd44780;
pub use blocking::Hd44780;
