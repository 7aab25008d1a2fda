//! pdfLaTeX compiles our formulas and pictures, and they stay on the page.
//!
//! These need the program and TikZ, so they run only with `cargo test -- --ignored`.

use std::fs;
use std::process::Command;

use crate::{THREE, parabola, text};

const GREEK: &str = "α,Ω2,größe µ_%\n1,0,1/2\n0,1,-1\n0,2,4\n";
const CYRILLIC: &str = "длина,y\n1,0\n0,1\n";

/// Compiles the results as one document, and fails if anything sticks out by more than so many points.
fn compile(packages: &str, calls: &[(String, &str)], tolerance: u32) {
    let folder = tempfile::tempdir().unwrap();
    let body =
        Vec::from_iter(calls.iter().map(|(arguments, input)| text(arguments, input))).join("\n");
    let document = format!(
        "\\documentclass{{article}}{packages}\\hfuzz={tolerance}pt\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    fs::write(folder.path().join("all.tex"), document).unwrap();

    let mut command = Command::new("pdflatex");
    command.args(["-interaction=nonstopmode", "-halt-on-error", "-draftmode", "all.tex"]);
    let output = command.current_dir(&folder).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    let faults = Vec::from_iter(
        log.lines().filter(|line| line.starts_with('!') || line.starts_with("Overfull")).take(5),
    );
    assert!(output.status.success() && faults.is_empty(), "{faults:?}");
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles_with_no_package() {
    let (sixty, long) = (parabola(60), parabola(3000));
    let mut calls = vec![("basis - --field 32003 --format latex".into(), long.as_str())];
    for command in
        ["escalier - --corners", "separators -", "matrices -", "basis -", "code - --degree 9"]
    {
        for input in [THREE, GREEK, CYRILLIC] {
            calls.push((format!("{command} --format latex"), input));
        }
        calls.push((format!("{command} --field 101 --format latex"), &sixty));
    }
    calls.push(("boolean anf samples/aes.c --format latex".into(), ""));
    calls.push(("boolean immunity - --format latex".into(), "00010111"));
    calls.push(("matrices - --field bn254 --format latex".into(), GREEK));
    calls.push(("separators - --reduced --format latex".into(), &sixty));
    compile("", &calls, 0);
}

#[test]
#[ignore = "needs pdflatex and TikZ"]
fn tikz_compiles_in_panels() {
    let (long, mut calls) = (parabola(2000), Vec::new());
    for figure in ["barcode", "trie", "staircase"] {
        for input in [THREE, GREEK, CYRILLIC] {
            calls.push((format!("draw {figure} - --format tikz"), input));
        }
    }
    calls.push(("draw barcode samples/aes-sbox.csv --field 2 --format tikz".into(), ""));
    calls.push(("draw trie samples/aes-bytes.csv --format tikz".into(), ""));
    calls.push(("draw staircase - --format tikz".into(), &long));
    compile("\\usepackage{tikz}\\parindent=0pt", &calls, 20);
}
