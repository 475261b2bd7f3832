//! Translates the protocol's actions into values for a backpack's 8-bit port.
//!
//! RS must not change in the value that raises E, and no other line may change in the value that
//! lowers E. The data lines may change as E rises, so a nibble needs two values.

use super::pin_map::{BacklightBit, PinMap};
use crate::controller::geometry::{FIRST, SECOND};
use crate::controller::instruction::Instruction;
use crate::protocol::run::Action;

/// A backpack's port. Each line is stored as a bit mask, which is 0 if the line is not wired.
#[derive(Debug, Clone, Copy)]
pub struct Port {
    /// The last value written to the port.
    pub value: u8,
    rs: u8,
    rw: u8,
    e: u8,
    e2: u8,
    /// DB4 to DB7.
    data: [u8; 4],
    /// The bit that is set while the backlight is on.
    backlight_on: u8,
    /// The bit that is set while the backlight is off.
    backlight_off: u8,
}

const fn mask(bit: u8) -> u8 {
    1 << (bit % 8)
}

const fn optional_mask(bit: Option<u8>) -> u8 {
    match bit {
        Some(bit) => mask(bit),
        None => 0,
    }
}

impl Port {
    pub const fn new(pins: PinMap, value: u8) -> Self {
        let bits = pins.bits();
        let [d4, d5, d6, d7] = bits.data;
        let (backlight_on, backlight_off) = match bits.backlight {
            BacklightBit::None => (0, 0),
            BacklightBit::ActiveHigh(bit) => (mask(bit), 0),
            BacklightBit::ActiveLow(bit) => (0, mask(bit)),
        };
        Self {
            value,
            rs: mask(bits.rs),
            rw: optional_mask(bits.rw),
            e: mask(bits.e),
            e2: optional_mask(bits.e2),
            data: [mask(d4), mask(d5), mask(d6), mask(d7)],
            backlight_on,
            backlight_off,
        }
    }

    pub fn has_second_enable(&self) -> bool {
        self.e2 != 0
    }

    pub fn has_rw(&self) -> bool {
        self.rw != 0
    }

    /// Whether RS has to change before a write.
    pub fn changes_rs(&self, is_data: bool) -> bool {
        (self.value & self.rs != 0) != is_data
    }

    /// Returns the value that sets RS for a write.
    pub fn set_rs(&mut self, is_data: bool) -> u8 {
        self.put(if is_data { self.value | self.rs } else { self.value & !self.rs })
    }

    /// Returns the two values that write the low four bits of `nibble`: E high, and then E low.
    pub fn strobe(&mut self, enables: u8, nibble: u8) -> [u8; 2] {
        let value = self.put(self.spread(self.value, nibble));
        [value | self.enables(enables), value]
    }

    /// Returns the value that switches the backlight.
    pub fn set_backlight(&mut self, on: bool) -> u8 {
        self.put(self.value & !self.backlight_mask() | self.light(on))
    }

    /// Returns two values. The first lowers only E, and the second lowers every other line except
    /// the backlight.
    pub fn reset(&mut self, light: bool) -> [u8; 2] {
        // The stored value may be only a guess. It must not turn on a backlight that should be off.
        let value = if light { self.value } else { self.set_backlight(false) };
        [value & !(self.e | self.e2), self.put(self.light(light))]
    }

    /// Passes `out` the values that write one byte. There are six at most.
    pub fn write(&mut self, action: Action, enables: u8, byte: u8, mut out: impl FnMut(u8)) {
        if self.changes_rs(action.is_data()) {
            out(self.set_rs(action.is_data()));
        }
        let strobes = if action.is_one_strobe() { 1 } else { 2 };
        let mut nibble = byte >> 4;
        for _ in 0..strobes {
            let [e_high, e_low] = self.strobe(enables, nibble);
            out(e_high);
            out(e_low);
            nibble = byte;
        }
        // Data nearly always follows an address, so raise RS now. The transfers of the text then
        // have room for a whole number of characters.
        if matches!(action, Action::Command(_)) && byte >= Instruction::SetCgramAddress(0).byte() {
            out(self.set_rs(true));
        }
    }

