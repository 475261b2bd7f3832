//! Steps as the values of an 8-bit port, for all backpacks.
//!
//! RS must not change in the value that raises E, and nothing may in the value that lowers it.
//! The data lines may change as E rises, so a nibble takes two values.

use super::pin_map::{BacklightBit, PinMap};
use crate::controller::instruction::Instruction;
use crate::protocol::step::{Action, Step, FIRST, SECOND};

/// The longest transfer: some HALs go no further.
const CAPACITY: usize = 32;

/// Bytes for the wire.
#[derive(Debug, Default, Clone)]
pub struct Bytes {
    bytes: [u8; CAPACITY],
    length: u8,
}

impl Bytes {
    pub fn push(&mut self, byte: u8) {
        if let Some(place) = self.bytes.get_mut(usize::from(self.length)) {
            *place = byte;
            self.length += 1;
        }
    }

    pub fn extend(&mut self, bytes: impl IntoIterator<Item = u8>) {
        bytes.into_iter().for_each(|byte| self.push(byte));
    }

    pub fn len(&self) -> u8 {
        self.length
    }

    pub fn room(&self) -> u8 {
        CAPACITY as u8 - self.length
    }

    pub fn as_slice(&self) -> &[u8] {
        self.bytes.get(..usize::from(self.length)).unwrap_or_default()
    }
}

#[derive(Debug)]
pub struct Port {
    pub pins: PinMap,
    /// The last value put out.
    pub value: u8,
}

fn mask(bit: impl Into<Option<u8>>) -> u8 {
    bit.into().map_or(0, |bit| 1 << (bit & 7))
}

/// Data nearly always follows an address, so RS is raised at once. That lets a run of text fill
/// its transfers with whole characters.
fn raises_rs_after(step: Step) -> bool {
    step.action == Action::Command && step.value >= Instruction::SetCgramAddress(0).byte()
}

impl Port {
    pub fn has_second_enable(&self) -> bool {
        self.pins.bits().e2.is_some()
    }

    /// How many values `write` puts out for a strobed step before E first falls, and in all.
    pub fn cost(&self, step: Step) -> (u8, u8) {
        let setup = u8::from(self.rs_changes(step));
        let strobes = if step.action == Action::Sync { 2 } else { 4 };
        (setup + 2, setup + strobes + u8::from(raises_rs_after(step)))
    }

    /// Puts out a step that does not read. Returns the length of `out` when E last fell.
    pub fn write(&mut self, step: Step, out: &mut Bytes) -> u8 {
        let rs = mask(self.pins.bits().rs);
        match step.action {
            Action::Reset => {
                self.put(self.value & !self.enables(FIRST | SECOND), out);
                self.put(self.light(step.value != 0), out);
            }
            Action::Backlight => {
                self.put(self.value & !self.light_mask() | self.light(step.value != 0), out);
            }
            Action::PowerDown => self.put(self.light(false), out),
            _ => {
                if self.rs_changes(step) {
                    self.put(self.value ^ rs, out);
                }
                self.strobe(step.enables, step.value >> 4, out);
                if step.action != Action::Sync {
                    self.strobe(step.enables, step.value, out);
                }
            }
        }
        let fell = out.len();
        if raises_rs_after(step) {
            self.put(self.value | rs, out);
        }
        fell
    }

    /// The values that frame a read: with E low, with E high, and back to writing.
    pub fn read_values(&self, step: Step) -> [u8; 3] {
        let bits = self.pins.bits();
        let rs = if step.action == Action::ReadData { mask(bits.rs) } else { 0 };
        let writing = self.value & self.light_mask() | rs | self.spread(0x0F);
        let reading = writing | mask(bits.rw);
        [reading, reading | self.enables(step.enables), writing]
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

    pub fn put(&mut self, value: u8, out: &mut Bytes) {
        self.value = value;
        out.push(value);
    }

    fn strobe(&mut self, enables: u8, nibble: u8, out: &mut Bytes) {
        let value = self.value & !self.spread(0x0F) | self.spread(nibble);
        self.put(value | self.enables(enables), out);
        self.put(value, out);
    }

    fn rs_changes(&self, step: Step) -> bool {
        (self.value & mask(self.pins.bits().rs) != 0) != (step.action == Action::Data)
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
