//! What the painter has to know about the bus.

use crate::controller::chip::Wiring;
use crate::protocol::link::Link;
use crate::protocol::resync::{self, Resync};
use crate::protocol::Protocol;
use core::marker::PhantomData;

/// The longest status read that is cheap enough to make before every changed frame. GPIO and a
/// backpack at 400 kHz are below this limit.
const CHEAP_READ_US: u32 = 400;

/// Facts about a bus of the type `L`. They are copied here because a job cannot borrow the bus
/// while the runner sends on it.
pub struct BusFacts<L> {
    /// Whether a status read takes at most `CHEAP_READ_US`.
    pub reads_cheaply: bool,
    has_rw: bool,
    bus_type: PhantomData<fn() -> L>,
}

impl<L: Link> BusFacts<L> {
    pub fn of(link: &L, protocol: &Protocol) -> Self {
        Self {
            reads_cheaply: link.status_read_us(&protocol.timing) <= CHEAP_READ_US,
            has_rw: link.can_read(),
            bus_type: PhantomData,
        }
    }

    /// Whether the controller can be read. The answer may change during the first start-up, which
    /// finds out whether a backpack's R/W line is connected.
    pub fn can_read(&self, protocol: &Protocol) -> bool {
        L::HAS_READS && self.has_rw && !protocol.lacks_rw
    }

    /// Whether a write can do harm that upkeep cannot undo, if the bus is half a byte out of step.
    /// Such a controller is called *fragile*.
    ///
    /// A WS0010 can be resynchronised only with its display off. An ST703x on a 4-bit bus can
    /// mistake the nibble 5 for the command that starts its voltage booster, which destroys the
    /// chip at 5 V.
    pub fn is_fragile(&self, protocol: &Protocol) -> bool {
        let chip = protocol.setup.chip;
        chip.is_off_for_function_set || (chip.has_booster && L::WIRING == Wiring::FOUR_BIT)
    }

    /// Requests a resync, followed by the controller's set-up if `with_set_up` is true.
    ///
    /// On a bus that can read, call this only directly after a check has passed. The resync then
    /// relies on the bus being in step, and starts at the function set.
    pub fn request_resync(&self, protocol: &mut Protocol, with_set_up: bool) {
        let is_in_step = self.can_read(protocol);
        protocol.request_resync(Resync::new(resync::next_run::<L>, is_in_step, with_set_up));
    }
}
