//! The profiles of particular modules.

use super::description::Controller;
use super::profile::{Profile, LCD1602, LCD2004, LCD2402, LCD4002};
use super::timing::Timing;
use super::{st703x, us2066};
use crate::text::rom::Rom;

/// These datasheets give no oscillator frequency, so their times are assumed to be for the usual
/// 270 kHz.
const EASTERNTRONIC: Timing = Timing::scaled([40, 40, 1_640], 190);

/// Easterntronic CS1602H: 16x2 with the Cyrillic ROM.
pub const CS1602H: Profile<16, 2> = LCD1602.with_rom(Rom::ST0T).with_timing(EASTERNTRONIC);
/// Leader Time LT-1602F: 16x2. Its datasheet does not specify a ROM, so this profile uses A00.
///
/// The display needs 6.5 V between VDD and V0, so on a 5 V supply V0 must be about -1.5 V. The
/// module does not generate that voltage. With an ordinary potentiometer the text is faint or
/// invisible.
pub const LT1602F: Profile<16, 2> = LCD1602.with_timing(Timing::scaled([39, 43, 1_530], 190));
/// Jinghua 8810H02622: 16x2. Its datasheet does not specify a ROM, so this profile uses A00.
pub const JH8810H02622: Profile<16, 2> = LCD1602.with_timing(Timing::ST7066U);
/// Powertip PC2402: 24x2. It needs a wait of 80 us before the busy flag is read. Its backlight
/// draws 380 mA, so switch it with a transistor.
pub const PC2402: Profile<24, 2> = LCD2402.with_timing(Timing::ST7066U.with_busy_flag_delay_us(80));
/// Easterntronic CS4002B: 40x2 on one controller, although the address table in its datasheet shows
/// two controllers.
pub const CS4002B: Profile<40, 2> = LCD4002.with_timing(EASTERNTRONIC);

/// AQM0802 (ST7032i) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const AQM0802_3V3: Profile<8, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::AQM_3V3));
/// AQM1602 (ST7032i) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const AQM1602_3V3: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::AQM_3V3));
/// AQM1602 (ST7032i) at 5 V.
pub const AQM1602_5V: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::AQM_5V));
/// Midas MCCOG21605 (ST7032i) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const MCCOG21605_3V3: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::MCCOG21605_3V3));
/// Newhaven C0216CiZ (ST7032i) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const C0216CIZ_3V3: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::C0216CIZ_3V3));
/// Newhaven C0220BiZ (ST7036i) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const C0220BIZ_3V3: Profile<20, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::C0220BIZ_3V3));
/// EA DOGM081 (ST7036) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const DOGM081_3V3: Profile<8, 1> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM081_3V3));
/// EA DOGM081 (ST7036) at 5 V. **Do not use a 4-bit bus**: see [`Controller::ST7036`].
pub const DOGM081_5V: Profile<8, 1> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM081_5V));
/// EA DOGM162 (ST7036) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const DOGM162_3V3: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM162_3V3));
/// EA DOGM162 (ST7036) at 5 V. **Do not use a 4-bit bus**: see [`Controller::ST7036`].
pub const DOGM162_5V: Profile<16, 2> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM162_5V));
/// EA DOGM163 (ST7036) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const DOGM163_3V3: Profile<16, 3> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM163_3V3));
/// EA DOGM163 (ST7036) at 5 V. **Do not use a 4-bit bus**: see [`Controller::ST7036`].
pub const DOGM163_5V: Profile<16, 3> =
    Profile::new().with_controller(Controller::st703x(&st703x::DOGM163_5V));
/// Pimoroni Display-o-Tron (ST7036) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const DISPLAY_O_TRON_3V3: Profile<16, 3> =
    Profile::new().with_controller(Controller::st703x(&st703x::DISPLAY_O_TRON_3V3));

/// A 16x2 with an AIP31068: Seeed's Grove, DFRobot's Gravity, and Waveshare's LCD1602 modules.
pub const GROVE1602: Profile<16, 2> = LCD1602.with_controller(Controller::AIP31068);
/// Winstar WEH001602 and other 16x2 OLEDs with a WS0010.
pub const WEH001602: Profile<16, 2> = LCD1602.with_controller(Controller::WS0010);
/// Winstar WEH002004 and other 20x4 OLEDs with a WS0010.
pub const WEH002004: Profile<20, 4> = LCD2004.with_controller(Controller::WS0010);
/// Newhaven NHD-0216CW (US2066) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const NHD0216CW_3V3: Profile<16, 2> =
    LCD1602.with_controller(Controller::us2066(&us2066::CHIP_3V3));
/// Newhaven NHD-0216CW (US2066) at 5 V.
pub const NHD0216CW_5V: Profile<16, 2> = LCD1602.with_controller(Controller::US2066);
/// Newhaven NHD-0420CW (US2066) at 3.3 V. **At 5 V this profile can destroy the chip.**
pub const NHD0420CW_3V3: Profile<20, 4> =
    LCD2004.with_controller(Controller::us2066(&us2066::CHIP_3V3));
/// Newhaven NHD-0420CW (US2066) at 5 V.
pub const NHD0420CW_5V: Profile<20, 4> = LCD2004.with_controller(Controller::US2066);
/// EA DIP204 and other 20x4 modules with a KS0073.
pub const DIP204: Profile<20, 4> = LCD2004.with_controller(Controller::KS0073);
