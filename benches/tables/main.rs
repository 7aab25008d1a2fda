//! Runs the calls on many vectors beside their peers, checks that they agree and prints the ratios.
//!
//! `cargo bench -p lexgame-benches --bench tables` runs all the rows, and `… -- words keys` those named.

mod codes;
mod routes;
mod secrets;
mod transfers;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lexgame::field::Backend;

fn main() {
    let wanted = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with("--")));
    println!("{:?}, {} threads\n", Backend::available()[0], rayon::current_num_threads());
    println!("| Work | lexgame | Peer | Ratio | First | Goal |\n|---|---|---|---|---|---|");
    let rows: &[(&str, fn())] = &[
        ("words", transfers::words),
        ("limbs", transfers::limbs),
        ("square", transfers::square),
        ("keys", transfers::keys),
        ("ways", transfers::ways),
        ("few-shards", codes::few_shards),
        ("many-shards", codes::many_shards),
        ("many-words", codes::many_words),
        ("lost-cells", codes::square),
        ("blobs", codes::blobs),
        ("bch", codes::bch),
        ("shares", secrets::shares),
        ("leaks", secrets::leaks),
        ("routes", routes::run),
    ];
    for (name, run) in rows {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("| **{name}** | | | | | |");
            run();
        }
    }
}

fn peer_source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

/// The lines that a peer in Rust prints. It is built for this very CPU, as its users build it.
fn ask_peer(name: &str, arguments: &[&str]) -> Vec<String> {
    let manifest = peer_source(name).join("Cargo.toml");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--release", "--manifest-path"]).arg(manifest);
    cargo.arg("--target-dir").arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
    cargo.arg("--").args(arguments).env("RUSTFLAGS", "-C target-cpu=native");
    let output = cargo.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "{name} failed");
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}
