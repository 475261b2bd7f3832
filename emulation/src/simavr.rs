//! Runs programs on simavr's AVR chips, and replays pin levels on simavr's HD44780 model.

use crate::stores::Stores;
use crate::tools::{in_repository, run};
use crate::Levels;
use anyhow::Result;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Compiles one of the programs in `simavr/` into `folder`.
fn compile(name: &str, folder: &Path) -> Result<PathBuf> {
    let program = folder.join(name);
    run(Command::new("cc")
        .arg(in_repository(format!("emulation/simavr/{name}.c")))
        .args(["-O2", "-Wall", "-Wextra", "-Werror", "-o"])
        .arg(&program)
        .args(["-isystem/usr/include/simavr", "-isystem/usr/include/simavr/parts"])
        .args(["-l:libsimavrparts.a", "-lsimavr", "-lelf"]))?;
    Ok(program)
}

/// Runs a program for at most `cycles`, and returns what it stored to `registers`.
pub(crate) fn stores_of(
    chip: &str,
    elf: &[u8],
    cycles: u64,
    registers: impl IntoIterator<Item = u8>,
) -> Result<Stores> {
    let folder = tempfile::tempdir()?;
    let firmware = folder.path().join("firmware.elf");
    std::fs::write(&firmware, elf)?;
    let printed = run(Command::new(compile("run", folder.path())?)
        .arg(chip)
        .arg(firmware)
        .arg(cycles.to_string())
        .args(registers.into_iter().map(|register| register.to_string())))?;
    Stores::parse(&printed)
}

/// The rows that simavr's 16x2 model shows after these levels. The model is an independent check of
/// the strobes and of plain text only: its glyph RAM overlaps the second row, and it cannot shift.
pub fn rows_after(levels: &[Levels]) -> Result<Vec<String>> {
    let folder = tempfile::tempdir()?;
    let (program, trace) = (compile("replay", folder.path())?, folder.path().join("trace"));
    let line = |&Levels { at, rs, rw, e, data }: &Levels| {
        let [rs, rw, e] = [rs, rw, e].map(u8::from);
        format!("{} {rs} {rw} {e} {data}\n", at.as_nanos())
    };
    std::fs::write(&trace, levels.iter().map(line).collect::<String>())?;
    let printed = run(Command::new(program).stdin(File::open(trace)?))?;
    Ok(printed.lines().filter_map(|line| line.strip_prefix("row ")).map(String::from).collect())
}
