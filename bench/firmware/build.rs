//! Links the Cortex-M programs at the address of an RP2040's flash. It also lifts the linker's size
//! limit on an AVR, so that a program that is too large for the chip can still be measured.

fn main() {
    match std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("arm") => println!("cargo::rustc-link-arg-bins=--image-base=0x10000000"),
        Ok("avr") => {
            println!("cargo::rustc-link-arg-bins=-Wl,--defsym=__TEXT_REGION_LENGTH__=0x40000");
        }
        _ => {}
    }
}
