//! The flash and the RAM of the programs in `firmware/`, above those of an empty one.

use crate::table::Table;
use anyhow::{ensure, Context, Result};
use emulation::bare::ATMEGA;
use emulation::tools::{build_with, AVR, RV32EC, THUMB};
use hd44780_lcd::{profile, sim::Module};
use object::elf::{SHF_ALLOC, SHF_WRITE};
use object::{File, Object, ObjectSection, ObjectSymbol, SectionFlags, SectionKind};
use std::fmt::Display;

/// In bytes.
struct Footprint {
    flash: u64,
    static_ram: u64,
    /// The driver or the screen, with six pins of a byte each. It lives on the stack.
    driver: u64,
    can_panic: bool,
    formats: bool,
}

/// The bytes of flash and of static RAM.
fn sections(file: &File<'_>) -> Result<(u64, u64)> {
    let (mut flash, mut static_ram) = (0, 0);
    for section in file.sections() {
        let SectionFlags::Elf { sh_flags } = section.flags() else { continue };
        let has = |flag: u32| sh_flags & u64::from(flag) != 0;
        // No board's linker script keeps the index for unwinding, and `.noinit` holds `DRIVER`.
        if has(SHF_ALLOC) && ![".ARM.exidx", ".eh_frame", ".noinit"].contains(&section.name()?) {
            flash += section.size() * u64::from(section.kind() != SectionKind::UninitializedData);
            static_ram += section.size() * u64::from(has(SHF_WRITE));
        }
    }
    Ok((flash, static_ram))
}

const WITHOUT_UNICODE: &[&str] = &["--no-default-features"];

fn footprint(program: &str, target: &str, features: &[&str]) -> Result<Footprint> {
    footprint_of(&build_with(features, "bench/firmware", program, target)?)
}

fn footprint_of(elf: &[u8]) -> Result<Footprint> {
    let file = File::parse(elf)?;
    let (flash, static_ram) = sections(&file)?;
    let links = |part| file.symbols().any(|symbol| symbol.name().is_ok_and(|n| n.contains(part)));
    Ok(Footprint {
        flash,
        static_ram,
        driver: file.symbol_by_name("DRIVER").context("no symbol DRIVER")?.size(),
        can_panic: links("rust_begin_unwind") || links("panicking"),
        formats: links("4core3fmt") || links("core..fmt"),
    })
}

const HEADINGS: [&str; 8] =
    ["program", "wiring", "Cortex-M0", "RV32EC", "ATmega328P", "driver", "AVR RAM", "links"];
const WIRINGS: [(&str, &str); 2] = [("gpio", "GPIO"), ("pcf8574", "PCF8574")];

/// Each of our programs, with its limits of flash on thumbv6m: on GPIO, and on a PCF8574.
const OURS: [(&str, &str, [u64; 2]); 5] = [
    ("lite", "`Lite`: `print`", [1_100, 1_480]),
    ("print", "`Hd44780`: `print`", [4_750, 6_300]),
    ("print-async", "the same, async", [5_450, 7_800]),
    ("screen", "20x4 `Screen`", [11_700, 13_200]),
    ("screen-async", "the same, async", [12_100, 14_400]),
];

const PEERS: [(&str, &str); 4] = [
    ("hd44780-driver", "gpio"),
    ("hd44780-driver", "pcf8574"),
    ("lcd", "gpio"),
    ("i2c-character-display", "pcf8574"),
];

/// A program on each of the three processors, above the empty one.
struct Sizes {
    thumb: Footprint,
    rv32ec: Footprint,
    avr: Footprint,
}

impl Sizes {
    fn of(program: &str, features: &[&str]) -> Result<Self> {
        let above_empty = |target| -> Result<Footprint> {
            let (size, empty) =
                (footprint(program, target, features)?, footprint("empty", target, &[])?);
            let static_ram = size.static_ram - empty.static_ram;
            Ok(Footprint { flash: size.flash - empty.flash, static_ram, ..size })
        };
        Ok(Self {
            thumb: above_empty(THUMB)?,
            rv32ec: above_empty(RV32EC)?,
            avr: above_empty(AVR)?,
        })
    }

    fn links(&self) -> &'static str {
        let all = [&self.thumb, &self.rv32ec, &self.avr];
        match (all.iter().any(|size| size.can_panic), all.iter().any(|size| size.formats)) {
            (false, false) => "neither",
            (true, false) => "panic",
            (false, true) => "fmt",
            (true, true) => "panic, fmt",
        }
    }

    fn add_to(&self, table: &mut Table, name: &str, wiring: &str) {
        let Self { thumb, rv32ec, avr } = self;
        let avr_ram = avr.static_ram + avr.driver;
        let flash: [&dyn Display; 3] = [&thumb.flash, &rv32ec.flash, &avr.flash];
        table.add(
            &[&[&name as _, &wiring as _][..], &flash, &[&thumb.driver, &avr_ram, &self.links()]]
                .concat(),
        );
    }
}

