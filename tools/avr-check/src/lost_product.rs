//! Finds the fault in a program's instructions.
//!
//! A multiplication leaves its low byte in r0, and the compiler fetches that byte with a `mov`. To
//! reach a local beyond the first 63 bytes of a stack frame, LLVM saves the status register in r0,
//! and it can do so between the multiplication and the `mov`:
//!
//! ```text
//! mul  r24, r22
//! in   r0, 0x3f    ; the product is lost here
//! ...
//! out  0x3f, r0
//! mov  r22, r0     ; this copies the status register
//! ```
//!
//! Correct compiler output never copies a saved status out of r0. So the search follows every path
//! from each `in r0, 0x3f` until r0 gets a new value, and reports each such copy on the way.

use crate::disassembly::{Code, Instruction};
use std::collections::{BTreeMap, HashSet};

/// The instructions whose first operand is a register that they only read.
const READS_FIRST_OPERAND: [&str; 9] =
    ["bst", "cp", "cpc", "cpi", "cpse", "push", "sbrc", "sbrs", "tst"];

/// Maps the address of each faulty copy to that of an instruction which overwrote the product.
pub fn find(code: &Code) -> BTreeMap<u64, u64> {
    let mut faults = BTreeMap::new();
    for (&saved_at, save) in code.iter().filter(|(_, instruction)| saves_status(instruction)) {
        let (mut pending, mut visited) = (vec![saved_at + save.size], HashSet::new());
        while let Some(address) = pending.pop() {
            let Some(instruction) = code.get(&address).filter(|_| visited.insert(address)) else {
                continue;
            };
            if copies_r0(instruction) {
                faults.insert(address, saved_at);
            }
            if !writes_r0(instruction) {
                pending.extend(successors(code, address, instruction).into_iter().flatten());
            }
        }
    }
    faults
}

fn saves_status(Instruction { mnemonic, operands, .. }: &Instruction) -> bool {
    mnemonic == "in" && *operands == ["r0", "0x3f"]
}

fn copies_r0(Instruction { mnemonic, operands, .. }: &Instruction) -> bool {
    matches!(mnemonic.as_str(), "mov" | "movw") && operands.last().is_some_and(|from| from == "r0")
}

fn writes_r0(Instruction { mnemonic, operands, .. }: &Instruction) -> bool {
    match (mnemonic.as_str(), operands.first()) {
        ("mul" | "muls" | "mulsu" | "fmul" | "fmuls" | "fmulsu", _) => true,
        ("lpm" | "elpm", None) => true,
        // A function may return anything in r0.
        ("call" | "rcall" | "icall" | "eicall", _) => true,
        (mnemonic, first) => {
            first.is_some_and(|first| first == "r0") && !READS_FIRST_OPERAND.contains(&mnemonic)
        }
    }
}

/// The addresses at which execution can go on within the function, as far as the listing tells.
fn successors(code: &Code, address: u64, instruction: &Instruction) -> [Option<u64>; 2] {
    let next = address + instruction.size;
    let target = || jump_target(next, instruction.operands.last()?);
    match instruction.mnemonic.as_str() {
        "ret" | "reti" | "ijmp" | "eijmp" => [None, None],
        "jmp" | "rjmp" => [target(), None],
        "cpse" | "sbic" | "sbis" | "sbrc" | "sbrs" => {
            [Some(next), code.get(&next).map(|skipped| next + skipped.size)]
        }
        branch if branch.starts_with("br") => [Some(next), target()],
        _ => [Some(next), None],
    }
}

/// objdump prints an absolute target as `0x1ee`, and one relative to the next instruction as `.-904`.
fn jump_target(next: u64, operand: &str) -> Option<u64> {
    match operand.strip_prefix('.') {
        Some(offset) => next.checked_add_signed(offset.parse().ok()?),
        None => u64::from_str_radix(operand.trim_start_matches("0x"), 16).ok(),
    }
}