    /// Passes `out` the values for an action that has no strobe.
    pub fn set_lines(&mut self, action: Action, mut out: impl FnMut(u8)) {
        match action {
            Action::ResetLines { light } => {
                let [e_low, all_low] = self.reset(light);
                out(e_low);
                out(all_low);
            }
            Action::Backlight { light } => out(self.set_backlight(light)),
            Action::PowerDown => out(self.put(self.backlight_off)),
            _ => {}
        }
    }

    /// Returns the three values for a read: reading with E low, reading with E high, and writing
    /// again.
    pub fn read_values(&self, action: Action, enables: u8) -> [u8; 3] {
        let rs = if action == Action::ReadData { self.rs } else { 0 };
        let writing = self.spread(self.value & self.backlight_mask() | rs, 0x0F);
        let reading = if action == Action::ReadWithRwLow { writing } else { writing | self.rw };
        [reading, reading | self.enables(enables), writing]
    }

    /// Whether `levels` show that all pins are high, as on a PCF8574 at power-on. With R/W and E
    /// high the module drives the data lines, so these lines are ignored if R/W is wired.
    pub fn is_all_high(&self, levels: u8) -> bool {
        let control = self.rs | self.rw | self.e | self.e2;
        let relevant = if self.has_rw() { control } else { self.spread(control, 0x0F) };
        levels & relevant == relevant
    }

    /// Whether a status read shows that no module drives the data lines. In that case `levels`
    /// equal what was written, or the constant that an emulator without reads returns.
    pub fn is_undriven(&self, levels: u8) -> bool {
        // Only RS was written low. The backlight's transistor may hold its pin low too.
        levels | self.backlight_mask() == !self.rs || matches!(levels, 0x00 | 0xFF)
    }

    /// Whether an enable line is high in `levels`. The driver never leaves one high between two
    /// runs.
    pub fn is_enabled(&self, levels: u8) -> bool {
        levels & (self.e | self.e2) != 0
    }

    /// Returns the nibble that `value` has on the data lines.
    pub fn gather(&self, value: u8) -> u8 {
        self.data.iter().rev().fold(0, |nibble, line| nibble << 1 | u8::from(value & line != 0))
    }

    /// Sets the stored value from levels that were read from the pins.
    pub fn adopt(&mut self, levels: u8) {
        // Two kinds of pin do not read back as written. The backlight's transistor holds its pin
        // low, and during a read the module drives the data lines.
        let value = levels & !self.backlight_mask() | self.value & self.backlight_mask();
        self.value = if levels & self.rw != 0 { self.spread(value, 0x0F) } else { value };
    }

    /// Like `adopt`, but handles only a write that stopped with E high. It needs far less flash.
    pub fn adopt_unfinished_write(&mut self, levels: u8) {
        if levels & (self.e | self.rw) == self.e {
            self.value = levels;
        }
    }

    fn put(&mut self, value: u8) -> u8 {
        self.value = value;
        value
    }

    /// Returns `value` with the low four bits of `nibble` on its data lines.
    fn spread(&self, mut value: u8, mut nibble: u8) -> u8 {
        for line in &self.data {
            value = if nibble & 1 == 1 { value | line } else { value & !line };
            nibble >>= 1;
        }
        value
    }

    fn enables(&self, enables: u8) -> u8 {
        let first = if enables & FIRST != 0 { self.e } else { 0 };
        let second = if enables & SECOND != 0 { self.e2 } else { 0 };
        first | second
    }

    fn light(&self, on: bool) -> u8 {
        if on {
            self.backlight_on
        } else {
            self.backlight_off
        }
    }

    fn backlight_mask(&self) -> u8 {
        self.backlight_on | self.backlight_off
    }
}
