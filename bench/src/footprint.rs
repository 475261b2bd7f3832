//! Reads a program's use of flash and RAM from its ELF file.

use anyhow::Result;
use object::elf::{SHF_ALLOC, SHF_WRITE};
use object::{File, Object, ObjectSection, ObjectSymbol, SectionFlags, SectionKind};

/// All sizes are in bytes.
pub struct Footprint {
    pub flash: u64,
    pub static_ram: u64,
    /// The size of the driver or the screen, which lives on the stack. A pin takes one byte. It is
    /// `None` for a program that is not from `firmware/`.
    pub driver: Option<u64>,
    pub links_panic: bool,
    pub links_fmt: bool,
}

/// A board's linker script drops the two tables for unwinding, and `.noinit` holds only `DRIVER`.
const UNCOUNTED_SECTIONS: [&str; 3] = [".ARM.exidx", ".eh_frame", ".noinit"];

impl Footprint {
    pub fn of(elf: &[u8]) -> Result<Self> {
        let file = File::parse(elf)?;
        let (mut flash, mut static_ram) = (0, 0);
        for section in file.sections() {
            let SectionFlags::Elf { sh_flags } = section.flags() else { continue };
            let has = |flag: u32| sh_flags & u64::from(flag) != 0;
            if has(SHF_ALLOC) && !UNCOUNTED_SECTIONS.contains(&section.name()?) {
                let is_in_flash = section.kind() != SectionKind::UninitializedData;
                flash += section.size() * u64::from(is_in_flash);
                static_ram += section.size() * u64::from(has(SHF_WRITE));
            }
        }
        let links =
            |part| file.symbols().any(|symbol| symbol.name().is_ok_and(|n| n.contains(part)));
        Ok(Self {
            flash,
            static_ram,
            driver: file.symbol_by_name("DRIVER").map(|symbol| symbol.size()),
            links_panic: links("rust_begin_unwind") || links("panicking"),
            links_fmt: links("4core3fmt") || links("core..fmt"),
        })
    }
}
