//! Parses and prints a backpack's wiring, for the option `--pins`.

use crate::displays::normalized;
use hd44780_lcd::bus::{BacklightBit, PinBits, PinMap};

const NAMED: [(&str, PinMap); 7] = [
    ("COMMON", PinMap::COMMON),
    ("LCM1602", PinMap::LCM1602),
    ("MJKDZ", PinMap::MJKDZ),
    ("LCDXIO", PinMap::LCDXIO),
    ("JOY_IT", PinMap::JOY_IT),
    ("DUAL_ENABLE", PinMap::DUAL_ENABLE),
    ("ADAFRUIT_I2C", PinMap::ADAFRUIT_I2C),
];

/// This is not a valid bit number, so it shows that the user has left a line out.
const UNSET: u8 = u8::MAX;

/// Parses a name, a list of bits, or a name followed by the bits that differ from it.
pub fn parse(text: &str) -> Result<PinMap, String> {
    let mut bits = PinBits {
        rs: UNSET,
        rw: None,
        e: UNSET,
        e2: None,
        data: [UNSET; 4],
        backlight: BacklightBit::None,
    };
    for part in text.split(',').map(str::trim).filter(|part| !part.is_empty()) {
        match part.split_once('=') {
            Some((line, value)) => set(&mut bits, line, value).ok_or(format!(
                "'{part}' is not a setting such as rs=0 or light=3:low. The lines are rs, rw, e, e2, d4 to d7, and light"
            ))?,
            None => {
                let named = NAMED.into_iter().find(|(name, _)| normalized(name) == normalized(part));
                bits = named.ok_or(format!("'{part}' is not a wiring that --help lists"))?.1.bits();
            }
        }
    }
    if [bits.rs, bits.e].contains(&UNSET) || bits.data.contains(&UNSET) {
        return Err("rs, e, d4, d5, d6 and d7 each need a bit".into());
    }
    PinMap::try_new(bits).map_err(|error| error.to_string())
}

fn set(bits: &mut PinBits, line: &str, value: &str) -> Option<()> {
    let (number, level) = value.split_once(':').unwrap_or((value, "high"));
    let bit = if normalized(number) == "NONE" { None } else { Some(number.trim().parse().ok()?) };
    match (normalized(line).replace("DB", "D").as_str(), normalized(level).as_str()) {
        ("RS", "HIGH") => bits.rs = bit?,
        ("RW", "HIGH") => bits.rw = bit,
        ("E" | "EN", "HIGH") => bits.e = bit?,
        ("E2", "HIGH") => bits.e2 = bit,
        ("D4", "HIGH") => bits.data[0] = bit?,
        ("D5", "HIGH") => bits.data[1] = bit?,
        ("D6", "HIGH") => bits.data[2] = bit?,
        ("D7", "HIGH") => bits.data[3] = bit?,
        ("LIGHT", "HIGH") => {
            bits.backlight = bit.map_or(BacklightBit::None, BacklightBit::ActiveHigh)
        }
        ("LIGHT", "LOW") => bits.backlight = BacklightBit::ActiveLow(bit?),
        _ => return None,
    }
    Some(())
}

fn name_of(pins: PinMap) -> Option<&'static str> {
    NAMED.into_iter().find(|named| named.1 == pins).map(|named| named.0)
}

/// Formats a wiring so that `parse` accepts it.
pub fn describe(pins: PinMap) -> String {
    if let Some(name) = name_of(pins) {
        return name.to_lowercase().replace('_', "-");
    }
    let PinBits { rs, rw, e, e2, data: [d4, d5, d6, d7], backlight } = pins.bits();
    let optional =
        |line, bit: Option<u8>| bit.map(|bit| format!(",{line}={bit}")).unwrap_or_default();
    let light = match backlight {
        BacklightBit::None => String::new(),
        BacklightBit::ActiveHigh(bit) => format!(",light={bit}"),
        BacklightBit::ActiveLow(bit) => format!(",light={bit}:low"),
    };
    let (rw, e2) = (optional("rw", rw), optional("e2", e2));
    format!("rs={rs}{rw},e={e}{e2},d4={d4},d5={d5},d6={d6},d7={d7}{light}")
}

pub fn in_rust(pins: PinMap) -> String {
    match name_of(pins) {
        Some(name) => format!("PinMap::{name}"),
        None => format!("PinMap::new({:?})", pins.bits())
            .replace("backlight: ", "backlight: BacklightBit::"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_bits_are_taken_as_people_type_them() {
        for (text, pins) in [
            ("Joy-IT", PinMap::JOY_IT),
            ("RS=0, R/W=1, EN=2, DB4=4, DB5=5, DB6=6, DB7=7, light=3", PinMap::COMMON),
            ("common,light=3:low", PinMap::LCM1602),
            ("mjkdz,rw=none", PinMap::MJKDZ.write_only()),
        ] {
            assert_eq!(parse(text), Ok(pins), "{text}");
            assert_eq!(parse(&describe(pins)), Ok(pins), "{text}");
        }
    }

    #[test]
    fn a_wiring_without_a_name_is_written_out_in_rust() {
        assert_eq!(
            in_rust(parse("mjkdz,light=7:high").unwrap()),
            "PinMap::new(PinBits { rs: 6, rw: Some(5), e: 4, e2: None, data: [0, 1, 2, 3], \
             backlight: BacklightBit::ActiveHigh(7) })"
        );
    }
}
