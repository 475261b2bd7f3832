//! Fault injection: noise, power loss, wiring faults and failing HAL calls.

use super::board::wires::{Line, Wires};
use super::chip::controller::{noise, Controller};
use super::chip::receiver::Strobe;
use super::chip::traits::RamAddress;
use super::module::{controllers, Module};
use super::report::Log;

/// Fault injection. Injected noise is not logged as a violation or as a transfer.
impl Module {
    /// Injects a noise spike on every E line, with the other lines at their current levels. On the
    /// 4-bit bus this puts the controller one nibble out of step with the driver.
    pub fn stray_pulse(&self) {
        let (is_data, is_read) = (self.is_high(Line::Rs), self.is_high(Line::Rw));
        let board = self.board();
        let strobe = Strobe { now: board.now, is_data, is_read, data: board.wires.data(board.now) };
        drop(board);
        (0..2).for_each(|controller| self.inject(controller, strobe));
    }

    /// Injects a noise spike that one controller (0 or 1) receives as a write of `data` on DB7 to
    /// DB0, with RS high if `is_data`. In 4-bit mode only the high nibble is used.
    ///
    /// A busy controller ignores this write like any other, so call [`advance`](Self::advance)
    /// between two stray writes.
    pub fn stray_write(&self, controller: u8, is_data: bool, data: u8) {
        let now = self.board().now;
        self.inject(controller, Strobe { now, is_data, is_read: false, data });
    }

    fn inject(&self, controller: u8, strobe: Strobe) {
        let board = &mut *self.board();
        if let Some(chip) = board.chips.get_mut(usize::from(controller)) {
            chip.receiver.strobe(strobe, &board.traits, &mut Log::default());
        }
    }

    /// Switches the module and its backpack off and on again, as in a brown-out. The controller is
    /// then busy with its reset for 40 ms. This also reconnects an unplugged module.
    pub fn power_cycle(&self) {
        let mut board = self.board();
        board.wires.floats_high = true;
        board.is_cut = false;
        board.power_on(controllers(&self.config));
    }

    /// Puts the RAM, the modes and the nibble order into a random state chosen by `seed`, as when a
    /// slowly rising supply skips the power-on reset.
    pub fn scramble(&self, seed: u64) {
        let mut noise = noise(seed);
        let board = &mut *self.board();
        for (chip, number) in board.chips.iter_mut().zip(0..) {
            let controller = Controller::scrambled(seed.wrapping_add(number), &board.traits);
            let is_half_sent = !controller.eight_bit && noise() & 0x80 != 0;
            chip.receiver.half = is_half_sent.then(|| noise() & 0xF0);
            chip.receiver.controller = controller;
        }
    }

    /// Removes the module, but not its backpack. Data lines that nothing drives then read high if
    /// `floats_high`, and otherwise low.
    pub fn unplug(&self, floats_high: bool) {
        let mut board = self.board();
        board.chips.clear();
        board.wires.floats_high = floats_high;
        board.resolve();
    }

    /// Cuts a line, as a bad solder joint does. At the module, a cut data line or RS is then high,
    /// and any other cut line is low.
    pub fn open_line(&self, line: Line) {
        self.rewire(|wires| wires.open |= line.bit());
    }

    /// Shorts a line to ground.
    pub fn ground_line(&self, line: Line) {
        self.rewire(|wires| wires.grounded |= line.bit());
    }

    /// Shorts two lines together, so that both are low whenever either is.
    pub fn bridge_lines(&self, first: Line, second: Line) {
        self.rewire(|wires| wires.bridges.push(first.bit() | second.bit()));
    }

    /// Swaps two wires, so that the pin meant for `first` drives `second`, and the reverse.
    pub fn swap_lines(&self, first: Line, second: Line) {
        self.rewire(|wires| wires.swap(first, second));
    }

    /// Makes the lowest bit of one cell in the first controller's display RAM stick at 0. There is
    /// only one stuck bit at a time, so this replaces any earlier one.
    pub fn spoil_cell(&self, address: u8) {
        self.board().traits.stuck_bit = Some(RamAddress::Display(address & 0x7F));
    }

    /// Like [`spoil_cell`](Self::spoil_cell), for one row in the glyph RAM.
    pub fn spoil_glyph_row(&self, address: u8) {
        self.board().traits.stuck_bit = Some(RamAddress::Glyph(address & 0x3F));
    }

    /// Removes all wiring faults and the stuck bit.
    pub fn mend(&self) {
        self.board().traits.stuck_bit = None;
        self.rewire(Wires::remove_faults);
    }

    fn rewire(&self, change: impl FnOnce(&mut Wires)) {
        let mut board = self.board();
        change(&mut board.wires);
        board.resolve();
    }

    /// Disconnects the cable, so that every HAL call fails, as on an I2C bus where no device
    /// acknowledges. [`power_cycle`](Self::power_cycle) reconnects it.
    pub fn cut_bus(&self) {
        self.board().is_cut = true;
    }

    /// Makes the `nth` HAL call from now fail and have no effect, counting from 0. Each of these
    /// counts as one call: setting or reading a pin, an SPI transaction, and a byte on I2C
    /// (including the address byte).
    pub fn fail_hal_call(&self, nth: u64) {
        let mut board = self.board();
        board.failing_call = board.hal_calls.checked_add(nth);
    }

    /// The number of HAL calls so far, counted as for [`fail_hal_call`](Self::fail_hal_call).
    ///
    /// Use it to check that your code did no I/O, or to find how many calls there are to fail.
    pub fn hal_calls(&self) -> u64 {
        self.board().hal_calls
    }
}