pub fn measure() -> Result<Table> {
    // Otherwise a search for the wrong symbols would pass every program.
    let control = footprint("control", THUMB, &[])?;
    ensure!(control.can_panic && control.formats, "the search for symbols is blind");

    let mut table = Table::new(&HEADINGS);
    for (place, (suffix, wiring)) in WIRINGS.into_iter().enumerate() {
        for (program, name, limits) in OURS {
            let sizes = Sizes::of(&format!("{program}-{suffix}"), &[])?;
            sizes.add_to(&mut table, name, wiring);
            let limit = limits[place];
            table.require(sizes.thumb.flash <= limit, &format!("at most {limit} on thumbv6m"));
            // The compiler gives every future a panic, for when it is polled after its end.
            let is_lean = program.ends_with("async") || sizes.links() == "neither";
            table.require(is_lean, "no panic path and no core::fmt");
            let avr = &sizes.avr;
            match program {
                "lite" => table.require(avr.flash <= 2_360, "at most 2360 bytes on an AVR"),
                "print" => {
                    table.require(sizes.thumb.driver <= [120, 132][place], "a small driver");
                    table.require(avr.static_ram + avr.driver < 512, "under 512 bytes of RAM");
                }
                _ => {}
            }
        }
        for (peer, _) in PEERS.into_iter().filter(|&(_, own)| own == suffix) {
            Sizes::of(&format!("peer-{peer}-{suffix}"), &[])?.add_to(&mut table, peer, wiring);
        }
    }
    Ok(table)
}

/// Each menu of four rows, with its limits of flash: on a Cortex-M0, and on an ATmega328P.
const MENUS: [(&str, &str, &[&str], [u64; 2]); 4] = [
    ("menu-lite", "`Lite`", &[], [9_900, 18_400]),
    ("menu-lite", "the same without `unicode`", WITHOUT_UNICODE, [7_850, 15_100]),
    ("menu-screen", "`Screen`", &[], [17_800, 32_200]),
    ("menu-screen", "the same without `unicode`", WITHOUT_UNICODE, [16_450, 30_000]),
];

pub fn measure_menus() -> Result<Table> {
    let mut table = Table::new(&HEADINGS);
    for (suffix, wiring) in WIRINGS {
        for (program, name, features, [thumb, avr]) in MENUS {
            let sizes = Sizes::of(&format!("{program}-{suffix}"), features)?;
            sizes.add_to(&mut table, name, wiring);
            let fits = sizes.thumb.flash <= thumb && sizes.avr.flash <= avr;
            table.require(fits, &format!("at most {thumb} on thumbv6m and {avr} on an AVR"));
            table.require(sizes.links() == "neither", "no panic path and no core::fmt");
        }
    }
    Ok(table)
}

/// A whole front panel on an ATmega328P, worked by a script.
pub fn measure_panel() -> Result<Table> {
    let elf = build_with(WITHOUT_UNICODE, "bench/firmware", "panel", AVR)?;
    let module = Module::new(profile::LCD2004).with_oscillator_khz(190);
    let stack = ATMEGA.run(&elf, &module)?.stack;
    let Footprint { flash, static_ram, can_panic, .. } = footprint_of(&elf)?;
    let mut table = Table::new(&["flash", "static RAM", "stack", "all RAM"]);
    table.add(&[&flash, &static_ram, &stack, &(static_ram + stack)]);
    let glass = [
        ">Network     Cellar ",
        " Password        ** ",
        "In range:           ",
        " Brewery           ↓",
    ];
    table.require(module.rows() == glass, &format!("{glass:?}, and not {:?}", module.rows()));
    table.require(module.violations().is_empty(), "no broken timing");
    table.require(!can_panic, "no panic path");
    table.require(flash <= 23_400, "at most 23,400 bytes of flash");
    table.require(static_ram + stack <= 1_850, "at most 1850 bytes of RAM");
    Ok(table)
}

/// The whole Uno example, for long enough that its bar fills and starts again.
pub fn measure_uno() -> Result<Table> {
    let run = emulation::uno::run(&Module::new(profile::LCD2004), 4_500)?;
    let (flash, static_ram) = sections(&File::parse(run.elf.as_slice())?)?;
    let ram = static_ram + run.stack;
    let mut table = Table::new(&["flash", "static RAM", "stack", "all RAM"]);
    table.add(&[&flash, &static_ram, &run.stack, &ram]);
    table.require(ram <= 1_450, "at most 1450 bytes of RAM");
    Ok(table)
}
