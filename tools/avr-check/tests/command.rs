//! The command on small programs, which avr-gcc assembles.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// How LLVM reloads a local from beyond the first 63 bytes of a stack frame.
const RELOAD: &str = "in r0, 0x3f \n adiw r28, 46 \n ldd r20, Y+62 \n sbiw r28, 46 \n out 0x3f, r0";
const FAULTY: &str = "mul r24, r22 \n RELOAD \n mov r22, r0";
const CORRECT: &str = "mul r24, r22 \n mov r22, r0 \n RELOAD";

/// Builds a program whose only function, `demo::area`, begins at address 0 with `body`.
fn assemble(folder: &TempDir, name: &str, body: &str, flags: &[&str]) -> PathBuf {
    let (source, elf) = (folder.path().join("source.s"), folder.path().join(name));
    let function = "_ZN4demo4area17h0123456789abcdefE";
    let body = body.replace("RELOAD", RELOAD);
    let text = format!(
        ".type {function}, @function \n {function}: {body} \n ret \n .size {function}, .-{function}\n"
    );
    std::fs::write(&source, text).unwrap();
    let mut gcc = Command::new("avr-gcc");
    gcc.args(["-mmcu=atmega328p", "-nostdlib"]).args(flags).arg(source).arg("-o").arg(&elf);
    assert!(gcc.status().expect("these tests need gcc-avr").success(), "{body}");
    elf
}

/// Returns the exit status, the standard output and the standard error.
fn check(arguments: &[&dyn AsRef<OsStr>]) -> (i32, String, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_avr-check")).args(arguments).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

fn status_for(body: &str) -> i32 {
    check(&[&assemble(&TempDir::new().unwrap(), "program.elf", body, &[])]).0
}

#[track_caller]
fn assert_refused(arguments: &[&dyn AsRef<OsStr>], reason: &str) {
    let (status, stdout, stderr) = check(arguments);
    assert_eq!((status, stdout.as_str()), (2, ""));
    assert!(stderr.contains(reason), "{stderr}");
}

#[test]
fn a_fault_is_reported_with_its_function_and_addresses() {
    let folder = TempDir::new().unwrap();
    let (status, stdout, _) = check(&[&assemble(&folder, "my program.elf", FAULTY, &[])]);
    let report =
        "my program.elf: lost product in demo::area: r0 is overwritten at 0x2 and used at 0xc";
    assert_eq!(status, 1);
    assert!(stdout.contains(report) && stdout.contains("#[inline(never)]"), "{stdout}");
}

#[test]
fn a_stripped_file_is_checked_too() {
    let folder = TempDir::new().unwrap();
    let (status, stdout, _) = check(&[&assemble(&folder, "program.elf", FAULTY, &["-s"])]);
    assert_eq!(status, 1);
    assert!(stdout.contains("lost product: r0 is overwritten at 0x2"), "{stdout}");
}

#[test]
fn the_fault_is_found_on_every_path() {
    for rest in [
        "movw r22, r0",
        "nop \n nop \n nop \n nop \n nop \n nop \n nop \n nop \n mov r22, r0",
        "lds r24, 0x100 \n mov r22, r0",
        "push r0 \n cp r0, r1 \n st Z, r0 \n mov r22, r0",
        "lpm r24, Z \n mov r22, r0",
        "breq 1f \n mov r22, r0 \n 1:",
        "breq 1f \n ret \n 1: mov r22, r0",
        "rjmp 1f \n ret \n 1: mov r22, r0",
        "jmp 1f \n ret \n 1: mov r22, r0",
        "rjmp 2f \n 1: mov r22, r0 \n ret \n 2: rjmp 1b",
        "sbrc r24, 0 \n jmp 1f \n mov r22, r0 \n 1:",
        "1: dec r24 \n brne 1b \n mov r22, r0",
    ] {
        assert_eq!(status_for(&format!("mul r24, r22 \n RELOAD \n {rest}")), 1, "{rest}");
    }
}

#[test]
fn correct_code_passes() {
    for body in [
        CORRECT,
        "RELOAD \n mul r24, r22 \n mov r22, r0",
        "RELOAD \n muls r24, r22 \n movw r22, r0",
        "RELOAD \n lpm \n mov r22, r0",
        "RELOAD \n pop r0 \n mov r22, r0",
        "RELOAD \n ld r0, Z+ \n mov r22, r0",
        "RELOAD \n rcall 1f \n mov r22, r0 \n 1:",
        "RELOAD \n ret \n mov r22, r0",
        "RELOAD \n rjmp 1f \n 2: mov r22, r0 \n ret \n 1: mul r24, r22 \n rjmp 2b",
        "in r0, 0x3e \n mov r22, r0",
        "RELOAD \n 1: rjmp 1b",
    ] {
        assert_eq!(status_for(body), 0, "{body}");
    }
}

#[test]
fn a_table_that_looks_like_the_fault_passes() {
    // The label without a type makes objdump decode the table.
    let table = ".type table, @object \n table: .word 0 \n label: .word 0xb60f, 0x2d60";
    assert_eq!(status_for(&format!("ret \n {table} \n .size table, 6")), 0);
    assert_eq!(status_for("ret \n label: .word 0xb60f, 0x2d60"), 1);
}

#[test]
fn every_file_is_checked_and_the_worst_result_counts() {
    let folder = TempDir::new().unwrap();
    let bad = assemble(&folder, "bad.elf", FAULTY, &[]);
    let good = assemble(&folder, "good.elf", CORRECT, &[]);
    let (status, stdout, _) = check(&[&bad, &good]);
    assert_eq!(status, 1);
    assert!(stdout.contains("good.elf: no lost product"), "{stdout}");

    let (status, stdout, _) = check(&[&folder.path().join("missing.elf"), &bad]);
    assert_eq!(status, 2);
    assert!(stdout.contains("bad.elf: lost product"), "{stdout}");
}

#[test]
fn a_file_that_is_no_avr_program_is_refused() {
    let folder = TempDir::new().unwrap();
    let file = |name: &str, bytes: &[u8]| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        folder.path().join(name)
    };
    let mut elf = std::fs::read(assemble(&folder, "program.elf", FAULTY, &[])).unwrap();

    assert_refused(&[], "Usage");
    assert_refused(&[&folder.path().join("missing.elf")], "missing.elf: cannot read the file");
    assert_refused(&[&folder.path()], "cannot read the file");
    assert_refused(&[&file("empty.elf", b"")], "not an ELF file");
    assert_refused(&[&file("program.hex", b":00000001FF\n")], "not an ELF file");
    assert_refused(&[&file("cut.elf", &elf[..100])], "damaged");
    assert_refused(&[&assemble(&folder, "program.o", FAULTY, &["-c"])], "not a linked program");
    // The field `e_machine` of the ELF header.
    elf[18] = 40;
    assert_refused(&[&file("arm.elf", &elf)], "built for Arm, not for an AVR");
}

#[test]
fn a_missing_or_wrong_disassembler_is_an_error() {
    let folder = TempDir::new().unwrap();
    let elf = assemble(&folder, "program.elf", CORRECT, &[]);
    let with = |objdump: &Path, reason| assert_refused(&[&"--objdump", &objdump, &elf], reason);
    with(&folder.path().join("avr-objdump"), "install binutils-avr");
    with(Path::new("false"), "false failed");
    with(Path::new("true"), "listed no instructions");
}
