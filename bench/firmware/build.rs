//! Puts the Cortex-M programs where an RP2040 has its flash.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "arm") {
        println!("cargo::rustc-link-arg-bins=--image-base=0x10000000");
    }
}
