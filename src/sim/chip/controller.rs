//! A controller's registers and RAM, and what each instruction does to them.

const RAM_CELLS: u8 = 80;
const SPACE: u8 = 0x20;

/// Which of the two execution times an instruction takes.
#[derive(Debug, Clone, Copy)]
pub enum Work {
    Short,
    Long,
}

#[derive(Debug, Clone)]
pub struct Controller {
    pub ddram: [u8; RAM_CELLS as usize],
    pub cgram: [u8; 64],
    pub counter: u8,
    pub in_cgram: bool,
    /// What the next read returns. It is fetched ahead, and a write overwrites it.
    pub data_register: u8,
    pub eight_bit: bool,
    pub two_lines: bool,
    pub tall_font: bool,
    pub display_on: bool,
    pub underline: bool,
    pub blink: bool,
    pub increment: bool,
    pub shift_on_write: bool,
    /// Cells to the left, modulo 80, of which both line lengths are divisors.
    pub shift: u8,
}

/// Repeatable noise.
pub fn noise(seed: u64) -> impl FnMut() -> u8 {
    let mut state = seed;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9E37_79B9_7F4A_7C15);
        (state >> 56) as u8
    }
}

impl Controller {
    /// The state after the power-on reset.
    pub fn reset(seed: u64) -> Self {
        let mut noise = noise(seed);
        Self {
            ddram: [SPACE; RAM_CELLS as usize],
            cgram: core::array::from_fn(|_| noise()),
            counter: 0,
            in_cgram: false,
            data_register: SPACE,
            eight_bit: true,
            two_lines: false,
            tall_font: false,
            display_on: false,
            underline: false,
            blink: false,
            increment: true,
            shift_on_write: false,
            shift: 0,
        }
    }

    /// Any state at all, as when a slow supply skips the reset.
    pub fn scrambled(seed: u64) -> Self {
        let mut noise = noise(!seed);
        let mut controller = Self::reset(seed);
        controller.ddram.fill_with(&mut noise);
        controller.shift = noise() % RAM_CELLS;
        for command in [0x04, 0x08, 0x20, 0x40 << (noise() & 1)] {
            controller.command(command | noise() & (command - 1), false);
        }
        controller
    }

    pub fn command(&mut self, byte: u8, clear_keeps_address: bool) -> Work {
        let bit = |number: u8| byte & (1 << number) != 0;
        match byte.checked_ilog2() {
            None => {}
            Some(0) => {
                self.ddram.fill(SPACE);
                (self.increment, self.shift) = (true, 0);
                if !clear_keeps_address {
                    (self.counter, self.in_cgram) = (0, false);
                }
                return Work::Long;
            }
            Some(1) => {
                (self.counter, self.in_cgram, self.shift) = (0, false, 0);
                return Work::Long;
            }
            Some(2) => (self.increment, self.shift_on_write) = (bit(1), bit(0)),
            Some(3) => (self.display_on, self.underline, self.blink) = (bit(2), bit(1), bit(0)),
            Some(4) if bit(3) => self.shift_display(!bit(2)),
            Some(4) => {
                self.count(bit(2));
                self.prefetch();
            }
            Some(5) => (self.eight_bit, self.two_lines, self.tall_font) = (bit(4), bit(3), bit(2)),
            Some(_) => {
                self.in_cgram = !bit(7);
                self.counter = byte & if self.in_cgram { 0x3F } else { 0x7F };
                self.prefetch();
            }
        }
        Work::Short
    }

    pub fn write(&mut self, byte: u8) {
        if let Some(cell) = self.addressed() {
            *cell = byte;
        }
        self.data_register = byte;
        self.count(self.increment);
        if self.shift_on_write && !self.in_cgram {
            self.shift_display(self.increment);
        }
    }

    /// What follows the read of `data_register`.
    pub fn finish_read(&mut self) {
        self.count(self.increment);
        self.prefetch();
    }

    /// The place in `ddram` of an address, unless it lies in a gap.
    pub fn place(&self, address: u8) -> Option<usize> {
        match (self.two_lines, address) {
            (false, 0x00..=0x4F) | (true, 0x00..=0x27) => Some(address.into()),
            (true, 0x40..=0x67) => Some(usize::from(address) - 0x40 + 40),
            _ => None,
        }
    }

    fn addressed(&mut self) -> Option<&mut u8> {
        if self.in_cgram {
            self.cgram.get_mut(usize::from(self.counter))
        } else {
            self.place(self.counter).map(|place| &mut self.ddram[place])
        }
    }

    fn prefetch(&mut self) {
        // The three bits without dots are set, so that a driver which does not mask them shows.
        let undefined = if self.in_cgram { 0xE0 } else { 0 };
        self.data_register = self.addressed().map_or(0xFF, |cell| *cell) | undefined;
    }

    fn count(&mut self, up: bool) {
        let next = if up { self.counter.wrapping_add(1) } else { self.counter.wrapping_sub(1) };
        self.counter = match (self.two_lines, self.counter, up) {
            _ if self.in_cgram => next & 0x3F,
            (true, 0x27, true) => 0x40,
            (true, 0x40, false) => 0x27,
            (true, 0x67, true) | (false, 0x4F, true) => 0x00,
            (true, 0x00, false) => 0x67,
            (false, 0x00, false) => 0x4F,
            _ => next & 0x7F,
        };
    }

    fn shift_display(&mut self, left: bool) {
        self.shift = (self.shift + if left { 1 } else { RAM_CELLS - 1 }) % RAM_CELLS;
    }
}
