//! `write!` and `uwrite!` on `Lite`.

use super::Lite;
use crate::bus::lite::LiteInterface;
use embedded_hal::delay::DelayNs;

crate::driver::format::write_methods!(Lite, LiteInterface);
