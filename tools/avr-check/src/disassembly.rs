//! Runs GNU objdump, and parses its listing.

use anyhow::{ensure, Context, Result};
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

/// The instructions of a program, by their byte address.
pub type Code = BTreeMap<u64, Instruction>;

pub struct Instruction {
    /// In bytes.
    pub size: u64,
    pub mnemonic: String,
    pub operands: Vec<String>,
}

pub fn disassemble(elf: &Path, objdump: &Path) -> Result<Code> {
    let program = objdump.display();
    let output = Command::new(objdump)
        .args(["--disassemble", "--disassemble-zeroes", "--"])
        .arg(elf)
        .output()
        .with_context(|| {
            format!(
                "cannot run the disassembler {program} (install binutils-avr, which comes with \
                 gcc-avr, or pass its path with --objdump)"
            )
        })?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program} failed: {}", complaint.trim());

    let code: Code = String::from_utf8_lossy(&output.stdout).lines().filter_map(parse).collect();
    // A listing in another format must not pass as a program without faults.
    ensure!(!code.is_empty(), "{program} listed no instructions. It must be GNU objdump for AVR");
    Ok(code)
}

/// Parses a line such as `  5b14:⇥50 2d  ⇥mov⇥r21, r0⇥; comment`, where `⇥` is a tab.
fn parse(line: &str) -> Option<(u64, Instruction)> {
    let mut fields = line.split(';').next()?.split('\t').map(str::trim);
    let address = u64::from_str_radix(fields.next()?.strip_suffix(':')?, 16).ok()?;
    let size = fields.next()?.split_whitespace().count() as u64;
    let mnemonic = fields.next()?.into();
    let operands = fields.next().unwrap_or_default().split_terminator(',');
    let operands = operands.map(|operand| operand.trim().into()).collect();
    Some((address, Instruction { size, mnemonic, operands }))
}
