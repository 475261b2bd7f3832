//! What the painter has to know about the bus, as plain values.

use crate::controller::chip::Wiring;
use crate::protocol::link::{has_expander, Link, Spacing};
use crate::protocol::Protocol;

/// A status read takes less than this on GPIO, and on a backpack at 400 kHz.
const CHEAP_READ_US: u32 = 400;

#[derive(Debug, Clone, Copy)]
pub struct BusFacts {
    pub is_i2c: bool,
    pub is_four_bit: bool,
    pub has_expander: bool,
    pub reads_cheaply: bool,
    has_rw: bool,
}

impl BusFacts {
    pub fn of<L: Link>(link: &L, protocol: &Protocol) -> Self {
        Self {
            is_i2c: L::SPACING == Spacing::Wire,
            is_four_bit: L::WIRING == Wiring::FOUR_BIT,
            has_expander: has_expander::<L>(),
            reads_cheaply: link.status_read_us(&protocol.timing) <= CHEAP_READ_US,
            has_rw: link.can_read(),
        }
    }

    /// The answer may change during the first start-up.
    pub fn can_read(&self, protocol: &Protocol) -> bool {
        self.has_rw && !protocol.lacks_rw
    }

    /// Whether writing to the controller while it is out of step can do harm that upkeep cannot undo.
    ///
    /// A WS0010 can be resynchronised only with its display off. An ST703x on a 4-bit bus can take the
    /// nibble 5 for the command that starts its booster, which destroys the chip at 5 V.
    pub fn is_fragile(&self, protocol: &Protocol) -> bool {
        let chip = protocol.setup.chip;
        chip.is_off_for_function_set || (chip.has_booster && self.is_four_bit)
    }
}
