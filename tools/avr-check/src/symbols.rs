//! Validates an ELF file, and looks up what its symbols say about an address.

use anyhow::{ensure, Context, Result};
use object::{Architecture, File, Object, ObjectKind, ObjectSymbol, Symbol, SymbolKind};
use std::ops::Range;

/// The functions and tables of a program. A stripped file has none.
pub struct Symbols {
    functions: Vec<(Range<u64>, String)>,
    tables: Vec<Range<u64>>,
}

impl Symbols {
    /// Fails unless `elf` is a linked program for an AVR.
    pub fn of_avr_program(elf: &[u8]) -> Result<Self> {
        ensure!(
            elf.starts_with(&object::elf::ELFMAG),
            "not an ELF file. Pass the .elf file that cargo builds, and not a .hex or .bin file"
        );
        let file = File::parse(elf).context("the ELF file is damaged")?;
        let architecture = file.architecture();
        ensure!(architecture == Architecture::Avr, "built for {architecture:?}, not for an AVR");
        // Until a file is linked, its jumps have no targets to follow.
        ensure!(file.kind() == ObjectKind::Executable, "not a linked program");

        let of_kind = |kind| file.symbols().filter(move |symbol| symbol.kind() == kind);
        let extent = |symbol: &Symbol| symbol.address()..symbol.address() + symbol.size();
        let name = |symbol: &Symbol| {
            let demangled = rustc_demangle::demangle(symbol.name().unwrap_or("?"));
            // A name from the file must not send control codes to the terminal.
            format!("{demangled:#}").replace(char::is_control, "?")
        };
        Ok(Self {
            functions: of_kind(SymbolKind::Text)
                .map(|symbol| (extent(&symbol), name(&symbol)))
                .collect(),
            tables: of_kind(SymbolKind::Data).map(|symbol| extent(&symbol)).collect(),
        })
    }

    pub fn is_data(&self, address: u64) -> bool {
        self.tables.iter().any(|table| table.contains(&address))
    }

    pub fn function_at(&self, address: u64) -> Option<&str> {
        let (_, name) = self.functions.iter().find(|(extent, _)| extent.contains(&address))?;
        Some(name)
    }
}
