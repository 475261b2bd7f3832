//! Checks AVR firmware for a compiler fault that loses the result of a multiplication.

mod disassembly;
mod lost_product;
mod symbols;

use anyhow::{Context, Result};
use clap::Parser;
use std::io::{stderr, stdout, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use symbols::Symbols;

const EXIT_STATUSES: &str =
    "The exit status is 0 if every file is free of the fault, 1 if the fault \
    was found, and 2 if a file could not be checked.";

const ADVICE: &str =
    "Do not flash this build: the compiler overwrites the result of a multiplication \
    before using it.\nMove the multiplication into a small function marked #[inline(never)], or \
    change opt-level, and check again.";

/// Checks AVR firmware for a compiler fault that loses the result of a multiplication.
#[derive(Parser)]
#[command(version, after_help = EXIT_STATUSES)]
struct Options {
    /// The linked firmware, such as target/avr-none/release/uno.elf
    #[arg(required = true, value_name = "ELF")]
    files: Vec<PathBuf>,
    /// The disassembler: GNU objdump for the AVR
    #[arg(long, value_name = "PROGRAM", default_value = "avr-objdump")]
    objdump: PathBuf,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let (mut has_fault, mut has_error) = (false, false);
    // Failures to print are ignored, so that the exit status still tells the result in a closed pipe.
    for path in &options.files {
        let name = path.display();
        match faults_in(path, &options.objdump) {
            Ok(faults) if faults.is_empty() => _ = writeln!(stdout(), "{name}: no lost product"),
            Ok(faults) => {
                has_fault = true;
                faults.iter().for_each(|fault| _ = writeln!(stdout(), "{name}: {fault}"));
            }
            Err(error) => {
                has_error = true;
                _ = writeln!(stderr(), "{name}: {error:#}");
            }
        }
    }
    if has_fault {
        _ = writeln!(stdout(), "\n{ADVICE}");
    }
    ExitCode::from(if has_error { 2 } else { u8::from(has_fault) })
}

/// Returns a description of each lost product in the file.
fn faults_in(path: &Path, objdump: &Path) -> Result<Vec<String>> {
    let elf = std::fs::read(path).context("cannot read the file")?;
    let symbols = Symbols::of_avr_program(&elf)?;
    let mut code = disassembly::disassemble(path, objdump)?;
    // The linker puts constant tables among the code, and objdump decodes them as instructions.
    code.retain(|&address, _| !symbols.is_data(address));

    let describe = |(used_at, overwritten_at): (u64, u64)| {
        let function = symbols.function_at(used_at).map(|name| format!(" in {name}"));
        format!(
            "lost product{}: r0 is overwritten at {overwritten_at:#x} and used at {used_at:#x}",
            function.unwrap_or_default()
        )
    };
    Ok(lost_product::find(&code).into_iter().map(describe).collect())
}
