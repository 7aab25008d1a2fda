//! Running the peers. Each times its own computation, without its input and output.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use lexgame::field::Residue32;

/// A peer's time, and the numbers of its result.
pub(crate) type Answer = (f64, Vec<String>);

pub(crate) fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("peers").join(name)
}

/// Returns `None` if the program cannot start, or exits with 3 to say that its library is missing.
pub(crate) fn ask(command: &mut Command, input: &[u8]) -> Option<Answer> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    let output =
        command.stdin(File::open(&file).unwrap()).stderr(Stdio::inherit()).output().ok()?;
    if output.status.code() == Some(3) {
        return None;
    }
    assert!(output.status.success(), "{command:?} failed");
    let text = String::from_utf8(output.stdout).unwrap();
    let mut lines = text.lines();
    Some((lines.next().unwrap().parse().unwrap(), lines.map(String::from).collect()))
}

/// A peer's time, once its result is seen to be ours.
pub(crate) fn agreed<T: ToString>(
    theirs: Option<Answer>,
    ours: impl FnOnce() -> Vec<T>,
) -> Option<f64> {
    let (seconds, result) = theirs?;
    assert!(ours().iter().map(T::to_string).eq(result), "the peer disagrees");
    Some(seconds)
}

/// The time and the output of a line of shell, whose `$0` is a file with this text. Returns `None` if
/// the shell does not find the program.
pub(crate) fn timed(line: &str, text: &str) -> Option<(f64, String)> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, text).unwrap();
    let start = std::time::Instant::now();
    let output = Command::new("sh")
        .args(["-c", line])
        .arg(file.path())
        .stdin(Stdio::null())
        .output()
        .ok()?;
    (output.status.code() != Some(127))
        .then(|| (start.elapsed().as_secs_f64(), String::from_utf8(output.stdout).unwrap()))
}

/// Compiles a source by a line of shell, and runs it. Returns `None` if it does not compile.
fn compiled(name: &str, line: &str, arguments: &[&str], input: &[u8]) -> Option<Answer> {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("peer");
    let mut compiler = Command::new("sh");
    compiler.args(["-c", line]).args([&source(name), &program]).stderr(Stdio::null());
    compiler.status().ok()?.success().then_some(())?;
    ask(Command::new(program).args(arguments), input)
}

pub(crate) fn fflas(arguments: &[&str], input: &[Residue32]) -> Option<Answer> {
    const COMPILE: &str = "c++ -O2 -march=native \"$0\" -o \"$1\" $(pkg-config --cflags --libs fflas-ffpack) -lopenblas";

    let words = Vec::from_iter(input.iter().flat_map(|a| a.value().to_ne_bytes()));
    compiled("fflas.cpp", COMPILE, arguments, &words)
}

/// The dimensions of the annihilators on each side of a truth table, for some bits and a degree.
pub(crate) fn m4ri(arguments: [&str; 2], table: &str) -> Option<Answer> {
    compiled("m4ri.c", "cc -O2 \"$0\" -o \"$1\" -lm4ri -lm", &arguments, table.as_bytes())
}

/// The zeros of some quadrics in so many bits.
pub(crate) fn gray(variables: usize, terms: &str) -> Option<Answer> {
    compiled("gray.c", "cc -O2 \"$0\" -o \"$1\"", &[&variables.to_string()], terms.as_bytes())
}

/// The numbers of errors in some words of RS(255, 223), with the time for one word.
pub(crate) fn libfec(words: &[u8]) -> Option<Answer> {
    compiled("fec.c", "cc -O2 \"$0\" -o \"$1\" -lfec -lm", &[], words)
}

/// Interpolates a table of nodes and values modulo a prime, or decodes it if a dimension follows that.
pub(crate) fn flint(arguments: &[&str], table: &str) -> Option<Answer> {
    ask(Command::new("python3").arg(source("flint.py")).args(arguments), table.as_bytes())
}

/// Interpolates a table of nodes and values over Goldilocks.
pub(crate) fn twenty_first(table: &str) -> Option<Answer> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--release", "--locked", "--manifest-path"]);
    cargo.arg(source("twenty-first/Cargo.toml"));
    cargo.arg("--target-dir").arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("twenty-first"));
    ask(&mut cargo, table.as_bytes())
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
