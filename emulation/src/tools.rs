//! Helpers that run commands and build firmware.

use anyhow::{ensure, Context, Result};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

pub const THUMB: &str = "thumbv6m-none-eabi";
pub const AVR: &str = "avr-none";
pub const ATMEGA2560: &str = "avr-none:atmega2560";
pub const RV32EC: &str = "riscv32e-unknown-none-elf";

/// Resolves a path relative to the root of the repository.
pub fn in_repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// Runs a command to its end, and returns what it printed.
pub fn run(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let stderr = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{stderr}");
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

/// Builds a program of the package in `folder` for a bare-metal target, and returns its ELF file.
pub fn build_firmware(folder: &str, program: &str, target: &str) -> Result<Vec<u8>> {
    build_with(&[], folder, program, target)
}

/// Like [`build_firmware`], with more arguments for cargo.
pub fn build_with(
    arguments: &[&str],
    folder: &str,
    program: &str,
    target: &str,
) -> Result<Vec<u8>> {
    // The first build for a target may have to build `core`. Two builds must not do that at once.
    static BUILDING: Mutex<()> = Mutex::new(());
    let _turn = BUILDING.lock();
    let built = in_repository("target/firmware");
    run(Command::new(in_repository("tools/cross"))
        .args([target, "build", "--release", "--locked", "--bin", program])
        .args(arguments)
        .env("CARGO_TARGET_DIR", &built)
        .current_dir(in_repository(folder)))?;
    let extension = if target.starts_with("avr") { "elf" } else { "" };
    let triple = target.split_once(':').map_or(target, |(triple, _chip)| triple);
    let path = built.join(triple).join("release").join(program).with_extension(extension);
    std::fs::read(&path).with_context(|| path.display().to_string())
}
