//! The extended instruction tables of the ST7032 and ST7036.

/// The highest supply voltage that the booster tolerates.
const BOOSTER_INPUT_MV: u32 = 3_500;
/// Without the booster, the display is blank below this supply voltage.
const UNBOOSTED_SUPPLY_MV: u32 = 4_500;

#[derive(Debug, Clone)]
pub struct Sitronix {
    table_bits: u8,
    pub has_three_lines: bool,
    table: u8,
    /// Whether data goes to the icon RAM. The simulated display has no icons.
    pub in_icons: bool,
    /// The FX bit, which must match the display's number of rows.
    drives_three_lines: bool,
    pub contrast: u8,
    has_booster: bool,
    has_follower: bool,
}

impl Sitronix {
    /// `table_bits` are the bits of the function set that select an instruction table.
    pub fn reset(table_bits: u8, has_three_lines: bool) -> Self {
        Self {
            table_bits,
            has_three_lines,
            table: 0,
            in_icons: false,
            drives_three_lines: false,
            contrast: 0x20,
            has_booster: false,
            has_follower: false,
        }
    }

    /// Returns true if an extended table consumed the command. Otherwise it is an HD44780
    /// instruction.
    pub fn command(&mut self, byte: u8) -> bool {
        let bit = |number: u8| byte & (1 << number) != 0;
        match (self.table, byte >> 4) {
            (_, 2 | 3) => {
                self.table = byte & self.table_bits;
                return false;
            }
            (0, _) | (_, 0 | 8..) => {
                // Clear, Home and the two set-address commands move the counter out of the icon
                // RAM.
                self.in_icons &= matches!(byte, 0x04..=0x1F);
                return false;
            }
            (1, 1) => self.drives_three_lines = self.table_bits > 1 && bit(0),
            (1, 4) => self.in_icons = true,
            (1, 5) => {
                self.has_booster = bit(2);
                self.contrast = self.contrast & 0x0F | (byte & 0x03) << 4;
            }
            (1, 6) => self.has_follower = bit(3),
            (1, 7) => self.contrast = self.contrast & 0x30 | byte & 0x0F,
            _ => {}
        }
        true
    }

    pub fn is_lit(&self, supply_mv: Option<u32>) -> bool {
        let has_voltage =
            self.has_booster || supply_mv.map_or(true, |mv| mv >= UNBOOSTED_SUPPLY_MV);
        self.has_follower && has_voltage && self.drives_three_lines == self.has_three_lines
    }

    pub fn is_overdriven(&self, supply_mv: Option<u32>) -> bool {
        self.has_booster && supply_mv.is_some_and(|mv| mv > BOOSTER_INPUT_MV)
    }
}
