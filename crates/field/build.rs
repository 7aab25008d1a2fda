//! Names the vector instructions that the target may use.
//!
//! A kernel or a boot loader is built without the vector registers, even on a CPU that has them.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86_vectors, arm_vectors)");

    let architecture = env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default();
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    let has = |feature: &str| features.split(',').any(|other| other == feature);
    match architecture.as_str() {
        "x86_64" if has("sse2") => println!("cargo::rustc-cfg=x86_vectors"),
        "aarch64" if has("neon") => println!("cargo::rustc-cfg=arm_vectors"),
        _ => {}
    }
}
