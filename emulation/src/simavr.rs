//! A second opinion from simavr's HD44780 model. It is good for framing and plain text only: its
//! glyph RAM overlaps the second row, and it has no shifts.

use crate::tools::{in_repository, run};
use crate::Levels;
use anyhow::Result;
use std::fs::File;
use std::process::Command;

/// The rows that a 16x2 shows after these levels.
pub fn rows_after(levels: &[Levels]) -> Result<Vec<String>> {
    let folder = tempfile::tempdir()?;
    let (program, trace) = (folder.path().join("replay"), folder.path().join("trace"));
    run(Command::new("cc")
        .arg(in_repository("emulation/simavr/replay.c"))
        .args(["-O2", "-Wall", "-Wextra", "-Werror", "-o"])
        .arg(&program)
        .args(["-isystem/usr/include/simavr", "-isystem/usr/include/simavr/parts"])
        .args(["-l:libsimavrparts.a", "-lsimavr", "-lelf"]))?;

    let line = |&Levels { at, rs, rw, e, data }: &Levels| {
        let [rs, rw, e] = [rs, rw, e].map(u8::from);
        format!("{} {rs} {rw} {e} {data}\n", at.as_nanos())
    };
    std::fs::write(&trace, levels.iter().map(line).collect::<String>())?;
    let printed = run(Command::new(program).stdin(File::open(trace)?))?;
    Ok(printed.lines().filter_map(|line| line.strip_prefix("row ")).map(String::from).collect())
}
