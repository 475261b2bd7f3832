//! Actions as the values of an 8-bit port, for all backpacks.
//!
//! RS must not change in the value that raises E, and nothing may in the value that lowers it.
//! The data lines may change as E rises, so a nibble takes two values.

use super::pin_map::{BacklightBit, PinMap};
use crate::controller::geometry::{BOTH, FIRST, SECOND};
use crate::controller::instruction::Instruction;
use crate::protocol::run::Action;

#[derive(Debug)]
pub struct Port {
    pub pins: PinMap,
    /// The last value put out.
    pub value: u8,
}

fn mask(bit: impl Into<Option<u8>>) -> u8 {
    bit.into().map_or(0, |bit| 1 << (bit & 7))
}

impl Port {
    pub fn has_second_enable(&self) -> bool {
        self.pins.bits().e2.is_some()
    }

    /// Whether RS has to change before a write.
    pub fn changes_rs(&self, action: Action) -> bool {
        (self.value & mask(self.pins.bits().rs) != 0) != action.is_data()
    }

    /// Puts out the values that write one byte: six at most.
    pub fn write(&mut self, action: Action, enables: u8, byte: u8, mut out: impl FnMut(u8)) {
        let rs = mask(self.pins.bits().rs);
        if self.changes_rs(action) {
            self.put(self.value ^ rs, &mut out);
        }
        self.strobe(enables, byte >> 4, &mut out);
        if !matches!(action, Action::Sync(_)) {
            self.strobe(enables, byte, &mut out);
        }
        // Data nearly always follows an address, so RS is raised at once. That lets a run of text
        // fill its transfers with whole characters.
        if matches!(action, Action::Command(_)) && byte >= Instruction::SetCgramAddress(0).byte() {
            self.put(self.value | rs, &mut out);
        }
    }

    /// Puts out the values of an action that makes no strobe.
    pub fn set_lines(&mut self, action: Action, mut out: impl FnMut(u8)) {
        match action {
            Action::ResetLines { light } => {
                // The port's value may be only a guess, which must not light a lamp that is to be off.
                let value = if light { self.value } else { self.with_light(false) };
                self.put(value & !self.enables(BOTH), &mut out);
                self.put(self.light(light), &mut out);
            }
            Action::Backlight { light } => self.put(self.with_light(light), &mut out),
            Action::PowerDown => self.put(self.light(false), &mut out),
            _ => {}
        }
    }

    /// The values that frame a read: with E low, with E high, and back to writing.
    pub fn read_values(&self, action: Action, enables: u8) -> [u8; 3] {
        let bits = self.pins.bits();
        let rs = if action == Action::ReadData { mask(bits.rs) } else { 0 };
        let writing = self.value & self.light_mask() | rs | self.spread(0x0F);
        let reading = writing | mask(bits.rw);
        [reading, reading | self.enables(enables), writing]
    }

    /// Whether levels are those of a port whose pins are all high, as a PCF8574's are at power-on.
    /// With R/W and E high the module drives the data lines, so then those say nothing.
    pub fn is_all_high(&self, levels: u8) -> bool {
        let bits = self.pins.bits();
        let data = if bits.rw.is_some() { 0 } else { self.spread(0x0F) };
        let telling = mask(bits.rs) | mask(bits.rw) | self.enables(BOTH) | data;
        levels & telling == telling
    }

    /// The nibble on the data lines.
    pub fn gather(&self, value: u8) -> u8 {
        let lines = self.pins.bits().data.into_iter().rev();
        lines.fold(0, |nibble, bit| nibble << 1 | u8::from(value & mask(bit) != 0))
    }

    /// Takes levels that were read from the pins as the port's value.
    pub fn adopt(&mut self, levels: u8) {
        // The backlight's transistor holds its pin low, and in a read the module drives the data.
        let reading = levels & mask(self.pins.bits().rw) != 0;
        let released = if reading { self.spread(0x0F) } else { 0 };
        self.value = levels & !self.light_mask() | self.value & self.light_mask() | released;
    }

    fn put(&mut self, value: u8, out: &mut impl FnMut(u8)) {
        self.value = value;
        out(value);
    }

    fn strobe(&mut self, enables: u8, nibble: u8, out: &mut impl FnMut(u8)) {
        let value = self.value & !self.spread(0x0F) | self.spread(nibble);
        self.put(value | self.enables(enables), out);
        self.put(value, out);
    }

    fn with_light(&self, on: bool) -> u8 {
        self.value & !self.light_mask() | self.light(on)
    }

    fn spread(&self, nibble: u8) -> u8 {
        let lines = self.pins.bits().data.into_iter().enumerate();
        lines.fold(0, |value, (line, bit)| value | (mask(bit) * ((nibble >> line) & 1)))
    }

    fn enables(&self, enables: u8) -> u8 {
        let bits = self.pins.bits();
        mask((enables & FIRST != 0).then_some(bits.e))
            | mask(bits.e2.filter(|_| enables & SECOND != 0))
    }

    fn light(&self, on: bool) -> u8 {
        match self.pins.bits().backlight {
            BacklightBit::ActiveHigh(bit) if on => mask(bit),
            BacklightBit::ActiveLow(bit) if !on => mask(bit),
            _ => 0,
        }
    }

    fn light_mask(&self) -> u8 {
        self.light(true) | self.light(false)
    }
}
