//! Puts the Cortex-M programs where an RP2040 has its flash, and lets an AVR's outgrow the chip, so
//! that they can still be measured.

fn main() {
    match std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("arm") => println!("cargo::rustc-link-arg-bins=--image-base=0x10000000"),
        Ok("avr") => {
            println!("cargo::rustc-link-arg-bins=-Wl,--defsym=__TEXT_REGION_LENGTH__=0x40000");
        }
        _ => {}
    }
}
