//! Things that go wrong on purpose.

use super::board::wires::{Line, Wires};
use super::chip::controller::{noise, Controller};
use super::chip::receiver::Strobe;
use super::chip::traits::RamAddress;
use super::module::{controllers, Module};
use super::report::Log;

/// Faults. The noise itself counts as no violation and no transfer.
impl Module {
    /// A spike on every E line, which takes the other lines as they are. On four data lines that
    /// loses the nibble sync.
    pub fn stray_pulse(&self) {
        let (is_data, is_read) = (self.is_high(Line::Rs), self.is_high(Line::Rw));
        let board = self.board();
        let strobe = Strobe { now: board.now, is_data, is_read, data: board.wires.data(board.now) };
        drop(board);
        (0..2).for_each(|controller| self.inject(controller, strobe));
    }

    /// A spike that one controller, 0 or 1, takes as a write of `data` on DB7 to DB0, with RS
    /// high if `is_data`. In 4-bit mode only the high nibble counts. Like any write it is lost on
    /// a busy controller, so [`advance`](Self::advance) between two of them.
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

    /// Takes the power from the module and its backpack, and gives it back. It is then busy with
    /// its reset for 40 ms. This also plugs an unplugged module in.
    pub fn power_cycle(&self) {
        let mut board = self.board();
        board.wires.floats_high = true;
        board.is_cut = false;
        board.power_on(controllers(&self.config));
    }

    /// Puts the RAM, the modes and the nibble sync into a state that `seed` picks, as when a slow
    /// supply skips the power-on reset.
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

    /// Removes the module, but not its backpack. Released data lines then float high or low.
    pub fn unplug(&self, floats_high: bool) {
        let mut board = self.board();
        board.chips.clear();
        board.wires.floats_high = floats_high;
        board.resolve();
    }

    /// Cuts a line, as a bad solder joint does. A data line and RS are then high at the module, and the
    /// others low.
    pub fn open_line(&self, line: Line) {
        self.rewire(|wires| wires.open |= line.bit());
    }

    /// Shorts a line to ground.
    pub fn ground_line(&self, line: Line) {
        self.rewire(|wires| wires.grounded |= line.bit());
    }

    /// Joins two lines, so that both are low whenever either is.
    pub fn bridge_lines(&self, first: Line, second: Line) {
        self.rewire(|wires| wires.bridges.push(first.bit() | second.bit()));
    }

    /// Crosses two wires, so that each of the host's pins reaches the other's line.
    pub fn swap_lines(&self, first: Line, second: Line) {
        self.rewire(|wires| wires.swap(first, second));
    }

    /// Makes the lowest bit of a cell of the first controller's display RAM stay 0, in place of
    /// any that was spoiled before.
    pub fn spoil_cell(&self, address: u8) {
        self.board().traits.spoiled = Some(RamAddress::Display(address & 0x7F));
    }

    /// The same for a row of its glyph RAM.
    pub fn spoil_glyph_row(&self, address: u8) {
        self.board().traits.spoiled = Some(RamAddress::Glyph(address & 0x3F));
    }

    /// Undoes all faults of the lines and the RAM.
    pub fn mend(&self) {
        self.board().traits.spoiled = None;
        self.rewire(Wires::mend);
    }

    fn rewire(&self, change: impl FnOnce(&mut Wires)) {
        let mut board = self.board();
        change(&mut board.wires);
        board.resolve();
    }

    /// Pulls the cable, so that every HAL call fails, as on I2C with nothing to acknowledge.
    /// [`power_cycle`](Self::power_cycle) plugs it in again.
    pub fn cut_bus(&self) {
        self.board().is_cut = true;
    }

    /// Makes the `nth` HAL call from now fail without effect, counting from 0. A call is that of
    /// a pin, an SPI transaction, or one byte on I2C, the address included.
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
