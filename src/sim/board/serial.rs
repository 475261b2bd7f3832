//! The board's side of a serial bus. Passes each byte to the adapter, and applies the adapter's
//! outputs to the module's lines.

use super::adapter::{Adapter, Expecting};
use super::circuit::Board;
use super::wires::Line;
use crate::controller::chip::Part;

impl Board {
    pub fn reset_adapter(&mut self) {
        match &mut self.adapter {
            Adapter::Backpack(backpack) => backpack.reset(),
            Adapter::Shield(shield) => shield.reset(),
            Adapter::NativeI2c(expecting) => *expecting = Expecting::ControlByte,
            Adapter::None | Adapter::NativeSpi => {}
        }
        self.lamp.iter_mut().for_each(|lamp| lamp.reset());
        self.follow_adapter();
    }

    /// Applies the current outputs of the port expander and the backlight chip to the lines.
    pub fn follow_adapter(&mut self) {
        match &self.adapter {
            Adapter::Backpack(backpack) => self.drive(&backpack.drives()),
            Adapter::Shield(shield) => self.drive(&shield.drives()),
            _ => {}
        }
        if let Some(lamp) = &self.lamp {
            self.drive(&[(Line::Backlight, (lamp.color() != [0; 3]).into())]);
        }
    }

    /// Passes a byte to the adapter. `is_first` is true for the first byte of a transfer.
    pub fn write_adapter(&mut self, byte: u8, is_first: bool) {
        match &mut self.adapter {
            Adapter::Backpack(backpack) => backpack.write(byte, is_first),
            Adapter::Shield(shield) => shield.write(byte, is_first),
            Adapter::NativeSpi => self.receive_byte(self.wires.is_high(Line::Rs, self.now), byte),
            Adapter::None | Adapter::NativeI2c(Expecting::Nothing) => {}
            Adapter::NativeI2c(expecting) => match *expecting {
                Expecting::Byte { is_data, more_follow } if !is_first => {
                    if !more_follow {
                        *expecting = Expecting::ControlByte;
                    }
                    self.receive_byte(is_data, byte);
                }
                _ => {
                    *expecting =
                        Expecting::Byte { is_data: byte & 0x40 != 0, more_follow: byte & 0x80 == 0 }
                }
            },
        }
        self.follow_adapter();
    }

    pub fn read_adapter(&mut self) -> u8 {
        let mut adapter = core::mem::take(&mut self.adapter);
        let byte = match &mut adapter {
            Adapter::Backpack(backpack) => backpack.read(|line| self.sample(line)),
            Adapter::Shield(shield) => shield.read(),
            Adapter::NativeI2c(expecting) if self.traits.part == Part::Aip31068 => {
                *expecting = Expecting::Nothing;
                0xFF
            }
            _ => 0xFF,
        };
        self.adapter = adapter;
        byte
    }
}
