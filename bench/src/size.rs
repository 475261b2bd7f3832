//! The flash and the RAM of the programs in `firmware/`, above those of an empty one.

use crate::table::Table;
use anyhow::{ensure, Context, Result};
use emulation::tools::{build_firmware, AVR, RV32EC, THUMB};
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

fn footprint(program: &str, target: &str) -> Result<Footprint> {
    let elf = build_firmware("bench/firmware", program, target)?;
    let file = File::parse(elf.as_slice())?;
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

const WIRINGS: [(&str, &str); 2] = [("gpio", "GPIO"), ("pcf8574", "PCF8574")];

/// Each of our programs, with its limits of flash on thumbv6m: on GPIO, and on a PCF8574.
const OURS: [(&str, &str, [u64; 2]); 7] = [
    ("lite", "`Lite`: `print`", [700, 940]),
    ("print", "`Hd44780`: `print`", [3_950, 6_400]),
    ("print-async", "the same, async", [5_300, 8_100]),
    ("screen", "20x4 `Screen`", [10_000, 12_900]),
    ("screen-async", "the same, async", [11_200, 14_200]),
    ("menu-lite", "`Lite`, `show` and a menu", [14_600, 14_900]),
    ("menu-screen", "`Screen` and a menu", [16_500, 19_300]),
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
    fn of(program: &str) -> Result<Self> {
        let above_empty = |target| -> Result<Footprint> {
            let (size, empty) = (footprint(program, target)?, footprint("empty", target)?);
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
    let control = footprint("control", THUMB)?;
    ensure!(control.can_panic && control.formats, "the search for symbols is blind");

    let mut table = Table::new(&[
        "program",
        "wiring",
        "Cortex-M0",
        "RV32EC",
        "ATmega328P",
        "driver",
        "AVR RAM",
        "links",
    ]);
    for (place, (suffix, wiring)) in WIRINGS.into_iter().enumerate() {
        for (program, name, limits) in OURS {
            let sizes = Sizes::of(&format!("{program}-{suffix}"))?;
            sizes.add_to(&mut table, name, wiring);
            let limit = limits[place];
            table.require(sizes.thumb.flash <= limit, &format!("at most {limit} on thumbv6m"));
            // The compiler gives every future a panic, for when it is polled after its end.
            let is_lean = program.ends_with("async") || sizes.links() == "neither";
            table.require(is_lean, "no panic path and no core::fmt");
            let avr = &sizes.avr;
            match program {
                "lite" => table.require(avr.flash <= 2_048, "at most 2 KiB on an AVR"),
                "print" => {
                    table.require(sizes.thumb.driver <= [116, 128][place], "a small driver");
                    table.require(avr.static_ram + avr.driver < 512, "under 512 bytes of RAM");
                }
                "menu-lite" => table.require(avr.flash <= 24 * 1_024, "at most 24 KiB on an AVR"),
                _ => {}
            }
        }
        for (peer, _) in PEERS.into_iter().filter(|&(_, own)| own == suffix) {
            Sizes::of(&format!("peer-{peer}-{suffix}"))?.add_to(&mut table, peer, wiring);
        }
    }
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
