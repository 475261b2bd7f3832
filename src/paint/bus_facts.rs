//! What the painter has to know about the bus.

use crate::controller::chip::Wiring;
use crate::protocol::link::Link;
use crate::protocol::resync::{self, Resync};
use crate::protocol::Protocol;
use core::marker::PhantomData;

/// A status read takes less than this on GPIO, and on a backpack at 400 kHz.
const CHEAP_READ_US: u32 = 400;

/// Facts about a bus of the type `L`. A job cannot borrow the bus itself, since the runner sends on it.
pub struct BusFacts<L> {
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

    /// The answer may change during the first start-up.
    pub fn can_read(&self, protocol: &Protocol) -> bool {
        L::HAS_READS && self.has_rw && !protocol.lacks_rw
    }

    /// Whether writing to the controller while it is out of step can do harm that upkeep cannot undo.
    ///
    /// A WS0010 can be resynchronised only with its display off. An ST703x on a 4-bit bus can take the
    /// nibble 5 for the command that starts its booster, which destroys the chip at 5 V.
    pub fn is_fragile(&self, protocol: &Protocol) -> bool {
        let chip = protocol.setup.chip;
        chip.is_off_for_function_set || (chip.has_booster && L::WIRING == Wiring::FOUR_BIT)
    }

    /// Requests a resync. If the bus can read, a check must just have passed.
    pub fn request_resync(&self, protocol: &mut Protocol, with_set_up: bool) {
        let is_in_step = self.can_read(protocol);
        protocol.request_resync(Resync::new(resync::next_run::<L>, is_in_step, with_set_up));
    }
}
