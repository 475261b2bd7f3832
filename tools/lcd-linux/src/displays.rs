//! The displays that can be named, and what each has between itself and the bus.

use hd44780_lcd::{profile, Config};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Adapter {
    Pcf8574,
    Mcp23008,
    Mcp23017,
    /// The controller has I2C of its own.
    Native {
        usual_address: u8,
        has_light: bool,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Display {
    /// Its name in `profile`, if it has one.
    profile: Option<&'static str>,
    pub config: Config,
    /// `None` if it has parallel lines, and so may have any backpack.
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

const fn native(usual_address: u8, has_light: bool) -> Option<Adapter> {
    Some(Adapter::Native { usual_address, has_light })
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
    /// A WS0010 has to be switched off while it is set up.
    pub fn blinks_in_set_up(&self) -> bool {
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
        "Modules with I2C of their own: {}\n\nModules on a backpack: {}\n\n\
         A 16x2 by its backpack: PCF8574, MCP23008 (Adafruit's backpack), MCP23017 (its RGB plate)\n\n\
         A name that ends in 3V3 can destroy a module that runs on 5 V.",
        names(false),
        names(true)
    )
}

/// A name as it is compared: people type it in either case, and with any dashes or none.
pub fn plain(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase()
}

pub fn parse_backpack(text: &str) -> Result<Adapter, String> {
    let named = BACKPACKS.into_iter().find(|(name, _)| *name == plain(text));
    named
        .map(|(_, adapter)| adapter)
        .ok_or(format!("'{text}' is none of pcf8574, mcp23008 and mcp23017"))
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
    let typed = plain(text);
    let named = |suffix: &str| {
        let name = Some(format!("{typed}{suffix}"));
        DISPLAYS.iter().find(|display| display.profile.map(plain) == name)
    };
    match (named(""), named("3V3")) {
        (Some(display), _) => Ok(*display),
        (None, Some(_)) => {
            Err(format!("'{text}' needs its supply too, such as {typed}_3V3: see --help"))
        }
        (None, None) => Err(format!("'{text}' is not like 16x2, nor a name that --help lists")),
    }
}
