//! The displays that the user can name, and how each is connected to the I2C bus.

use hd44780_lcd::{profile, Config};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Adapter {
    Pcf8574,
    Mcp23008,
    Mcp23017,
    /// The controller has built-in I2C, and needs no backpack.
    Native {
        usual_address: u8,
        has_backlight: bool,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Display {
    /// Its name in `profile`, if it has one.
    profile: Option<&'static str>,
    pub config: Config,
    /// It is `None` for a module with a parallel bus, which may have any backpack.
    pub adapter: Option<Adapter>,
}

macro_rules! displays {
    ($($adapter:expr => [$($name:ident),*];)*) => {
        &[$($(Display {
            profile: Some(stringify!($name)),
            config: profile::$name.config(),
            adapter: $adapter,
        },)*)*]
    };
}

const fn native(usual_address: u8, has_backlight: bool) -> Option<Adapter> {
    Some(Adapter::Native { usual_address, has_backlight })
}

const DISPLAYS: &[Display] = displays! {
    None => [
        LCD0801, LCD0802, LCD1601, LCD1601_LINEAR, LCD1602, LCD1604, LCD2002, LCD2004, LCD2402, LCD4002,
        LCD4004, CS1602H, LT1602F, JH8810H02622, PC2402, CS4002B, WEH001602, WEH002004, DIP204,
        DOGM081_3V3, DOGM081_5V, DOGM162_3V3, DOGM162_5V, DOGM163_3V3, DOGM163_5V
    ];
    native(0x3E, true) => [GROVE1602];
    native(0x3E, false) => [AQM0802_3V3, AQM1602_3V3, AQM1602_5V, MCCOG21605_3V3, C0216CIZ_3V3];
    native(0x3C, false) => [C0220BIZ_3V3, NHD0216CW_3V3, NHD0216CW_5V, NHD0420CW_3V3, NHD0420CW_5V];
};

const BACKPACKS: [(&str, Adapter); 3] = [
    ("PCF8574", Adapter::Pcf8574),
    ("MCP23008", Adapter::Mcp23008),
    ("MCP23017", Adapter::Mcp23017),
];

impl Display {
    /// Whether the controller is a WS0010, which drives an OLED. It must be switched off during its
    /// set-up, so the display blinks.
    pub fn is_ws0010(&self) -> bool {
        [profile::WEH001602.config(), profile::WEH002004.config()].contains(&self.config)
    }

    pub fn in_rust(&self) -> String {
        let same = DISPLAYS.iter().find(|display| display.config == self.config);
        match self.profile.or(same.and_then(|display| display.profile)) {
            Some(name) => format!("profile::{name}"),
            None => format!("Profile::<{}, {}>::new()", self.config.columns(), self.config.rows()),
        }
    }
}

pub fn help() -> String {
    let names = |has_backpack| {
        let displays = DISPLAYS.iter().filter(|display| display.adapter.is_none() == has_backpack);
        displays.filter_map(|display| display.profile).collect::<Vec<_>>().join(" ")
    };
    format!(
        "Modules with built-in I2C: {}\n\nModules on a backpack: {}\n\n\
         A 16x2, named by its backpack: PCF8574, MCP23008 (Adafruit's backpack), MCP23017 (Adafruit's RGB plate)\n\n\
         A name that ends in 3V3 can destroy a module that runs on 5 V.",
        names(false),
        names(true)
    )
}

/// The form in which names are compared, so that case, dashes and underscores do not matter.
pub fn normalized(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase()
}

pub fn parse_backpack(text: &str) -> Result<Adapter, String> {
    let named = BACKPACKS.into_iter().find(|(name, _)| *name == normalized(text));
    named
        .map(|(_, adapter)| adapter)
        .ok_or(format!("unknown backpack '{text}'. Use pcf8574, mcp23008 or mcp23017"))
}

pub fn parse(text: &str) -> Result<Display, String> {
    if let Some((columns, rows)) = text.split_once(['x', 'X', '×']) {
        if let (Ok(columns), Ok(rows)) = (columns.trim().parse(), rows.trim().parse()) {
            let config = Config::new(columns, rows).map_err(|error| format!("{text}: {error}"))?;
            return Ok(Display { profile: None, config, adapter: None });
        }
    }
    if let Ok(adapter) = parse_backpack(text) {
        return Ok(Display {
            profile: None,
            config: profile::LCD1602.config(),
            adapter: Some(adapter),
        });
    }
    let typed = normalized(text);
    let named = |suffix: &str| {
        let name = Some(format!("{typed}{suffix}"));
        DISPLAYS.iter().find(|display| display.profile.map(normalized) == name)
    };
    match (named(""), named("3V3")) {
        (Some(display), _) => Ok(*display),
        (None, Some(_)) => {
            Err(format!("'{text}' needs the supply voltage too, such as {typed}_3V3. See --help"))
        }
        (None, None) => {
            Err(format!("'{text}' is not a size such as 16x2, or a name that --help lists"))
        }
    }
}
