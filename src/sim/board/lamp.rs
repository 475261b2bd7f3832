//! The I2C chips that drive a module's backlight.

use crate::bus::serial::light::Light;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum LampChip {
    Pca963x,
    Sgm31323,
    Sn3193,
    DfRobot,
}

#[derive(Debug)]
pub struct Lamp {
    kind: LampChip,
    pub address: u8,
    registers: [u8; 32],
    pointer: usize,
    /// The levels that an SN3193 outputs. It loads them when register 0x07 is written.
    applied: [u8; 3],
}

impl Lamp {
    pub fn new(light: Light) -> Self {
        let known = [
            (Light::PCA9632, LampChip::Pca963x, 0x60),
            (Light::SGM31323, LampChip::Sgm31323, 0x30),
            (Light::SN3193, LampChip::Sn3193, 0x6B),
            (Light::DFROBOT_V2, LampChip::DfRobot, 0x2D),
        ];
        let (_, kind, address) = known.into_iter().find(|own| own.0 == light).unwrap_or((
            light,
            LampChip::Pca963x,
            0x62,
        ));
        let mut lamp = Self { kind, address, registers: [0; 32], pointer: 0, applied: [0; 3] };
        lamp.reset();
        lamp
    }

    pub fn reset(&mut self) {
        self.registers.fill(0);
        self.applied = [0; 3];
        match self.kind {
            // These two chips power up in sleep mode.
            LampChip::Pca963x => self.registers[0] = 0x10,
            LampChip::Sn3193 => self.registers[0] = 0x01,
            LampChip::Sgm31323 | LampChip::DfRobot => {}
        }
    }

    pub fn write(&mut self, byte: u8, is_first: bool) {
        if is_first {
            self.pointer = usize::from(byte) % self.registers.len();
            return;
        }
        self.registers[self.pointer] = byte;
        if self.pointer == 0x07 {
            self.applied = [6, 5, 4].map(|register| self.registers[register]);
        }
    }

    /// Red, green and blue, from 0 to 255.
    pub fn color(&self) -> [u8; 3] {
        let registers = &self.registers;
        // The PCA963x and the SGM31323 have a mode register with two bits for each output.
        let mode = |register: usize, output: usize| registers[register] >> (2 * output) & 3;
        match self.kind {
            LampChip::Pca963x if registers[0] & 0x10 != 0 => [0; 3],
            LampChip::Pca963x => [2, 1, 0].map(|output| {
                [0, 255, registers[2 + output], registers[2 + output]][usize::from(mode(8, output))]
            }),
            LampChip::Sgm31323 => [0, 1, 2].map(|output| {
                let eighths_of_ma = u16::from(registers[6 + output].min(0xBF)) + 1;
                if mode(4, output) == 1 {
                    (eighths_of_ma * 255 / 192) as u8
                } else {
                    0
                }
            }),
            LampChip::Sn3193 if registers[0] != 0x20 || registers[0x1D] != 0x07 => [0; 3],
            LampChip::Sn3193 => self.applied,
            LampChip::DfRobot => [1, 2, 3].map(|register| registers[register]),
        }
    }
}
