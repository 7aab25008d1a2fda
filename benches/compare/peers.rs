//! Running the peers. Each times its own computation, without its input and output.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use lexgame::field::Residue32;

/// Compiles and runs a program of `peers/`. Returns its time and result, or `None` if it does not compile.
pub(crate) fn native(
    name: &str,
    arguments: &[&str],
    input: &[Residue32],
) -> Option<(f64, Vec<u32>)> {
    let folder = tempfile::tempdir().unwrap();
    let (program, data) = (folder.path().join(name), folder.path().join("input"));
    let libraries = if name == "fflas" {
        "$(pkg-config --cflags --libs fflas-ffpack) -lopenblas"
    } else {
        "-lflint -lgmp"
    };
    let source =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name).with_extension("cpp");
    let compile = format!("c++ -O2 -march=native \"$0\" -o \"$1\" {libraries}");
    Command::new("sh")
        .args(["-c", &compile])
        .args([&source, &program])
        .stderr(Stdio::null())
        .status()
        .ok()?
        .success()
        .then_some(())?;

    fs::write(&data, Vec::from_iter(input.iter().flat_map(|a| a.value().to_ne_bytes()))).unwrap();
    let output =
        Command::new(program).args(arguments).stdin(File::open(data).unwrap()).output().unwrap();
    assert!(output.status.success(), "{name} failed");
    let text = String::from_utf8(output.stdout).unwrap();
    let mut lines = text.lines();
    Some((
        lines.next().unwrap().parse().unwrap(),
        lines.map(|line| line.parse().unwrap()).collect(),
    ))
}

/// The time of Singular's `interpolation`, or `None` if it is not installed.
///
/// `script` declares the ring and our basis G, which must equal Singular's.
pub(crate) fn singular(script: &str, variables: usize, coordinates: &[u32]) -> Option<f64> {
    let ideal = |(i, point): (usize, &[u32])| {
        let generators: Vec<String> =
            (1..).zip(point).map(|(v, a)| format!("x{v} - {a}")).collect();
        format!("points[{}] = ideal({});\n", i + 1, generators.join(", "))
    };
    let points: String = coordinates.chunks(variables).enumerate().map(ideal).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    let program = format!(
        "{script} list points; {points} intvec ones = 1:size(points);
        system(\"--ticks-per-sec\", 1000); int start = rtimer;
        ideal theirs = interpolation(points, ones); print(rtimer - start);
        theirs = sort(simplify(theirs, 1))[1];
        print(size(theirs) == size(G) && matrix(theirs) == matrix(G)); quit;"
    );
    fs::write(&file, format!("LIB \"general.lib\"; {program}")).unwrap();
    let output =
        Command::new("Singular").arg("-q").arg(file.path()).stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    let [milliseconds, "1"] = text.lines().collect::<Vec<_>>()[..] else {
        panic!("Singular disagrees: {text}")
    };
    Some(milliseconds.parse::<f64>().unwrap() / 1e3)
}
