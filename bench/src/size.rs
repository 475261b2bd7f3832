//! The flash and the RAM of the programs in `firmware/`, above those of an empty one.

use crate::drivers::ours;
use crate::table::Table;
use anyhow::{ensure, Context, Result};
use emulation::tools::{build_firmware, AVR, THUMB};
use hd44780_lcd::{profile, sim::Module};
use object::elf::{SHF_ALLOC, SHF_WRITE};
use object::{File, Object, ObjectSection, ObjectSymbol, SectionFlags, SectionKind};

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
        if has(SHF_ALLOC) && ![".ARM.exidx", ".noinit"].contains(&section.name()?) {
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

pub fn measure() -> Result<Table> {
    // Otherwise a search for the wrong symbols would pass every program.
    let control = footprint("control", THUMB)?;
    ensure!(control.can_panic && control.formats, "the search for symbols is blind");

    let mut table = Table::new(&["target", "program", "flash", "static RAM", "driver", "links"]);
    let name = |job| format!("{}, {job}", ours::NAME);
    for (target, chip) in [(THUMB, "thumbv6m"), (AVR, "ATmega328P")] {
        let empty = footprint("empty", target)?;
        for (program, name) in [
            ("print", name("`print`")),
            ("screen", name("20x4 `Screen`")),
            ("peer-hd44780-driver", "hd44780-driver".into()),
            ("peer-lcd", "lcd".into()),
        ] {
            let size = footprint(program, target)?;
            let (flash, ram) = (size.flash - empty.flash, size.static_ram - empty.static_ram);
            let links = match (size.can_panic, size.formats) {
                (false, false) => "neither",
                (true, false) => "panic",
                (false, true) => "fmt",
                (true, true) => "panic, fmt",
            };
            table.add(&[&chip, &name, &flash, &ram, &size.driver, &links]);
            let is_lean = program.starts_with("peer") || !(size.can_panic || size.formats);
            table.require(is_lean, "no panic path and no core::fmt");
            match (target, program) {
                (THUMB, "print") => {
                    table.require(flash <= 3_072, "at most 3 KiB of flash");
                    table.require(size.driver <= 96, "at most 96 bytes of driver");
                }
                (THUMB, "screen") => table.require(flash <= 8_192, "at most 8 KiB of flash"),
                (AVR, "print") => table.require(ram + size.driver < 512, "under 512 bytes of RAM"),
                _ => {}
            }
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
    table.require(ram <= 1_280, "at most 1280 bytes of RAM");
    Ok(table)
}
